"""Red seals: telling one, and lifting it off the words under it."""

from collections.abc import Iterator, Sequence
from typing import Any

from extractor.read.pdf.geometry import Box, bounds

_SIZES = (40, 200)  # points across; a company's seal has 119
_REDDER = 50  # shades by which red ink's red exceeds its green and blue
_INKED, _DARKEST_RED = 190, 140  # shades
_CELL = 2  # points


def is_red(colour: Sequence[int]) -> bool:
    return colour[0] - max(colour[1:3]) > _REDDER


def could_be_seal(box: Box) -> bool:
    short, long = sorted((box.width, box.height))
    return _SIZES[0] < short and long < min(_SIZES[1], 2 * short)


def _red_mask(image: Any) -> Any:
    from PIL import ImageChops

    red, green, blue = image.split()
    return ImageChops.subtract(red, ImageChops.lighter(green, blue)).point(lambda shade: 255 * (shade > _REDDER))


def is_seal(image: Any) -> bool:
    """Whether most of a picture's ink is red."""
    inked = sum(image.getchannel("G").histogram()[:_INKED])
    return bool(_red_mask(image).histogram()[255] > 0.6 * inked > 0)


def lift_seals(image: Any, scale: float) -> tuple[Any, bool]:
    """The image without its seals, and whether it had any. Red words elsewhere stay."""
    cell = max(1, round(_CELL * scale))
    cells = _red_mask(image).reduce(cell)
    if not cells.getbbox():
        return image, False
    lifted, found = image.copy(), False
    for patch in _patches(cells):
        box = Box(*(edge * cell / scale for edge in patch))
        # A seal across the edges of the sheets leaves a slice on each.
        sliced = (patch.left < 8 or patch.right > cells.width - 8) and _SIZES[0] < box.height < _SIZES[1]
        if could_be_seal(box) or (sliced and box.width < box.height):
            region = [round(edge * cell) for edge in patch.grown(2).within(Box(0, 0, *cells.size))]
            lifted.paste(_print_only(image.crop(region)), region[:2])
            found = True
    return lifted, found


def _print_only(image: Any) -> Any:
    """Red ink is light in the red channel, and black print stays dark under it."""
    red = image.getchannel("R")
    grey = red.point(lambda shade: min(255, shade * 255 // _INKED))
    grey.paste(red.point(lambda shade: min(255, shade * 255 // _DARKEST_RED)), mask=_red_mask(image))
    return grey.convert("RGB")


def _patches(cells: Any) -> Iterator[Box]:
    """The box of each group of cells that touch."""
    red = {divmod(n, cells.width)[::-1] for n, shade in enumerate(cells.tobytes()) if shade}
    while red:
        patch = [red.pop()]
        for x, y in patch:
            touching = red.intersection([(x + across, y + down) for across in (-1, 0, 1) for down in (-1, 0, 1)])
            red -= touching
            patch += touching
        yield bounds(patch)
