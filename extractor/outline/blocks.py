"""Paragraphs with their markers; items run into one line become blocks of their own."""

import re
from dataclasses import dataclass
from functools import cached_property

from extractor.language.markers import FOOTNOTE, Marker, read_marker
from extractor.language.sentences import is_heading, mask_asides

_AFTER_STOP = re.compile(r"[。；：][ \t]?(?=[（(第①-⑳⑴-⒛\d一二三四五六七八九十a-zA-Z])")
_FIRST_CHILD = re.compile(r"（一）")


@dataclass
class Block:
    start: int
    end: int
    marker: Marker | None
    words: str  # without the marker

    @property
    def words_start(self) -> int:
        return self.end - len(self.words)

    @property
    def is_footnote(self) -> bool:
        return self.words.startswith(FOOTNOTE)

    @cached_property
    def title(self) -> str | None:
        return self.words.rstrip("：") if is_heading(self.words) else None


def split_blocks(text: str) -> list[Block]:
    blocks = []
    offset = 0
    latest: dict[tuple[str, str], int] = {}
    for paragraph in text.split("\n"):
        opening = read_marker(paragraph)
        latest.update({reading.family: reading.value for reading in opening.readings} if opening else {})
        cuts = [(0, opening), *_run_in_items(paragraph, opening, latest)]
        for (start, marker), end in zip(cuts, [*(cut[0] for cut in cuts[1:]), len(paragraph)], strict=True):
            words = paragraph[start + len(marker.label if marker else "") : end].lstrip()
            blocks.append(Block(offset + start, offset + end, marker, words))
        offset += len(paragraph) + 1
    return blocks


def _run_in_items(
    paragraph: str, opening: Marker | None, latest: dict[tuple[str, str], int]
) -> list[tuple[int, Marker | None]]:
    """Markers inside a line count only in sequence: a lone （1） is a citation or a figure."""
    if paragraph.startswith(FOOTNOTE):
        return []
    starts = [found.end() for found in _AFTER_STOP.finditer(paragraph)]
    if opening and (child := _FIRST_CHILD.search(paragraph, len(opening.label) + 2, 40)):
        title = paragraph[len(opening.label) : child.start()]
        starts += [child.start()] if is_heading(title) and not title.endswith(("第", "述", "、")) else []
    if opening and paragraph.startswith(("（1）", "①"), len(opening.label)):
        starts.append(len(opening.label))
    candidates = [(start, marker) for start in sorted(set(starts)) if (marker := read_marker(paragraph, start))]
    if not candidates:
        return []
    masked = mask_asides(paragraph)
    present = {(reading.family, reading.value) for _, marker in candidates for reading in marker.readings}
    items: list[tuple[int, Marker | None]] = []
    for start, marker in candidates:
        if (masked[start - 1] == "□" and not (opening and start == len(opening.label))) or marker.label.endswith(
            ("条", "章", "部分")
        ):
            continue
        for reading in marker.readings:
            follows = latest.get(reading.family) == reading.value - 1 and paragraph[start - 1] != "："
            opens = reading.value == 1 and ((reading.family, 2) in present or paragraph[start] in "（(①")
            if (follows or opens) and reading.numerals != "dotted":
                latest[reading.family] = reading.value
                items.append((start, marker))
                break
    return items
