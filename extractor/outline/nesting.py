"""Levels inside a chapter, inferred from the sequence of the numbers."""

import re
from dataclasses import dataclass, field

from extractor.language.markers import Reading
from extractor.outline.blocks import Block
from extractor.read.settings import SETTINGS

# A paragraph that speaks of the list above it, or opens the next one, belongs to the list's parent.
_CLOSES_LIST = re.compile("上述|前述|前款|以上|之外的(?:因素|原因)|^除|生效之?日起|：$")


@dataclass(slots=True)
class Node:
    block: Block
    reading: Reading | None
    end: int
    paragraphs: int = 1
    children: list["Node"] = field(default_factory=list)


def nest(heading: Block, blocks: list[Block]) -> Node:
    root = Node(heading, None, heading.end)
    path = [root]
    closed: list[Node] = []  # the item that a closing paragraph ended; its list may yet go on
    marked = [block for block in blocks if block.marker]
    following = {id(block): after for block, after in zip(marked, marked[1:], strict=False)}  # noqa: RUF007
    for index, block in enumerate(blocks):
        if block.marker:
            depth, reading = _place(path + closed, block, following.get(id(block)), len(path))
            path = (path + closed)[: min(depth, SETTINGS.max_nesting - 1)]
            if closed and path[-1].children and path[-1].children[-1] is closed[0] and reading.value > 1:
                closed[0].end = path[-1].end
            closed = []
            node = Node(block, reading, block.end)
            path[-1].children.append(node)
            path.append(node)
        elif block.is_footnote:
            pass  # it stays with the paragraph that bears its mark, and shapes no list
        elif not closed and (_closes_list(path, block) or _opens_next_list(path, block, blocks[index + 1 : index + 2])):
            closed = [path.pop()]
        else:
            path[-1].paragraphs += 1
        for open_node in path:
            open_node.end = block.end
    return root


def _closes_list(path: list[Node], block: Block) -> bool:
    if len(path) < 3 or path[-1].paragraphs > 1 or path[-1].block.words.endswith("：") or path[-1].block.title:
        return False
    siblings = path[-2].children
    plain = sum(sibling.paragraphs == 1 for sibling in siblings)
    return len(siblings) >= 3 and plain >= 0.8 * len(siblings) and bool(_CLOSES_LIST.search(block.words))


def _opens_next_list(path: list[Node], block: Block, following: list[Block]) -> bool:
    """Whether the paragraph leads in to a second list that is numbered like the one above it."""
    last, marker = path[-1].reading, following[0].marker if following else None
    if not (last and marker and last.value > 1 and block.words.endswith("：")) or path[-1].block.title:
        return False
    return any(reading.value == 1 and reading.style == last.style for reading in marker.readings)


def _place(path: list[Node], block: Block, following: Block | None, open_depth: int) -> tuple[int, Reading]:
    """The depth at which a marker stands, and how it is read."""
    readings = list(block.marker.readings if block.marker else ())
    next_values = (
        {(r.numerals, r.value) for r in following.marker.readings} if following and following.marker else set()
    )
    if len(readings) > 1 and readings[1].value == 1 and (readings[1].numerals, 2) in next_values:
        readings = readings[1:]  # i followed by ii is Roman, even after h
    levels = [(depth, node.reading) for depth, node in enumerate(path) if node.reading][::-1]
    for likeness in ("style", "family"):
        for depth, level in levels:
            for reading in readings:
                if getattr(level, likeness) == getattr(reading, likeness) and level.value == reading.value - 1:
                    return depth, reading
    reading = min(readings, key=lambda reading: reading.value)
    alike = [(depth, level) for depth, level in levels if level.style == reading.style]
    if reading.value > 1:
        alike = alike or [
            (d, level) for d, level in levels if level.family == reading.family and level.value < reading.value
        ]
        skipped = [depth for depth, level in alike if level.value <= reading.value]
        return next(iter(skipped or [depth for depth, _ in alike]), open_depth), reading
    parent = path[open_depth - 1]
    leads_in = parent.paragraphs == 1 and not parent.children and parent.block.words.endswith("：")
    titled = parent.block.title and alike and alike[0][0] < open_depth - 1
    if alike and not (leads_in or titled):
        return alike[0][0], reading  # the list starts again
    # （一） never stands below 1、 unless that item leads in to it.
    if reading.numerals == "han" and not leads_in and reading.form == "()":
        outer = [depth for depth, level in levels if level.numerals in ("han", "dotted") or level.form == "条"]
        return min(open_depth, outer[0] + 1 if outer else 1), reading
    return open_depth, reading
