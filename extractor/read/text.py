"""Plain text and Markdown, as converters and web pages leave them."""

from dataclasses import replace
from pathlib import Path

from extractor.model.errors import TuoguanError
from extractor.read.encoding import decode
from extractor.read.flow import Flow
from extractor.read.lines import Line, Progress, RawDocument
from extractor.read.markdown import as_html
from extractor.read.markup import is_rule, strip_markup
from extractor.read.settings import SETTINGS
from extractor.read.unplaced import tidy_unplaced


def read_text(path: Path, content: bytes, progress: Progress | None = None) -> RawDocument:
    text, notices = decode(path, content)
    if len(text) > SETTINGS.max_characters:
        raise TuoguanError("too_large", path, f"> {SETTINGS.max_characters:,} characters")
    pages = ["\n".join(map(str.strip, page.splitlines())) for page in text.rstrip().split("\f")]
    first_page = 1 if len(pages) > 1 else None
    if html := as_html(pages):
        from extractor.read.web.page import page_lines  # most texts need no HTML parser
        from extractor.read.web.resources import Resources

        flow = Flow(progress, first_page)
        lines = page_lines(path, html, Resources(path), flow)
        notices += flow.notices()
    else:
        lines = [Line(row, first_page and number) for number, page in enumerate(pages, 1) for row in page.split("\n")]
    keeps_squares = "□" in text or "☐" in text  # beside them ■ is a tick, not a bullet
    lines = [
        replace(line, text=strip_markup(line.text.strip(" "), keeps_squares))
        for line in lines
        if not is_rule(line.text)
    ]
    lines = [line for line in lines if line.text.strip()]
    return RawDocument("text", tidy_unplaced(lines, notices), first_page and len(pages), notices)
