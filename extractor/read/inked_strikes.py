"""Lines through the words of a scan, which recognition reads past: a struck 10 beside a new 20 comes out as 1020."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy
from PIL import Image

from extractor.read.pdf.runs import Run

# In ems. No character has a stroke longer than itself, and no two digits share one.
_THROUGH_WORDS, _THROUGH_DIGITS = 1.7, 0.8
_BAND = 0.3  # from the middle of a line, within which a strike lies
_BESIDE = (0.14, 0.3)  # from a strike, where its characters have ink both above and below it
_INKED_COLUMNS = 0.15  # the share of a strike's length along which they have
_HEAVY = 0.5  # the share of a line that is ink, beyond which the strokes of its characters run together
_LEGIBLE = 10  # pixels
_CONTRAST = 70  # shades between paper and ink


class _Stroke(NamedTuple):
    row: int
    left: int
    right: int


def find_struck(grey: Any, run: Run, scale: float, size: float, slope: float) -> list[bool]:
    """For each character of a recognised run, whether a line passes through it. `size` is an em in pixels."""
    struck = [False] * len(run.text)
    left, width = round(run.left * scale), round((run.right - run.left) * scale)
    if min(size, width) < _LEGIBLE:
        return struck
    levelled = (1, 0, left, slope, 1, round(run.middle * scale - size - slope * width / 2))
    shades = numpy.asarray(grey.transform((width, round(2 * size)), Image.Transform.AFFINE, levelled, fillcolor=255))
    ink = shades < numpy.percentile(shades, 80) - _CONTRAST
    rows = range(round((1 - _BAND) * size), round((1 + _BAND) * size))
    if ink[rows.start : rows.stop].mean() > _HEAVY:
        return struck
    centres = [centre * scale - left for centre in run.centres]
    for stroke in _strokes(ink, rows, _THROUGH_DIGITS * size):
        crossed = [n for n, centre in enumerate(centres) if stroke.left < centre < stroke.right]
        words = "".join(run.text[n] for n in crossed)
        is_long = stroke.right - stroke.left > _THROUGH_WORDS * size
        if (is_long or (words.isascii() and sum(map(str.isdigit, words)) > 1)) and _is_through(ink, stroke, size):
            for n in crossed:
                struck[n] = True
    return struck


def _strokes(ink: Any, rows: range, least: float) -> Iterator[_Stroke]:
    for row in rows:
        edges = numpy.flatnonzero(numpy.diff(ink[row], prepend=False, append=False)).reshape(-1, 2)
        for left, right in edges[edges[:, 1] - edges[:, 0] >= least].tolist():
            yield _Stroke(row, left, right)


def _is_through(ink: Any, stroke: _Stroke, size: float) -> bool:
    """False for an underline, a rule or a dash, and for a dark band or a blot."""
    near, far = (round(distance * size) for distance in _BESIDE)
    above, below = slice(stroke.row - far, stroke.row - near), slice(stroke.row + near, stroke.row + far)
    sides = [ink[rows, stroke.left : stroke.right] for rows in (above, below)]
    return all(side.size and side.any(axis=0).mean() > _INKED_COLUMNS and side.mean() < 0.6 for side in sides)
