"""Which duty sets off which: notify, then reply or correct, then report to the regulator."""

import re

from extractor.model.agreement import Obligation

_SENDS = re.compile("通知|提示|提醒|告知|发送|提供|提交|发至|送交|传真|下达|发出")
_ON_RECEIPT = re.compile("(?:收到|接到|接收).*后|收到.*之日|对.*发出的.*提示")
_ON_FAILURE = re.compile("(?:未能?|不|没有)[^，]*(?:纠正|改正|变更|撤销|补足)")
_DEMANDS = re.compile("纠正|改正|变更|撤销|补足|提示|警告")
_REACH = 8  # obligations


def link_triggers(obligations: list[Obligation]) -> None:
    for index, duty in enumerate(obligations):
        earlier = [
            other for other in reversed(obligations[max(0, index - _REACH) : index]) if other.topic == duty.topic
        ]
        causes: list[Obligation] = []
        if _ON_FAILURE.search(duty.condition or ""):
            # The default of the other side's duty to mend, or else the notice that asked for it.
            demands = [
                o for o in earlier if o.modality == "must" and o.evidence != duty.evidence and _DEMANDS.search(o.action)
            ]
            causes = [other for other in demands if other.obligor != duty.obligor] or demands
        elif _ON_RECEIPT.search(f"{duty.condition or ''}{duty.action}") and duty.obligor:
            causes = [
                other
                for other in earlier
                if other.obligor != duty.obligor
                and set(duty.obligor) & set(other.counterparty)
                and _SENDS.search(other.action)
            ]
        duty.triggered_by = [cause.id for cause in causes[:1]]
