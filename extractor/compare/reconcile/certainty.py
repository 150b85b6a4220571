"""Why a figure may not be the one that the document means."""

from collections.abc import Iterable

from extractor.model.base import Evidence, Notice


def reading_doubt(notices: Iterable[Notice], evidence: Evidence) -> tuple[str, str] | None:
    """In Chinese and in English."""
    if evidence.ocr:
        return "数字来自 OCR，可能识别有误", "The figure comes from OCR and may be misread"
    if any(notice.code == "implausible_figure" and _is_about(notice, evidence) for notice in notices):
        return "数字不合常理，可能是读取或排版有误", "The figure is implausible, and may be misread or misprinted"
    return None


def _is_about(notice: Notice, evidence: Evidence) -> bool:
    return notice.start == evidence.start if notice.start is not None else notice.message.startswith(evidence.citation)
