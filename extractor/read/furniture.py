"""Running headers, footers and page numbers, found by position and repetition."""

import re
from collections import Counter
from statistics import median

from extractor.language.characters import unify
from extractor.language.markers import read_marker
from extractor.read.lines import Line, Page, PlacedLine
from extractor.read.pdf.footnotes import find_footnotes, place_footnotes
from extractor.read.settings import SETTINGS

_FIGURE = r"(?:\d{1,4}|[IVXivx]{1,6}|[Ⅰ-ⅻ])"
PAGE_NUMBER = re.compile(
    rf"[-—–－·~ ]{{0,3}}(?:{_FIGURE}(?: ?/ ?\d{{1,4}})?|\d{{1,2}}(?:-\d{{1,3}}){{1,3}})[-—–－·~ ]{{0,3}}"
    r"|(?:共\d+页[，,/ ]?)?第[\d一二三四五六七八九十]{1,4}页(?:[，,/ ]?[（(]?共\d+页[）)]?)?|Page ?\d+(?: ?of ?\d+)?"
)
_EDGE_LINES = 3
_SLOT_POINTS = 6
_LEAST_RECURRENCES = 3
_SET_APART = 2.2  # font sizes between a header and the text


def body_lines(pages: list[Page]) -> list[Line]:
    """The pages' lines without their furniture, each measured against the text's margins."""
    sizes = [line.size for page in pages for line in page.lines]
    if not sizes:
        return []
    for page in pages:
        find_footnotes(page)
    for from_top in (True, False):
        _strip_edge(pages, from_top, median(sizes))
    place_footnotes(pages)
    return measure(pages)


def _strip_edge(pages: list[Page], from_top: bool, body_size: float) -> None:
    edges = [_edge(page, from_top) for page in pages]
    candidates = [candidate for edge in edges for candidate in edge]
    enough = max(2, sum(bool(page.lines) for page in pages) * SETTINGS.recurrence)
    recurrences = Counter((wording, slot) for _, wording, slot in candidates)

    anywhere = Counter(edge[0][1] for edge in edges if edge)  # a page may be cropped or shrunk unlike the rest

    def recurs(wording: str, slot: int) -> int:
        return sum(recurrences[wording, slot + step] for step in (-1, 0, 1))

    # A height at which most pages carry small or repeated words holds a header, even one that changes by chapter.
    apart = Counter(
        slot
        for line, wording, slot in candidates
        if not re.search("[，。；]", wording) and (line.size < 0.93 * body_size or recurs(wording, slot) > 1)
    )
    prose = Counter(slot for _, wording, slot in candidates if re.search("[，。；]", wording))
    numbered = any(wording == "#" for _, wording, _ in candidates)
    for page, edge in zip(pages, edges, strict=True):
        for rank, (line, wording, slot) in enumerate(edge):
            band = sum(apart[slot + step] for step in (-1, 0, 1)) >= enough and not prose[slot]
            opens_chapter = read_marker(line.text) and line.size >= body_size and recurs(wording, slot) == 1
            lone_number = wording == "#" and rank == 0 and numbered
            displaced = rank == 0 and anywhere[wording] >= max(_LEAST_RECURRENCES, enough)
            if not (lone_number or displaced or recurs(wording, slot) >= enough or (band and not opens_chapter)):
                break
            page.lines.remove(line)


def _edge(page: Page, from_top: bool) -> list[tuple[PlacedLine, str, int]]:
    edge = []
    lines = (page.lines if from_top else page.lines[::-1])[:_EDGE_LINES]
    for line in lines:
        distance = line.middle if from_top else page.height - line.middle
        # A page printed smaller than its sheet has its header further in.
        outermost = line is lines[0] and len(lines) > 1 and abs(lines[1].middle - line.middle) > _SET_APART * line.size
        if line.footnote:
            break
        if distance < page.height * SETTINGS.margin_zone * (1.8 if outermost and line.size < lines[1].size else 1):
            words = re.sub(r"\s", "", unify(line.text))
            wording = "#" if PAGE_NUMBER.fullmatch(words) else re.sub(r"\d+|[IVX]+$", "0", words)
            edge.append((line, wording, round(distance / _SLOT_POINTS)))
    return edge


def _margins(lines: list[PlacedLine]) -> tuple[float, float]:
    lefts, rights = sorted(line.left for line in lines), sorted(line.right for line in lines)
    return lefts[len(lefts) // 10], rights[len(rights) * 17 // 20]


def measure(pages: list[Page]) -> list[Line]:
    by_height: dict[int, list[PlacedLine]] = {}
    for page in pages:
        if page.lines:
            by_height.setdefault(round(page.height / 40), []).extend(page.lines)
    margins = {height: _margins(placed) for height, placed in by_height.items()}
    lines = []
    for page in filter(lambda page: page.lines, pages):
        left, right = margins[round(page.height / 40)]
        width = max(right - left, 1)
        # Scans and mirrored margins shift the text from page to page.
        wide = [line.left for line in page.lines if line.right - line.left > 0.97 * width]
        left = median(wide) if len(wide) > 2 else left
        for line in page.lines:
            indented = line.left - left > SETTINGS.indent * line.size
            lines.append(Line(line.text, page.number, (line.right - left) / width, indented, line.ocr, line.footnote))
    if sum(bool(line.indented) and (line.fill or 0) > SETTINGS.full_line for line in lines) < len(lines) / 40:
        for unindented in lines:
            unindented.indented = None
    return lines
