"""Boxes, and the one coordinate system of a page: points from the top left, with the text upright."""

from collections.abc import Iterable
from typing import NamedTuple


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def area(self) -> float:
        return max(self.width, 0) * max(self.height, 0)

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x < self.right and self.top <= y < self.bottom

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def within(self, other: "Box") -> "Box":
        """The part that lies in the other; its area is 0 if they do not meet."""
        return Box(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)


def union(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def bounds(points: Iterable[tuple[float, float]]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


class Matrix(NamedTuple):
    """An affine map, in the order of the PDF standard."""

    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 1
    e: float = 0
    f: float = 0

    def point(self, x: float, y: float) -> tuple[float, float]:
        return self.a * x + self.c * y + self.e, self.b * x + self.d * y + self.f

    def box(self, x0: float, y0: float, x1: float, y1: float) -> Box:
        a, b, c, d, e, f = self
        x, y, across, down = (x0 + x1) / 2, (y0 + y1) / 2, abs(x1 - x0) / 2, abs(y1 - y0) / 2
        x, y = a * x + c * y + e, b * x + d * y + f
        across, down = abs(a) * across + abs(c) * down, abs(b) * across + abs(d) * down
        return Box(x - across, y - down, x + across, y + down)

    def then(self, other: "Matrix") -> "Matrix":
        a, b, c, d, _, _ = other
        return Matrix(
            self.a * a + self.b * c,
            self.a * b + self.b * d,
            self.c * a + self.d * c,
            self.c * b + self.d * d,
            *other.point(self.e, self.f),
        )

    def inverse(self) -> "Matrix":
        a, b, c, d, e, f = self
        area = a * d - b * c
        return Matrix(d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area)


PAPER_WIDTH = 595  # points
_PLAUSIBLE_WIDTHS = (400, 900)


class Frame(NamedTuple):
    """The visible part of a page, and the map to it from the page's own space."""

    crop: tuple[float, float, float, float]
    turn: int  # quarter turns anticlockwise by which the text lies in the page's own space
    scale: float
    matrix: Matrix
    width: float
    height: float

    @classmethod
    def of(cls, crop: tuple[float, float, float, float], turn: int) -> "Frame":
        x0, y0, x1, y1 = crop
        width, height = max(x1 - x0, 1), max(y1 - y0, 1)
        # pdfium ignores UserUnit, so a page of no likely size is taken for an ordinary sheet.
        narrow = min(width, height)
        scale = 1 if _PLAUSIBLE_WIDTHS[0] <= narrow <= _PLAUSIBLE_WIDTHS[1] else PAPER_WIDTH / narrow
        upright = ((1, 0, 0, -1, -x0, y1), (0, 1, 1, 0, -y0, -x0), (-1, 0, 0, 1, x1, -y0), (0, -1, -1, 0, y1, x1))
        width, height = (height, width) if turn % 2 else (width, height)
        matrix = Matrix(*(value * scale for value in upright[turn]))
        return cls(crop, turn, scale, matrix, width * scale, height * scale)

    @property
    def box(self) -> Box:
        return Box(0, 0, self.width, self.height)
