"""The section tree of a numbered document."""

from collections.abc import Callable

from extractor.language.markers import annex_label
from extractor.model.agreement import Section
from extractor.model.base import Topic
from extractor.outline.blocks import Block
from extractor.outline.chapters import find_annexes, find_chapters, is_signature, unnumbered_chapters
from extractor.outline.contents import Contents
from extractor.outline.covers import cover_kind
from extractor.outline.nesting import Node, nest
from extractor.outline.topics import are_fund_titles, topic_of_fund_title, topic_of_text, topic_of_title

PageAt = Callable[[int], int | None]


def build_tree(text: str, blocks: list[Block], contents: Contents, page_at: PageAt) -> list[Section]:
    chapters = find_chapters(blocks, contents)
    chapters = sorted(chapters + unnumbered_chapters(blocks, chapters, contents))
    annexes = find_annexes(blocks, chapters)
    starts = [index for index in chapters if not annexes or index < annexes[0]] + annexes
    nodes = []
    for number, (start, end) in enumerate(zip(starts, [*starts[1:], len(blocks)], strict=False), 1):
        body = blocks[start + 1 : end]
        if number >= len(starts) - len(annexes):
            body = body[: next((index for index, block in enumerate(body) if is_signature(block)), len(body))]
        nodes.append(nest(blocks[start], body))
    of_fund = bool(nodes) and are_fund_titles(list(map(_title, nodes)), cover_kind(text[: nodes[0].block.start]))
    sections = []
    for number, (start, node) in enumerate(zip(starts, nodes, strict=True), 1):
        if start in annexes:
            topic: Topic = "summary" if of_fund and "摘要" in node.block.words else "annex"
        else:
            topic = _topic(node, text, contents, of_fund)
        sections.append(_section(node, f"s{number}", topic, page_at))
    return sections


def _title(node: Node) -> str:
    return node.block.title or node.block.words[:30].split("。")[0].split("，")[0]


def _topic(node: Node, text: str, contents: Contents, of_fund: bool) -> Topic:
    value = node.block.marker.readings[0].value if node.block.marker else 0
    listed = next((entry.title for entry in contents.entries if entry.reading.value == value), "")
    title = _title(node)
    for candidate in (title, listed if title in listed else ""):
        if (topic := (topic_of_fund_title if of_fund else topic_of_title)(candidate)) != "other":
            return topic
    return "other" if of_fund else topic_of_text(text[node.block.start : node.end])


def _section(node: Node, section_id: str, topic: Topic, page_at: PageAt) -> Section:
    block = node.block
    if block.marker:
        label, title = block.marker.label, block.title
    else:
        label = annex_label(block.words) or ""
        title = block.words[len(label) :].strip("：、. \t") or None
    return Section(
        id=section_id,
        label=label,
        title=title,
        topic=topic,
        page=page_at(block.start),
        start=block.start,
        end=node.end,
        children=[_section(child, f"{section_id}.{n}", topic, page_at) for n, child in enumerate(node.children, 1)],
    )
