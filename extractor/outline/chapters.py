"""Which markers open chapters: the best ascending chain, so that 一、 inside chapter 十七 stays inside."""

import re
from dataclasses import dataclass

from rapidfuzz import fuzz

from extractor.language.markers import annex_label
from extractor.outline.blocks import Block
from extractor.outline.contents import Contents
from extractor.outline.topics import topic_of_title

_SIGNATURE_PAGE = re.compile(
    r"[（(【]?(?:本页|此页|以下|下接).{0,90}(?:无正文|签[署字章]|盖章)|（本页为|.{0,60}签[署字章]页[）)]?$"
)
_SIGNATURE_LINE = re.compile(r"(?:基金[管托][理管]人|[甲乙]方)[^。；]{0,50}[（(][^（）]{0,12}章[）)]")
_CLOSING_SUMMARY = re.compile("[^，。；]{0,60}基金合同》?的?(?:内容)?摘要")
_LONGEST_SKIP = 6
_LEAST_TOPICS = 3


@dataclass(slots=True)
class _Link:
    index: int
    value: int
    score: float
    previous: "_Link | None"


def find_chapters(blocks: list[Block], contents: Contents) -> list[int]:
    """Indexes of the blocks that open chapters."""
    by_style: dict[tuple[str, str], list[int]] = {}
    for index, block in enumerate(blocks):
        if block.marker and block.start >= contents.end:
            by_style.setdefault(block.marker.readings[0].family, []).append(index)
    listed = {entry.reading.value: entry.title for entry in contents.entries}
    chains: dict[tuple[str, str], list[int]] = {}
    topics: dict[tuple[str, str], int] = {}
    most = 0
    for style, indexes in by_style.items():
        if most < _LEAST_TOPICS or _count_topics(blocks, indexes) >= most / 2:  # else no chain of it is a rival
            chains[style] = _best_chain(blocks, indexes, listed)
            topics[style] = _count_topics(blocks, chains[style])
            most = max(most, topics[style])
    if not chains:
        return []
    rivals = [style for style in chains if most < _LEAST_TOPICS or topics[style] >= most / 2]
    if contents.entries and contents.entries[0].reading.family in rivals:
        return chains[contents.entries[0].reading.family]
    return chains[min(rivals, key=lambda style: (len(chains[style]) < 2 and style[0] != "han", chains[style][0]))]


def unnumbered_chapters(blocks: list[Block], chapters: list[int], contents: Contents) -> list[int]:
    """Titles that stand where a number is missing from the sequence: OCR easily loses a thin 一."""
    topics = {_topic(blocks[index]) for index in chapters} | {"other"}
    found, start, expected = [], 0, 1
    for end in chapters:
        marker = blocks[end].marker
        value = marker.readings[0].value if marker else expected
        for index in range(start, end):
            block = blocks[index]
            plain = (
                not block.marker and block.start >= contents.end and len(block.words) < 24 and "：" not in block.words
            )
            if expected < value and plain and (topic := _topic(block)) not in topics:
                found.append(index)
                topics.add(topic)
                expected += 1
        start, expected = end + 1, value + 1
    return found


def _topic(block: Block) -> str:
    return topic_of_title(block.title) if block.title else "other"


def _count_topics(blocks: list[Block], indexes: list[int]) -> int:
    return len({_topic(blocks[index]) for index in indexes} - {"other"})


def _best_chain(blocks: list[Block], indexes: list[int], listed: dict[int, str]) -> list[int]:
    best: dict[int, _Link] = {}
    for index in indexes:
        block = blocks[index]
        value = block.marker.readings[0].value if block.marker else 0
        worth = 1 + 2 * bool(block.title) + 2 * (_topic(block) != "other")
        worth += 6 * (value in listed and fuzz.ratio(listed[value], block.words[:80]) > 80)
        link = _Link(index, value, worth - min(value - 1, 3), None)
        for earlier in filter(None, map(best.get, range(value - _LONGEST_SKIP, value + 1))):
            # A number used twice, or one skipped, is a slip that only a real title makes up for.
            cost = {0: 4.5, 1: 0}.get(value - earlier.value, 2.5)
            if earlier.value == value and not _may_repeat(blocks[earlier.index], block):
                continue
            if earlier.score + worth - cost > link.score:
                link = _Link(index, value, earlier.score + worth - cost, earlier)
        if value not in best or link.score > best[value].score:
            best[value] = link
    chain = []
    step: _Link | None = max(best.values(), key=lambda link: link.score)
    while step:
        chain.append(step.index)
        step = step.previous
    return chain[::-1]


def _may_repeat(first: Block, second: Block) -> bool:
    late = second.marker is not None and second.marker.readings[0].value > 8
    return late and len({_topic(first), _topic(second), "other"}) == 3


def find_annexes(blocks: list[Block], chapters: list[int]) -> list[int]:
    """Annex headings after which no titled chapter follows."""
    titled = [index for index in chapters if _topic(blocks[index]) != "other"] or chapters[:1]
    after = titled[-1] if titled else len(blocks)
    found = [
        index
        for index in range(after + 1, len(blocks))
        if (annex_label(blocks[index].words) or _CLOSING_SUMMARY.fullmatch(blocks[index].words))
        and not blocks[index].marker
    ]
    # A list of the annexes' names, one after another, is not the annexes.
    return [index for index in found if index + 1 not in found and (index - 1 not in found or index == found[-1])]


def is_signature(block: Block) -> bool:
    return (
        not block.marker
        and len(block.words) < 150
        and bool(_SIGNATURE_PAGE.match(block.words) or _SIGNATURE_LINE.match(block.words))
    )
