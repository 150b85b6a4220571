"""One difference between two texts, as `compare` reports it."""

from typing import Literal

from pydantic import Field

from extractor.model.base import Evidence, Record, Role, Topic
from extractor.model.names import names

# The weightiest first.
CHANGE_KINDS = names("""
fee 费用 fee
fault 过错标准 standard of fault
loss 损失范围 scope of loss
joint 连带或按份 joint or several
liability 责任或免责 liability or exemption
venue 争议解决 dispute resolution
precedence 以何者为准 what prevails
name 名称 name
consent 同意或通知 consent or notice
writing 书面形式 writing
before_after 事先或事后 before or after
frequency 频率 frequency
and_or 并列或择一 and/or
bound 界限是否含本数 inclusive or exclusive bound
inclusion 包含或排除 included or excluded
list 列举范围 list
condition 条件或但书 condition or proviso
limit 投资限制 investment limit
figure 数字 figure
base 计算基数 base of a ratio
start 起算时点 start of a period
formula 公式或符号 formula or sign
party 当事人 party
modality 义务性质 modality
negation 肯定或否定 negation
effort 履行标准 standard of performance
timing 时间要求 timing
qualifier 限定语 qualifier
order 先后顺序 order
transposed 词语对调 words transposed
grouping 断句或修饰关系 grouping of words
reference 引用的条款 cited clauses
clause 整句增删 whole sentence
moved 位置 position
other 其他措辞 other wording
particulars 当事人信息 particulars of a party
""")
KIND_RANK = {kind: rank for rank, kind in enumerate(CHANGE_KINDS)}


class RedlinePiece(Record):
    op: Literal["equal", "delete", "insert"]
    text: str


class ClauseChange(Record):
    status: Literal["same", "reworded", "changed", "added", "removed"]
    moved: bool
    regrouped: Literal["split", "merged"] | None
    material: bool = Field(description="True unless the difference is known to be harmless.")
    reasons: list[str]
    kinds: list[str] = Field(default=[], description="Codes for the kinds of change, the weightiest first.")
    favours: Role | None = Field(default=None, description="Who gains, where that follows from the duty.")
    topic: Topic
    parties: list[Role]
    left: Evidence | None
    right: Evidence | None
    redline: list[RedlinePiece]
    left_to_contract: Evidence | None = Field(
        default=None,
        description="Between funds: the sentence by which the agreement that lacks this one leaves the matter to the"
        " fund contract.",
    )


class Highlight(Record):
    """One of the differences that matter most."""

    text: str
    kind: str | None = Field(default=None, description="The code for its kind of change.")
    favours: Role | None = Field(description="Who gains from the other fund's version, where that is plain.")
    left: Evidence | None
    right: Evidence | None
