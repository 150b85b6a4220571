"""Why a figure may not be the one that the document means."""

from collections.abc import Iterable

from extractor.language.patterns import pattern
from extractor.model.base import Evidence, Notice

_CHANGES_FORM = pattern(
    "(?:转型|转换?|变更)[为成][^，。；]{0,40}(?:基金(?!份额持有人|管理人|托管人)|LOF)|转[型换][前后]|保本周?期|目标日期"
)

_CONCESSION = pattern("优惠|折扣|减免|让利")


def is_concession(sentence: str) -> bool:
    """A lower rate for a time stands beside the usual one."""
    return bool(_CONCESSION.search(sentence))


def changes_form(sentences: Iterable[str]) -> bool:
    """A fund that turns into another has one set of terms before and one after, so two values need not conflict."""
    return any(_CHANGES_FORM.search(sentence) for sentence in sentences)


def reading_doubt(notices: Iterable[Notice], evidence: Evidence) -> tuple[str, str] | None:
    """In Chinese and in English."""
    if evidence.ocr:
        return "数字来自 OCR，可能识别有误", "The figure comes from OCR and may be misread"
    if any(notice.code == "implausible_figure" and _is_about(notice, evidence) for notice in notices):
        return "数字不合常理，可能是读取或排版有误", "The figure is implausible, and may be misread or misprinted"
    return None


def _is_about(notice: Notice, evidence: Evidence) -> bool:
    return notice.start == evidence.start if notice.start is not None else notice.message.startswith(evidence.citation)
