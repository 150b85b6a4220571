"""The part of a picture that Word shows: what is cropped away is still in the file."""

import io

from lxml.etree import _Element

_WHOLE = 100_000  # a crop is given in such parts of the picture


def cropped(content: bytes | None, crop: _Element | None) -> bytes | None:
    if content is None or crop is None or not crop.attrib:
        return content
    from PIL import Image

    try:
        left, top, right, bottom = (max(0, _share(crop.get(side, "0"))) for side in "ltrb")
        image = Image.open(io.BytesIO(content))
        width, height = image.size
        shown = io.BytesIO()
        image.crop((left * width, top * height, (1 - right) * width, (1 - bottom) * height)).convert("RGBA").save(
            shown, "PNG"
        )
    except (OSError, ValueError, SystemError, Image.DecompressionBombError):
        return None
    return shown.getvalue()


def _share(text: str) -> float:
    return float(text[:-1]) / 100 if text.endswith("%") else float(text) / _WHOLE
