"""A stored agreement, with how it is related to the new one."""

from dataclasses import dataclass

from extractor.model.agreement import Agreement


@dataclass(frozen=True, slots=True)
class Peer:
    agreement: Agreement
    file: str
    of_kind: bool
    same_custodian: bool


@dataclass(slots=True)
class Count:
    """Of peers: all of them, those of the new fund's kind, and those that have its custodian."""

    all: int = 0
    of_kind: int = 0
    custodian: int = 0

    def add(self, peer: Peer) -> None:
        self.all += 1
        self.of_kind += peer.of_kind
        self.custodian += peer.same_custodian

    def comparable(self, peers: "Count") -> int:
        """Those of its kind; all, where none of the `peers` is."""
        return self.of_kind if peers.of_kind else self.all
