"""Which fee, which part of it and which share classes some words speak of."""

from dataclasses import dataclass, field

from extractor.language.patterns import Vocabulary, pattern
from extractor.model.agreement import FeeKind

_KINDS: Vocabulary[FeeKind] = Vocabulary(
    {
        "sales_service": "(?:销售|营销)服务年?费",
        "index_licence": "(?:指数|许可)(?:许可)?使用(?:基点|许可)?费|指数许可费",
        "management": "管理年?费|管理(?:人的?)?报酬",
        "custody": "托管年?费|托管(?:人的?)?报酬",
        "other": "(?:投资?顾问?|保证|担保|风险买断|增值服务)费",
    }
)
# Investors or the manager pay these, not the fund.
NO_FUND_FEE = pattern("申购费|赎回费|认购费|转换费|客户维护费|佣金|手续费|收益率")
_ANOTHER_CHARGE = pattern("(?:申购|赎回|认购|转换|客户维护|手续)费|佣金")
_COMPONENT = pattern("(?:固定|基本|基础|或有|超额|附加|浮动)管理费|业绩报酬")
_CLASSES = pattern(r"(?<![A-Za-z])(?:([A-Z])(?:[类级](?:基金)?(?:份额)?)?[、和及与/或]){0,8}([A-Z])[类级]")
_EVERY_CLASS = pattern("各类|两类|该类")


def kinds_in(words: str) -> list[FeeKind]:
    return list(dict.fromkeys(kind for kind, _ in _KINDS.mentions(words))) if "费" in words or "酬" in words else []


def classes_in(words: str) -> list[str]:
    letters = (letter for found in _CLASSES.finditer(words) for group in (1, 2) for letter in found.captures(group))
    return list(dict.fromkeys(letters))


@dataclass(slots=True)
class Subject:
    """What the chapter is talking about at the moment."""

    kinds: list[FeeKind] = field(default_factory=list)
    classes: list[str] = field(default_factory=list)
    component: str | None = None
    classes_just_named: bool = False  # in this statement

    def hear(self, words: str) -> None:
        if kinds := kinds_in(words):
            # A类份额的管理费率为…，托管费率为…: every class pays these two, so the class is still the subject.
            shared = self.classes_just_named and {*kinds, *self.kinds} <= {"management", "custody"}
            if kinds != self.kinds and not shared:
                self.classes = []
            components = _COMPONENT.findall(words)
            self.kinds, self.component = kinds, components[-1] if components else None
        elif _ANOTHER_CHARGE.search(words) and "费率" in words:
            self.kinds = []
        if classes := classes_in(words):
            self.classes, self.classes_just_named = classes, True
        elif _EVERY_CLASS.search(words):
            self.classes = []

    @property
    def share_classes(self) -> list[str | None]:
        """None stands for all of them."""
        return [*self.classes] or [None]
