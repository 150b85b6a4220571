"""Where an agreement leaves a matter to the fund contract."""

from dataclasses import dataclass

from extractor.language.patterns import pattern
from extractor.model.base import Evidence, Topic
from extractor.model.reconciliation import Group
from extractor.outline.document import Document

_POINTS_TO = "详?见|按照?|依照|依据|根据|遵[守循照]|适用|参照|以|同"
_AND_NO_MORE = "执行|为准|办理|处理|解决|计提|支付|收取|确定|[约规]定[。；]?$"
_LEAVES_TO_CONTRACT = pattern(
    f"(?:{_POINTS_TO})[^。，]{{0,20}}基金合同》?(?:[^。，]{{0,20}}(?:{_AND_NO_MORE})|[。；]?$)"
)
# The chapters in which each matter is settled, and the words that name it.
_MATTERS: dict[Group, tuple[tuple[Topic, ...], str]] = {
    "scope": (("supervision",), "投资范围|投资对象"),
    "limits": (("supervision",), "投融?资(?:、融资)?(?:组合)?(?:比例|限制)|比例限制"),
    "prohibitions": (("supervision", "prohibited"), "禁止"),
    "fees": (("fees",), "管理费|托管费|服务费|基金费用|费率"),
    "deadlines": (("disclosure", "valuation"), "定期报告|年度报告|信息披露"),
    "precision": (("valuation",), "净值的?计算|估值"),
    "forum": (("disputes",), "争议"),
}
_NAMED = {group: pattern(words) for group, (_, words) in _MATTERS.items()}
_ON_SOMETHING_ELSE = pattern("侧袋|生效之日起|取消|变更|调[整低高]|其他费用|不列入")


@dataclass(frozen=True, slots=True)
class Deferral:
    evidence: Evidence
    express: bool  # otherwise it only names the contract as the measure, as most agreements do before their own list


def find_deferrals(document: Document) -> dict[Group, Deferral]:
    found: dict[Group, Deferral] = {}
    for statement in document.statements:
        if "基金合同" not in statement.text or _ON_SOMETHING_ELSE.search(statement.text):
            continue
        express = bool(_LEAVES_TO_CONTRACT.search(statement.text))
        for group, (topics, _) in _MATTERS.items():
            is_better = group not in found or (express and not found[group].express)
            if is_better and statement.topic in topics and _NAMED[group].search(statement.text):
                found[group] = Deferral(document.cite(statement), express)
    return found
