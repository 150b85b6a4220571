import io

import pytest
from PIL import Image

from tests.read.word.test_marks import zipped
from tests.samples import refusal


def picture(kind):
    content = io.BytesIO()
    Image.new("RGB", (8, 8)).save(content, kind)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "name", "remedy"),
    [
        (zipped({"协议.pdf": "%PDF-1.4"}), "ZIP archive", "Unpack"),
        (zipped({}), "ZIP archive", "Unpack"),
        (b"Rar!\x1a\x07\0", "RAR", "Unpack"),
        (b"7z\xbc\xaf\x27\x1c", "7z", "Unpack"),
        (zipped({"OFD.xml": "<a/>", "Doc_0/Document.xml": "<a/>"}), "OFD", "to PDF"),
        (zipped({"[Content_Types].xml": "<a/>", "xl/workbook.xml": "<a/>"}), "Excel", "as PDF"),
        (zipped({"META-INF/manifest.xml": "<a/>"}), "OpenDocument", ".docx"),
        (b"\xd0\xcf\x11\xe0" + "Workbook\0".encode("utf-16-le"), "Excel", "as PDF"),
        (picture("GIF"), "GIF", "as PNG"),
        (picture("BMP"), "BMP", "as PNG"),
        (picture("WEBP"), "WebP", "as PNG"),
        (b"\0\0\0\x18ftypheic", "HEIC", "as PNG"),
        (b'<?xml version="1.0"?><svg/>', "SVG", "as PNG"),
        (b'<?xml version="1.0"?>\n<?mso-application progid="Word.Document"?><a/>', "Word XML", ".docx"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_formats_are_refused_under_their_own_names(content, name, remedy):
    error = refusal(content, "agreement.pdf")
    assert error.code == "format" and name in str(error) and remedy in str(error)
