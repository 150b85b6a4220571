"""What stands beside the text and would run into its lines: line numbers, text boxes and notes in the margin."""

from collections import Counter
from itertools import pairwise
from statistics import median

from extractor.read.lines import PlacedLine
from extractor.read.pdf.geometry import Box
from extractor.read.pdf.objects import RECTANGLE_POINTS, Shape
from extractor.read.pdf.runs import ERASED, Run, assemble_lines, divide, phrases_of, rows_of, text_of
from extractor.read.settings import SETTINGS

_LEAST_NUMBERS, _LEAST_NUMBERS_IN_ALL = 3, 8
_LEAST_BOX = 24  # points each way; a lower frame is drawn around words of a line
_TOUCHING, _THIN = 2, 4  # points
_MOST_FRAMES = 30  # of a page; more are a table or a chart
_LONG_LINE, _LEAST_LONG_LINES = 20, 3  # characters; so many such lines show where the margin is
_SAME_SIZE = 0.08


def line_numbers(pages: list[list[Run]]) -> list[list[Run]]:
    """Each page's numbers in the left margin, where they count the lines of most pages."""
    found: list[list[list[Run]]] = []
    misses = 0
    for runs in pages:
        edge = min([run.left for run in runs if not run.text.isdecimal()], default=0)
        found.append(rows_of([run for run in runs if run.right < edge - run.size / 2]))
        misses += not _count_lines(found[-1], runs)
        if misses > len(pages) * SETTINGS.recurrence:
            return [[] for _ in pages]
    enough = sum(map(len, found)) >= _LEAST_NUMBERS_IN_ALL
    return [[run for number in numbers if enough for run in number] for numbers in found]


def _count_lines(numbers: list[list[Run]], runs: list[Run]) -> bool:
    """Numbers of paragraphs or of a table's rows go up by one, however many lines lie between them."""
    if len(numbers) < _LEAST_NUMBERS or any(len(text_of(number)) > 5 for number in numbers):
        return False
    step, *others = {int(text_of(lower)) - int(text_of(upper)) for upper, lower in pairwise(numbers)}
    middles = [row[0].middle for row in rows_of(runs)]
    lines = [sum(a.middle + 2 < y <= b.middle + 2 for y in middles) for (a, *_), (b, *_) in pairwise(numbers)]
    return not others and sum(count <= step for count in lines) >= 0.9 * len(lines)


def split_text_boxes(runs: list[Run], shapes: list[Shape], rules: list[Box]) -> tuple[list[Run], list[str]]:
    """The runs without the framed boxes that the text flows around, and the words of each box."""
    taken = []
    for box in _lone_frames(shapes, rules):
        inside, outside = divide(runs, box)
        beside = rows_of([run for run in outside if box.top < run.middle < box.bottom])
        if not inside or not beside:
            continue
        edge = max(run.right for run in outside)
        in_margin = box.left > edge - beside[0][-1].size  # punctuation may hang into it
        if not in_margin and any(_goes_on(row, inside) for row in beside):
            continue
        taken.append("".join(line.text for line in assemble_lines(inside)))
        # The lines that it shortens still count as full.
        shortened = [row[-1] for row in beside if not in_margin and 0 < box.left - row[-1].right < 3 * row[-1].size]
        runs = outside + [Run.spread(ERASED, run.right, edge, run.middle, run.size) for run in shortened]
    return runs, taken


def _lone_frames(shapes: list[Shape], rules: list[Box]) -> list[Box]:
    """Bordered rectangles that are no cells: no rule leads away from them, and no other stands level with them."""
    large = [s for s in shapes if min(s.box.width, s.box.height) > _LEAST_BOX and 0 < s.points <= RECTANGLE_POINTS + 1]
    if not large or len(large) > _MOST_FRAMES:
        return []
    uprights = [shape.box.grown(_TOUCHING) for shape in shapes if shape.box.width < _THIN < shape.box.height]

    def has_sides(box: Box) -> bool:
        middle = (box.top + box.bottom) / 2
        return all(any(upright.holds(x, middle) for upright in uprights) for x in (box.left, box.right))

    frames = [shape.box for shape in large if shape.pen or has_sides(shape.box)]
    return [
        box
        for box in frames
        if all(
            other.within(box.grown(_TOUCHING)) == other
            for other in (
                *(frame for frame in frames if frame.top < box.bottom and box.top < frame.bottom),
                *(rule for rule in rules if rule.grown(_TOUCHING).meets(box)),
            )
        )
    ]


def _goes_on(row: list[Run], inside: list[Run]) -> bool:
    """Whether a line runs into the frame, which then only draws attention to its words or fills a blank in it."""
    return any(
        abs(run.middle - other.middle) < run.size / 3
        and max(run.left - other.right, other.left - run.right) < run.size / 2
        for run in row
        for other in inside
    )


def margin_notes(lines: list[PlacedLine], height: float, rules: list[Box]) -> list[list[Run]]:
    """Phrases to the right of the text, in another size or colour than it has."""
    long = [line for line in lines if len(line.text) >= _LONG_LINE and not line.ocr]
    if len(long) < _LEAST_LONG_LINES:
        return []
    edge, top = median([line.right for line in long]), height * SETTINGS.margin_zone
    notes = []
    for line in lines:
        if line.right < edge + 2 * line.size or not top < line.middle < height - top:
            continue
        if any(rule.left > edge and rule.top < line.middle < rule.bottom for rule in rules):
            continue  # a wide table
        own = [run for run in line.runs if run.right < edge] or [run for other in long for run in other.runs]
        colour, size = Counter((run.ink.colour, run.size) for run in own).most_common(1)[0][0]
        notes += [
            phrase
            for phrase in phrases_of(line.runs)
            if phrase[0].left > edge + size / 2
            and (phrase[0].ink.colour != colour or abs(phrase[0].size - size) > _SAME_SIZE * size)
        ]
    return notes
