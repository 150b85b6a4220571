"""Straight lines on a page: a table's rules, and the strokes through deleted text."""

from collections import defaultdict
from collections.abc import Iterator

from extractor.read.pdf.geometry import Box, Frame, bounds
from extractor.read.pdf.objects import RECTANGLE_POINTS, Shape
from extractor.read.pdf.runs import ABOVE_BASELINE, Run, RunIndex
from extractor.read.pdf.view import View

_THIN = 4  # points
_LEAST_UPRIGHTS, _TALL = 3, 8
_LEVEL = 0.5  # points by which a rule's ends may differ
_SEPARATOR_WIDTHS = (0.08, 0.45)  # of the page's
_TALLEST_STRIKE, _ONE_LINE = 40, 24  # points
_LEAST_SLANT = 0.3  # width to height; a steeper line is an upright
_TICK_BOXES = "□☐☑"  # a slash through one ticks it
_JOINED = 1.5  # points
# Shares of the font size. Underlines lie below the baseline and overlines above the characters.
_STRIKE_BAND = (0.1, 0.62)
_THICKEST_STRIKE, _STEEPEST_STRIKE, _OVERHANG = 0.34, 1.2, 3


def table_rules(shapes: list[Shape]) -> list[Box]:
    """Every level or upright side, if uprights could bound two columns. Underlines and shading give none."""
    uprights = 0
    for shape in shapes:
        if shape.box.height > _TALL and not shape.is_picture:
            uprights += 1 if shape.box.width < _THIN else shape.points // 2 if shape.pen or shape.points > 10 else 0
    if uprights < _LEAST_UPRIGHTS:
        return []
    return [side for side in _lines(shapes) if min(side.width, side.height) < _LEVEL]


def _lines(shapes: list[Shape]) -> Iterator[Box]:
    """The sides that are drawn as lines. The edge of a highlight or of a cell's shading is none."""
    for shape in shapes:
        is_patch = shape.points <= RECTANGLE_POINTS and min(shape.box.width, shape.box.height) >= _THIN
        if shape.pen or not is_patch:
            yield from shape.sides()


def separators(shapes: list[Shape], frame: Frame, runs: list[Run], rules: list[Box]) -> list[Box]:
    """Short rules that stand alone in the lower part of the page, as above footnotes."""
    low = (shape.box for shape in shapes if shape.box.top > frame.height / 3 and shape.box.height < _THIN)
    short = [box for box in low if _SEPARATOR_WIDTHS[0] < box.width / frame.width < _SEPARATOR_WIDTHS[1]]
    index, uprights = RunIndex(runs if short else []), [rule for rule in rules if rule.height > _TALL]
    return [
        box
        for box in short
        if not index.meeting(box._replace(top=box.top - _JOINED, bottom=box.top))
        and not any(map(box.grown(_JOINED).meets, uprights))
    ]


def split_struck(view: View, runs: list[Run], shapes: list[Shape]) -> tuple[list[Run], list[Run]]:
    """The runs with their struck characters erased, and those characters."""
    index = RunIndex(runs)
    spans: defaultdict[Run, list[Box]] = defaultdict(list)
    uprights = None
    for shape in shapes:
        if (shape.box.height > _TALLEST_STRIKE and shape.points <= RECTANGLE_POINTS) or not index.meeting(shape.box):
            continue
        for stroke, thickness in _strokes(shape):
            if crossed := [run for run in index.meeting(stroke.grown(_LEVEL)) if _crosses(stroke, thickness, run)]:
                uprights = _uprights(shapes) if uprights is None else uprights
                if not _is_table_rule(stroke, uprights) and _shows(view, shape, stroke):
                    for run in crossed:
                        spans[run].append(stroke)
    kept, struck = [run for run in runs if run not in spans] if spans else runs, []
    for run, strokes in spans.items():
        level = [stroke for stroke in strokes if stroke.height < _THICKEST_STRIKE * run.size]
        by_character = (level if character in _TICK_BOXES else strokes for character in run.text)
        crossed_out = (_is_spanned(*span, lines) for span, lines in zip(run.spans, by_character, strict=True))
        for through, part in run.divided(crossed_out):
            kept.append(part.erased() if through else part)
            struck += [part] if through else []
    return kept, struck


def _strokes(shape: Shape) -> Iterator[tuple[Box, float]]:
    """The box and thickness of each line, bar or wave in a shape."""
    if shape.is_picture:
        yield shape.box, shape.box.height
    for outline in shape.outlines:
        box = bounds(outline)
        is_open = not shape.filled and outline[0] != outline[-1]
        is_slash = is_open and len(outline) == 2 and box.width > box.height * _LEAST_SLANT
        if box.width > box.height or is_slash:
            # A slanting or wavy stroke is as thick as its pen; a closed shape is as thick as it is high.
            yield box, shape.pen if is_open and (len(outline) == 2 or shape.is_curved) else box.height + shape.pen


def _crosses(stroke: Box, thickness: float, run: Run) -> bool:
    height = ABOVE_BASELINE + (run.middle - (stroke.top + stroke.bottom) / 2) / run.size
    overhangs = min(run.left - stroke.left, stroke.right - run.right) > _OVERHANG * run.size
    return (
        _STRIKE_BAND[0] < height < _STRIKE_BAND[1]
        and thickness < _THICKEST_STRIKE * run.size
        and stroke.height < _STEEPEST_STRIKE * run.size
        and not (run.ink.translucent and overhangs)  # a watermark lies across whatever rules there are
    )


def _uprights(shapes: list[Shape]) -> list[Box]:
    return [side for side in _lines(shapes) if side.width < _LEVEL and side.height > _TALL]


def _is_table_rule(stroke: Box, uprights: list[Box]) -> bool:
    """Whether it runs from upright to upright, other than across a frame that is one line high."""
    y = (stroke.top + stroke.bottom) / 2
    sides = [side for side in uprights if side.height > _ONE_LINE or min(y - side.top, side.bottom - y) < _JOINED]
    return all(any(side.grown(_JOINED).holds(x, y) for side in sides) for x in (stroke.left, stroke.right))


def _shows(view: View, shape: Shape, stroke: Box) -> bool:
    """False for a line that is white, covered or in a layer that is off."""
    if not shape.is_picture and min(shape.colour) > 240:
        return False
    return view.change(stroke.grown(1), [shape.item.value]).extent(stroke.grown(1)) > 0


def _is_spanned(left: float, right: float, strokes: list[Box]) -> bool:
    """Whether strokes pass over the character's centre, or dashes over much of it."""
    centre = (left + right) / 2
    covered = sum(max(0, min(right, stroke.right) - max(left, stroke.left)) for stroke in set(strokes))
    dashed = all(stroke.width < right - left for stroke in strokes) and covered > 0.4 * (right - left)
    return dashed or any(stroke.left <= centre <= stroke.right for stroke in strokes)
