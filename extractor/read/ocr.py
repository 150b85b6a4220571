"""Recognise the words in an image with the `ocr` extra."""

import hashlib
import importlib.util
import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from statistics import median
from typing import Any, NamedTuple

from extractor.language.patterns import pattern
from extractor.model.base import Notice
from extractor.read.pdf.runs import Run, ems
from extractor.read.seals import lift_seals
from extractor.read.settings import SETTINGS

_FIGURE = re.compile(r"\d|[一二两三四五六七八九十]个?(?:工作|交易)?[日月年]")
_MISREAD_COMPARATOR = pattern("(?<=[高低多少大小早晚迟长短等])干")  # a scan loses the hook of 于
_BOX_FILL = 0.8  # detection boxes are padded, so a character is smaller than its box
_LEAST_CANVAS = (900, 320)  # pixels; the engine blows a smaller image up until it finds nothing
_MARGIN = 16  # pixels around a picture smaller than a page, whose characters may touch its edge
_REMEMBERED_PAGES = 200


class Stretch(NamedTuple):
    """Words that were found together, in pixels. They are as sure as their worst digit."""

    text: str
    score: float
    left: float
    middle: float
    width: float
    height: float
    centres: tuple[float, ...] = ()  # of the characters, where known
    slope: float = 0


@dataclass(slots=True)
class Recognition:
    runs: list[Run]  # in points from the top left of the upright image
    turn: int  # quarter turns clockwise that made it upright
    sealed: bool
    doubtful: list[Stretch]
    struck: list[str]

    def doubts(self, page: int | None) -> list[Notice]:
        return [
            Notice(
                code="ocr_low_confidence", message=f"数字识别置信度低（{s.score:.2f}），请核对：“{s.text}”", page=page
            )
            for s in self.doubtful
        ]


def is_installed() -> bool:
    return all(importlib.util.find_spec(name) for name in ("rapidocr", "onnxruntime"))


@cache
def _engine() -> Any:
    import onnxruntime
    from rapidocr import RapidOCR

    onnxruntime.disable_telemetry_events()
    return RapidOCR(params={"Global.log_level": "critical", "Global.text_score": 0.3})


def scale_for(width: float, height: float) -> float:
    """Pixels to a point."""
    return min(SETTINGS.ocr_dpi / 72, SETTINGS.ocr_longest_side / max(width, height))


def recognise(image: Any, scale: float, upright: bool = False) -> Recognition:
    image, sealed = lift_seals(image, scale)
    found, turn = _read_image(image), 0
    if found and not upright and median(stretch.width / stretch.height for stretch in found) < 1:
        image, turn = image.rotate(90, expand=True), 3
        found = _read_image(image)
    if found and not upright and median(stretch.score for stretch in found) < SETTINGS.ocr_confidence:
        upside_down = _read_image(image.rotate(180))
        if _weight(upside_down) > _weight(found):
            image, found, turn = image.rotate(180), upside_down, (turn + 2) % 4
    doubtful = [s for s in found if s.score < SETTINGS.ocr_confidence and _FIGURE.search(s.text) and len(s.text) > 4]
    runs, struck = _split_struck(image.convert("L"), found, scale)
    return Recognition(runs, turn, sealed, [stretch for stretch in doubtful if ".." not in stretch.text], struck)


def _split_struck(grey: Any, found: list[Stretch], scale: float) -> tuple[list[Run], list[str]]:
    """The runs with their struck characters erased, and those characters."""
    from extractor.read.inked_strikes import find_struck  # with numpy, which a typed page does without

    runs, struck = [], []
    for stretch in found:
        run = _run(stretch, scale)
        em = min((stretch.width - 2 * (1 - _BOX_FILL) * stretch.height) / ems(run.text), stretch.height)
        crossed = find_struck(grey, run, scale, em, stretch.slope) if stretch.centres else [False] * len(run.text)
        for through, part in run.divided(crossed):
            runs.append(part.erased() if through else part)
            struck += [part.text] if through else []
    return runs, struck


def _weight(found: list[Stretch]) -> float:
    return sum(len(stretch.text) * stretch.score for stretch in found)


def _run(stretch: Stretch, scale: float) -> Run:
    left, right = stretch.left / scale, (stretch.left + stretch.width) / scale
    text = _MISREAD_COMPARATOR.sub("于", stretch.text)
    run = Run.spread(text, left, right, stretch.middle / scale, _BOX_FILL * stretch.height / scale)
    run.ocr = True
    if len(stretch.centres) == len(stretch.text):
        weights, centres = map(ems, stretch.text), (centre / scale for centre in stretch.centres)
        edges = [(a * v + b * u) / (u + v) for (a, u), (b, v) in pairwise(zip(centres, weights, strict=True))]
        run.edges = [left, *edges], [*edges, right]
    return run


_remembered: dict[bytes, list[Stretch]] = {}


def _read_image(image: Any) -> list[Stretch]:
    """Remembered, because marking a scan reads it a second time."""
    key = hashlib.sha1(image.tobytes() + repr(image.size).encode(), usedforsecurity=False).digest()
    if key not in _remembered:
        if len(_remembered) >= _REMEMBERED_PAGES:
            del _remembered[next(iter(_remembered))]
        _remembered[key] = _run_engine(image)
    return _remembered[key]


def _run_engine(image: Any) -> list[Stretch]:
    from PIL import ImageOps

    margin = 0 if min(image.size) > max(_LEAST_CANVAS) else _MARGIN
    spare = (max(margin, least - side) for least, side in zip(_LEAST_CANVAS, image.size, strict=True))
    canvas = ImageOps.expand(image, (margin, margin, *spare), "white")
    result = _engine()(canvas, use_cls=False, return_word_box=True, return_single_char_box=True)
    if not getattr(result, "txts", None):
        return []
    found = []
    characters = result.word_results if len(result.word_results) == len(result.txts) else [()] * len(result.txts)
    for box, text, score, parts in zip(result.boxes, result.txts, result.scores, characters, strict=True):
        xs, ys = [float(point[0]) - margin for point in box], [float(point[1]) - margin for point in box]
        height = max(1.0, (ys[3] - ys[0] + ys[2] - ys[1]) / 2)
        doubt = min([score, *(part[1] for part in parts if part[0].isdigit())])
        centres = [sum(float(point[0]) for point in part[2]) / 4 - margin for part in parts if part[2] is not None]
        if text := text.strip():
            width = max(xs) - min(xs)
            place = min(xs), sum(ys) / 4, width, height, _with_spaces(text, centres)
            found.append(Stretch(text, float(doubt), *place, (ys[1] + ys[2] - ys[0] - ys[3]) / 2 / max(width, 1)))
    return found


def _with_spaces(text: str, centres: list[float]) -> tuple[float, ...]:
    """The engine gives no place for a space."""
    if len(centres) != len(text) - text.count(" "):
        return ()
    for n in (n for n, character in enumerate(text) if character == " "):
        centres.insert(n, (centres[n - 1] + centres[n]) / 2)
    return tuple(sorted(centres))
