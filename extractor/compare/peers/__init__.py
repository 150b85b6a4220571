"""One agreement among many stored ones."""

from extractor.compare.peers.book import PeerBook

__all__ = ["PeerBook"]
