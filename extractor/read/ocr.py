"""Recognise a scanned page with the `ocr` extra."""

import importlib.util
import re
from functools import cache
from statistics import median
from typing import Any

from extractor.model.base import Notice
from extractor.read.lines import Page
from extractor.read.pdf.glyphs import Run, assemble_lines
from extractor.read.settings import SETTINGS

_FIGURE = re.compile(r"\d|[一二两三四五六七八九十]个?(?:工作|交易)?[日月年]")


def is_installed() -> bool:
    return all(importlib.util.find_spec(name) for name in ("rapidocr", "onnxruntime"))


@cache
def _engine() -> Any:
    import onnxruntime
    from rapidocr import RapidOCR

    onnxruntime.disable_telemetry_events()
    return RapidOCR(params={"Global.log_level": "critical", "Global.text_score": 0.3})


def recognise(page: Any, number: int) -> tuple[Page, list[Notice]]:
    scale = min(SETTINGS.ocr_dpi / 72, SETTINGS.ocr_longest_side / max(page.get_size()))
    return recognise_image(page.render(scale=scale).to_pil().convert("RGB"), scale, number)


def recognise_image(image: Any, scale: float, number: int) -> tuple[Page, list[Notice]]:
    found = _read_image(image)
    if found and median(width / height for _, _, _, _, width, height in found) < 1:
        image = image.rotate(90, expand=True)
        found = _read_image(image)
    if found and median(score for _, score, *_ in found) < SETTINGS.ocr_confidence:
        upside_down = _read_image(image.rotate(180))
        found = max(found, upside_down, key=lambda words: sum(len(text) * score for text, score, *_ in words))
    # Detection boxes are padded, so a character is smaller than its box.
    runs = [
        Run(middle / scale, 0.8 * height / scale, False, False, False, [(left / scale, (left + width) / scale, text)])
        for text, _, left, middle, width, height in found
    ]
    notices = [
        Notice(code="ocr_low_confidence", message=f"数字识别置信度低（{score:.2f}），请核对：“{text}”", page=number)
        for text, score, *_ in found
        if score < SETTINGS.ocr_confidence and _FIGURE.search(text) and len(text) > 4 and ".." not in text
    ]
    return Page(number, image.height / scale, assemble_lines(runs), ocr=True), notices


def _read_image(image: Any) -> list[tuple[str, float, float, float, float, float]]:
    """Text, confidence, left, middle, width and height of each stretch. A line is as sure as its worst digit."""
    result = _engine()(image, use_cls=False, return_word_box=True, return_single_char_box=True)
    if not getattr(result, "txts", None):
        return []
    found = []
    characters = result.word_results if len(result.word_results) == len(result.txts) else [()] * len(result.txts)
    for box, text, score, parts in zip(result.boxes, result.txts, result.scores, characters, strict=True):
        xs, ys = [float(point[0]) for point in box], [float(point[1]) for point in box]
        height = max(1.0, (ys[3] - ys[0] + ys[2] - ys[1]) / 2)
        doubt = min([score, *(part[1] for part in parts if part[0].isdigit())])
        if text.strip():
            found.append((text, float(doubt), min(xs), sum(ys) / 4, max(xs) - min(xs), height))
    return found
