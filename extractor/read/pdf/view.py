"""Look at a page: render part of it, with or without some of its objects."""

import ctypes
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from extractor.read.pdf.calls import HANDLE, bare
from extractor.read.pdf.geometry import Box, Frame

_set_active = bare(pdfium.FPDFPageObj_SetIsActive, ctypes.c_int, HANDLE)
_transform = bare(pdfium.FPDFPageObj_TransformF, ctypes.c_int, HANDLE)
_FAR_AWAY = (ctypes.c_float * 6)(1, 0, 0, 1, 1e5, 1e5)
_MOST_PIXELS = 16e6
_CLOSE_SCALE = 2  # pixels to a point
_NOTICEABLE = 20  # of 255 shades


def set_aside(items: Collection[int]) -> None:
    """Move objects off the loaded page. The file is not changed."""
    for item in items:
        _transform(item, _FAR_AWAY)


@dataclass(slots=True)
class Change:
    """The pixels of a region that some objects alter."""

    mask: Any
    region: Box

    def extent(self, box: Box) -> float:
        """The share of a box that the altered pixels in it span."""
        scale = self.mask.width / self.region.width
        if not box.grown(1).meets(self.region):
            return 0
        box, x, y = box.within(self.region), self.region.left, self.region.top
        left, top, right, bottom = (round((edge - at) * scale) for edge, at in zip(box, (x, y, x, y), strict=True))
        part = self.mask.crop((left, top, max(right, left + 1), max(bottom, top + 1)))
        altered = part.getbbox()
        return float(Box(*altered).area / (part.width * part.height)) if altered else 0


@dataclass(slots=True)
class View:
    page: Any
    frame: Frame
    texts: list[int]  # every text object

    def render(self, region: Box, scale: float, without: Collection[int] = ()) -> Any:
        """An upright RGB image, without annotations."""
        scale = min(scale, (_MOST_PIXELS / max(region.area, 1)) ** 0.5)
        width, height = (max(1, round(side * scale)) for side in (region.width, region.height))
        bitmap = pypdfium2.PdfBitmap.new_native(width, height, pdfium.FPDFBitmap_BGR)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
        place = (round(edge * scale) for edge in (-region.left, -region.top, self.frame.width, self.frame.height))
        rotation = (self.frame.turn - self.page.get_rotation() // 90) % 4
        for item in without:
            _set_active(item, False)
        pdfium.FPDF_RenderPageBitmap(bitmap, self.page, *place, rotation, 0)
        for item in without:
            _set_active(item, True)
        return bitmap.to_pil()

    def change(self, region: Box, items: Collection[int]) -> Change:
        """What some objects add to a region that has no other text in it."""
        from PIL import ImageChops

        left, top, right, bottom = map(int, region.within(self.frame.box).grown(2))
        region = Box(left, top, max(right, left + 1), max(bottom, top + 1))
        others = set(self.texts).difference(items)
        shown, bare_page = (self.render(region, _CLOSE_SCALE, off) for off in (others, others.union(items)))
        noticeable = [255 * (shade > _NOTICEABLE) for shade in range(256)]
        return Change(ImageChops.difference(shown, bare_page).point(noticeable * 3).convert("L"), region)
