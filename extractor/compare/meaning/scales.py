"""The terms that lawyers weigh against each other, from the lighter burden to the heavier."""

from dataclasses import dataclass
from functools import cached_property

from extractor.compare.meaning.stretches import Stretch
from extractor.language.patterns import Match, Pattern, pattern


@dataclass(frozen=True)
class Scale:
    """The terms of one kind of change, each with how heavily it binds. `absent` is the weight of saying nothing."""

    kind: str
    steps: dict[str, int | None]
    absent: int | None = None

    @cached_property
    def _term(self) -> Pattern:
        return pattern("|".join(f"({term})" for term in self.steps))

    @cached_property
    def _phrase(self) -> Pattern:
        term = "|".join(self.steps)
        return pattern(f"(?:{term})(?:(?:或者?|[和及、])(?:{term}))*")

    def touched(self, stretch: Stretch) -> list[Match]:
        return [m for m in self._phrase.finditer(stretch.text) if m.start() < stretch.end and stretch.start < m.end()]

    def steps_of(self, phrases: list[Match]) -> list[int]:
        # The search runs on past the phrase, since a term may depend on what follows it.
        terms = (t for p in phrases for t in self._term.finditer(p.string, p.start()) if t.start() < p.end())
        return sorted((term.lastindex or 1) - 1 for term in terms)

    def weight(self, steps: list[int]) -> int | None:
        weights = [weight for step, weight in enumerate(self.steps.values()) if step in steps]
        return None if None in weights else max((w for w in weights if w is not None), default=self.absent)


_LOSS = "的?(?:经济|财产)?损[失害]"
_EVERY = "(?:每一?个?|按|逐)"
SCALES = (
    Scale("fault", {"故意|恶意|欺诈": 0, "(?:重大|严重)(?:过失|过错|疏忽)": 1, "(?:一般)?(?:过错|过失)|疏忽": 2}, 3),
    Scale(
        "loss",
        {
            f"(?:直接|实际){_LOSS}|直接(?=[和或及、]间接)": 1,
            f"(?:全部|一切|所有|任何){_LOSS}": 3,
            f"间接{_LOSS}|(?:可得|预期)(?:利益|收益|利润)(?:损失)?": 4,
        },
        2,
    ),
    Scale("joint", {"连带": 2, "按份|(?:补充|各自|分别)(?=[^，]{0,10}责任)": 1}, 1),
    Scale(
        "consent",
        {
            "同意|批准|(?<!中国证监会)认可|许可|核准|协商一致": 3,
            "确认|审核|协商|商定": 2,
            "通知|告知|知会|通报|备[案查]": 1,
        },
        0,
    ),
    Scale("writing", {"书面(?:形式|方式)?|[发致去]函|函告": 2, "口头|电话|(?:电子)?邮件": 1}, 1),
    Scale(
        "before_after",
        {"事先|事前|预先|提前": 2, "事后|随后|嗣后": 0, "[之以]?前(?![一述款]|提[是为下条])": 2, "[之以]?后": 0},
        1,
    ),
    Scale(
        "frequency",
        {
            "实时": 7,
            f"{_EVERY}(?:工作|交易|估值|开放|自然)?[日天]": 6,
            f"{_EVERY}(?:周|星期)": 5,
            f"{_EVERY}月": 4,
            f"{_EVERY}季度?": 3,
            f"{_EVERY}(?:半年|[六6]个月)": 2,
            f"{_EVERY}年(?!费)": 1,
            "不?定期(?!存款|开放|报告)": None,
            "适时|必要时|视情况": 0,
        },
    ),
    Scale(
        "effort",
        {
            "原则上|尽量|尽力|尽可能|争取|酌情|(?:合理|最大)的?努力": 1,
            "(?:表面|形式)上?(?:一致性|相符性|真实性)?的?(?=[审核检验查])|表面(?:一致|相符)性?": 1,
            "确保|保证(?!金)|实质性?(?=[审核检])|审慎": 3,
        },
        2,
    ),
    Scale(
        "timing",
        {"立即|立刻|即刻|马上|(?<=[应当须后])即(?![日时将可])": 3, "及时|尽快": 2, "合理的?(?:期限|时间)内?|适时": 1},
        0,
    ),
    Scale("timing", {"当[日天]|即日": 2, "[次翌]日|[次下]一个?(?:工作|交易)?日": 1}),
    Scale(
        "base",
        dict.fromkeys(["资产净值|净资产", "资产总值|总资产", "非现金(?:基金)?资产", "基金资产(?![净总])"]),
    ),
)
