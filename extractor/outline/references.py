"""Cross-references, resolved to sections."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

from extractor.language.citations import CITATION, DIVISION, ITEM, JOIN, is_count
from extractor.language.markers import Reading, ordinal_readings, read_marker
from extractor.language.patterns import pattern
from extractor.model.agreement import Reference, Section, walk
from extractor.outline.document import Document, Statement

_TOKEN = pattern(rf"(?P<join>{JOIN})?(?:中的?|的|之)?第?(?P<item>{ITEM})(?P<division>{DIVISION})?")
_CUE = re.compile("第|[）①-⑳]|[项款条]")
_OTHER_DOCUMENT = re.compile(r"(?:(?<!托管协议)》|基金合同[“”]?|招募说明书|办法|(?<!方)法|通知|指引|准则)[“（]?的?中?$")
_THIS_AGREEMENT = re.compile("(?:协议》?|本合同)的?$")


@dataclass(frozen=True, slots=True)
class _Step:
    printed: str
    readings: tuple[Reading, ...]
    bracketed: bool
    division: str | None


def find_references(document: Document) -> list[Reference]:
    resolver = _Resolver(document)
    references = []
    for statement in document.statements:
        if not _CUE.search(statement.text):
            continue
        for found in CITATION.finditer(statement.text):
            before = statement.text[: found.start()]
            if is_count(found[0]) or _OTHER_DOCUMENT.search(before) or before.count("《") > before.count("》"):
                continue
            paths = _paths(found[0])
            targets = resolver.resolve(paths, statement, bool(_THIS_AGREEMENT.search(before)))
            references.append(
                Reference(
                    start=statement.start + found.start(),
                    end=statement.start + found.end(),
                    targets=list(dict.fromkeys(target.id for target in targets if target)),
                    missing=["".join(s.printed for s in path) for path, t in zip(paths, targets, strict=True) if not t],
                )
            )
    return references


def _paths(words: str) -> list[list[_Step]]:
    """第十五条第（九）款 is one path of two steps; （3）、（4） is two paths of one."""
    paths: list[list[_Step]] = []
    for token in _TOKEN.finditer(words):
        item = token["item"]
        form = "()" if item[0] == "（" else ")" if item[-1] == "）" else "、"
        dotted = [Reading("dotted", str(item.count(".") + 1), int(item.split(".")[-1]))] if "." in item else []
        step = _Step(item, tuple(dotted or ordinal_readings(item.strip("（）"), form)), form != "、", token["division"])
        if not step.readings:
            continue
        if not paths:
            paths.append([step])
        elif not token["join"]:
            paths[-1].append(step)
        else:
            last = paths[-1]
            style = step.readings[0].style
            depth = max((n for n, s in enumerate(last) if s.readings[0].style == style), default=0)
            if re.search("[至到~～—–-]", token["join"]):
                first = last[depth].readings[0]
                for value in range(first.value + 1, min(step.readings[0].value, first.value + 60)):
                    between = _Step(f"（{value}）", (Reading(first.numerals, first.form, value),), step.bracketed, None)
                    paths.append([*last[:depth], between])
            paths.append([*last[:depth], step])
    return paths


class _List:
    """The children of one section, indexed by their numbers."""

    def __init__(self, items: list[Section]) -> None:
        self.starts = [item.start for item in items]
        self.label = items[0].label if items else ""
        self._items = items

    @cached_property
    def _readings(self) -> list[tuple[Reading, Section]]:
        """Read on first use: most lists are never cited."""
        marked = ((read_marker(item.label), item) for item in self._items)
        return [(reading, item) for marker, item in marked if marker for reading in marker.readings]

    @cached_property
    def styles(self) -> set[tuple[str, str]]:
        return {reading.style for reading, _ in self._readings}

    @cached_property
    def _by_number(self) -> dict[tuple[str | None, int], list[Section]]:
        by_number: dict[tuple[str | None, int], list[Section]] = {}
        for reading, item in self._readings:
            for numerals in (reading.numerals, None):
                by_number.setdefault((numerals, reading.value), []).append(item)
        return by_number

    def item(self, step: _Step, offset: int, any_numerals: bool) -> Section | None:
        keys = [*((r.numerals, r.value) for r in step.readings), *([(None, step.readings[0].value)] * any_numerals)]
        fitting = next(filter(None, map(self._by_number.get, keys)), None)
        # Where a list starts again, the latest item before the citation is meant.
        return fitting[max(0, bisect_right(fitting, offset, key=lambda item: item.start) - 1)] if fitting else None

    def distance(self, offset: int) -> tuple[bool, int]:
        """Lists that start before the offset come first, the nearest of them first."""
        return self.starts[0] > offset, abs(offset - self.starts[max(0, bisect_right(self.starts, offset) - 1)])


class _Resolver:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._chapters = _List(document.sections)
        self._by_label = {node.label.rstrip(".、"): node for node in reversed(document.nodes)}
        self._lists = {node.id: _List(node.children) for node in document.nodes if node.children}
        self._by_chapter = {
            chapter.id: [self._lists[node.id] for node in walk([chapter]) if node.children]
            for chapter in document.sections
        }

    def resolve(self, paths: list[list[_Step]], statement: Statement, from_top: bool) -> list[Section | None]:
        if not paths:
            return []
        head, offset = paths[0][0], statement.start
        if "." in head.printed:  # a dotted number is its own address
            return [self._dotted(path, offset) for path in paths]
        chapter = self._document.lineage(statement.section)[0]
        lists = sorted(self._by_chapter[chapter.id], key=lambda items: items.distance(offset))
        names_chapter = head.division in ("条", "章", "部分") and not head.bracketed
        by_number = names_chapter and (from_top or head.readings[0].numerals == "han")
        if by_number:
            lists = [*(items for items in lists if items.label.endswith(head.division or "")), self._chapters]
        best: list[Section | None] = [None] * len(paths)
        best_score = 0.0
        for items in lists:
            found = [self._follow(path, items, offset, by_number) for path in paths]
            score = sum(map(bool, found)) * (1 if head.readings[0].style in items.styles or not head.bracketed else 0.9)
            if len(paths) == 1 and found[0] and found[0].start <= offset < found[0].end:
                score /= 2  # a clause seldom cites itself
            if score > best_score:
                best, best_score = found, score
            if best_score == len(paths):
                break
        # 第二项 may cite （2）; the numerals are given up only where nothing else fits.
        if not best_score and lists and not head.bracketed and not by_number:
            return [self._follow(path, lists[0], offset, True) for path in paths]
        return best

    def _dotted(self, path: list[_Step], offset: int) -> Section | None:
        node = self._by_label.get(path[0].printed)
        return self._follow(path[1:], self._lists.get(node.id), offset, True) if node and path[1:] else node

    def _follow(self, path: list[_Step], items: _List | None, offset: int, any_numerals: bool) -> Section | None:
        node = None
        for depth, step in enumerate(path):
            node = items.item(step, offset, any_numerals or depth > 0) if items else None
            items = self._lists.get(node.id) if node else None
        return node
