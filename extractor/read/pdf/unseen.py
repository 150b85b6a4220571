"""Text that is in the file but not on the page: invisible, cropped, clipped, covered, or in a layer that is off.

Geometry picks the suspects, and rendering the page with and without them decides.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from extractor.read.pdf.geometry import Box, bounds, union
from extractor.read.pdf.glyphs import TextLayer, read_layer
from extractor.read.pdf.objects import RECTANGLE_POINTS, Drawing, Shape, has_glyphs
from extractor.read.pdf.runs import Ink, Run, RunIndex, divide, phrases_of, text_of
from extractor.read.pdf.view import Change, View, set_aside
from extractor.read.seals import could_be_seal, is_red, is_seal
from extractor.read.settings import SETTINGS

_COVERING = 0.3  # of the font size: the least height of a shape that could hide a character
_SAME_COLOUR = 40  # of 255 shades
_RETYPED_LENGTH = 16  # characters; a longer hidden stretch is no correction within a line
_MOST_READINGS = 3
_BLEED = 0.3  # points by which a neighbour's ink may reach into a character's


@dataclass(slots=True)
class _Doubt:
    """Why a run may be unseen. The boxes decide where the font is missing and rendering would show nothing."""

    causes: set[int] = field(default_factory=set)
    hidden_in: list[Box] = field(default_factory=list)
    seen_in: list[Box] = field(default_factory=list)


def split_unseen(view: View, layer: TextLayer, drawing: Drawing, shapes: list[Shape]) -> tuple[list[Run], list[Run]]:
    """The runs that show, and those that do not.

    pdfium drops a character that is drawn again in the same place, even where only the second shows. So the page is
    read again without the objects that hold unseen text.
    """
    seen: list[Run] = []
    unseen: list[Run] = []
    shown, hidden = _split(view, layer, drawing, shapes)
    for _ in range(_MOST_READINGS):
        if not hidden:
            break
        unseen += hidden
        spoiled = {run.owner for run in unseen}
        seen += [run for run in shown if run.owner in spoiled]
        set_aside({run.owner for run in hidden})
        layer = read_layer(view.page, drawing, view.frame)
        layer.runs = [run for run in layer.runs if run.owner not in spoiled]
        shown, hidden = _split(view, layer, drawing, shapes)
    return seen + shown, unseen + hidden


def _split(view: View, layer: TextLayer, drawing: Drawing, shapes: list[Shape]) -> tuple[list[Run], list[Run]]:
    runs, unseen, page = [], [], layer.frame.box
    _, _, width, height = page
    for run in layer.runs:
        if run.ink.invisible:
            unseen.append(run)
        elif run.left >= 0 and run.right <= width and 0 <= run.middle < height:
            runs.append(run)
        else:
            inside, outside = divide([run], page)
            runs += inside
            unseen += outside
    if not (doubts := _Suspects(view, layer, drawing, runs).find(shapes)):
        return runs, unseen
    seen = [run for run in runs if run not in doubts]
    covered: list[Run] = []
    for hidden, part in _judge(view, layer, doubts):
        (covered if hidden else seen).append(part)
    # A short hidden stretch keeps its place in the line, in case what was typed over it is narrower.
    retyped = [phrase for phrase in phrases_of(covered) if len(text_of(phrase)) <= _RETYPED_LENGTH]
    index = RunIndex(seen)
    return seen + [run.erased() for phrase in retyped for run in phrase if index.meeting(run.box)], unseen + covered


@dataclass
class _Suspects:
    view: View
    layer: TextLayer
    drawing: Drawing
    runs: list[Run]
    doubts: defaultdict[Run, _Doubt] = field(default_factory=lambda: defaultdict(_Doubt))

    def find(self, shapes: list[Shape]) -> dict[Run, _Doubt]:
        for run in self.runs if any(ink.white for ink in self._inks) else ():
            if run.ink.white:
                self.doubts[run].hidden_in.append(run.box)
        for shape in shapes:
            if shape.box.height > 2 and shape.box.width > 2:
                self._under_or_on(shape)
        if self.drawing.clips:
            self._clipped()
        if self.drawing.switches:
            self._switched_off()
        return self.doubts

    @cached_property
    def _index(self) -> RunIndex:
        return RunIndex(self.runs)

    @cached_property
    def _ranks(self) -> dict[int, int]:
        return {text: rank for rank, text in enumerate(self.drawing.texts)}

    @cached_property
    def _inks(self) -> set[Ink]:
        return {run.ink for run in self.runs}

    def _under_or_on(self, shape: Shape) -> None:
        if not shape.texts_before and not any(ink.white or _blends_in(ink, shape) for ink in self._inks):
            return  # a background
        near = [run for run in self._index.meeting(shape.box) if shape.box.height > _COVERING * run.size]
        near = [run for run in near if shape.filled or shape.pen > _COVERING * run.size]
        earlier = [run for run in near if self._ranks.get(run.owner, 0) < shape.texts_before]
        if earlier and (shape.is_picture or not shape.is_transparent) and not self._is_seal(shape):
            for run in earlier:
                self.doubts[run].causes.add(shape.item.value)
                if not shape.is_picture and len(shape.outlines) == 1:
                    self.doubts[run].hidden_in.append(shape.box)
        for run in set(near).difference(earlier):
            if _blends_in(run.ink, shape):
                self.doubts[run].hidden_in += [shape.box] if len(shape.outlines) == 1 else []
            elif run.ink.white:
                self.doubts[run].hidden_in.clear()  # white words on a dark table header are real

    def _is_seal(self, shape: Shape) -> bool:
        """A seal is pressed on the words, not put in their place, however opaque its picture is."""
        if shape.is_picture:
            return could_be_seal(shape.box) and is_seal(self.view.render(shape.box, 1, self.view.texts))
        return is_red(shape.colour) and shape.points > RECTANGLE_POINTS

    def _clipped(self) -> None:
        for run in self.runs:
            if run.owner in self.drawing.clips:
                core = run.box.grown(-run.size / 4)
                for outline in self.drawing.clip_outlines(run.owner, self.layer.frame.matrix):
                    clip = bounds(outline)
                    if len(outline) > RECTANGLE_POINTS or core.within(clip) != core:
                        self.doubts[run].seen_in.append(clip)

    def _switched_off(self) -> None:
        """pdfium tells nothing of layers but honours them in rendering, so one run is tried for each."""
        groups = defaultdict(list)
        for run in self.runs:
            if switches := self.drawing.switches.get(run.owner):
                groups[switches].append(run)
        for switches, runs in groups.items():
            sample = max(runs, key=lambda run: len(run.text)).part(0, 1)
            box = self.layer.ink_box(sample.index)
            if has_glyphs(sample.owner, sample.text) and not self.view.change(box, [sample.owner]).extent(box):
                for run in runs:
                    self.doubts[run].causes.update(switches)


def _blends_in(ink: Ink, shape: Shape) -> bool:
    return not shape.is_picture and all(
        abs(a - b) < _SAME_COLOUR for a, b in zip(ink.colour, shape.colour, strict=True)
    )


def _judge(view: View, layer: TextLayer, doubts: dict[Run, _Doubt]) -> Iterator[tuple[bool, Run]]:
    """Each stretch of the doubtful runs, and whether it is hidden."""
    # Text that was covered and the text typed in its place have different causes, so neither is seen for the other.
    groups = defaultdict(list)
    for run, doubt in doubts.items():
        if has_glyphs(run.owner, run.text):
            groups[frozenset(doubt.causes), run.ink, tuple(doubt.seen_in)].append(run)
        else:
            yield from run.divided(_lies_hidden(doubt, centre, run.middle) for centre in run.centres)
    for runs in groups.values():
        change = view.change(union(run.box.grown(run.size / 4) for run in runs), {run.owner for run in runs})
        for run in runs:
            boxes = map(layer.ink_box, range(run.index, run.index + len(run.text)))
            yield from run.divided(_leaves_no_mark(change, box) for box in boxes)


def _lies_hidden(doubt: _Doubt, x: float, y: float) -> bool:
    return any(box.holds(x, y) for box in doubt.hidden_in) or not all(box.holds(x, y) for box in doubt.seen_in)


def _leaves_no_mark(change: Change, ink: Box) -> bool:
    return change.extent(ink.grown(-_BLEED) if min(ink.width, ink.height) > 6 * _BLEED else ink) < SETTINGS.seen_share
