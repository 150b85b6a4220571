"""Text in a PDF that is not the document's: watermarks and words that nobody can see."""

from collections import Counter
from typing import Any

from extractor.read.pdf.glyphs import Run, TextLayer
from extractor.read.settings import SETTINGS


def upright_image(page: Any, turn: int, scale: float) -> Any:
    return page.render(scale=scale, rotation=(turn * 90 - page.get_rotation()) % 360).to_pil()


def mark_white_on_white(page: Any, layer: TextLayer) -> None:
    """White words on a dark table header are real, so look at what lies under them."""
    white = [run for run in layer.runs if run.white and not run.hidden]
    if not white:
        return
    scale = min(2, 2000 / max(layer.width, layer.height))
    image = upright_image(page, layer.turn, scale).convert("L")
    for run in white:
        left, right = min(glyph[0] for glyph in run.glyphs), max(glyph[1] for glyph in run.glyphs)
        box = (left, run.middle - run.size / 3, right + 1, run.middle + run.size / 3 + 1)
        shades = image.crop([round(edge * scale) for edge in box]).histogram()
        run.hidden = sum(shades[128:]) > 0.5 * sum(shades)
        run.faint = False


def drop_watermarks(layers: list[TextLayer]) -> bool:
    """Remove faint words that repeat, and any words that stand in one place in the body of most pages."""

    spots = [[(run.text, round(run.glyphs[0][0]), round(run.middle)) for run in layer.runs] for layer in layers]
    places = Counter(spot for page in spots for spot in set(page))
    faint = Counter(run.text for layer in layers for run in layer.runs if run.faint)
    mostly_faint = faint.total() > sum(map(len, spots)) / 2 and len(faint) > faint.total() / 4
    often, everywhere = min(3, max(2, len(layers))), max(4, len(layers) * 0.8)
    dropped = False
    for layer, page in zip(layers, spots, strict=True):
        margin = layer.height * SETTINGS.margin_zone
        stamped = {spot[0] for spot in page if places[spot] >= everywhere and margin < spot[2] < layer.height - margin}
        layer.runs = [
            run
            for run, spot in zip(layer.runs, page, strict=True)
            if not (run.faint and not mostly_faint and faint[spot[0]] >= often and _is_words(run))
            and not (spot[0] in stamped and places[spot] >= everywhere)
        ]
        dropped |= len(layer.runs) < len(page)
    return dropped


def _is_words(run: Run) -> bool:
    return len(run.glyphs) > 1 or run.size > 20
