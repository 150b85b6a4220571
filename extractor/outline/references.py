"""Cross-references, resolved to sections: 上述第（3）、（4）项, 第b、l、r、s项, 第十五条第（九）款."""

import re
from dataclasses import dataclass

from extractor.language.markers import HAN_ORDINAL, Reading, ordinal_readings, read_marker
from extractor.model.agreement import Reference, Section
from extractor.outline.document import Document, Statement

_ORDINAL = rf"(?:{HAN_ORDINAL}|\d{{1,3}}|[ivx]{{2,4}}|[A-Za-z](?![A-Za-z]))"
_BRACKETED = rf"(?:（{_ORDINAL}）|\d{{1,2}}）|[①-⑳])"
_ITEM = rf"(?:{_BRACKETED}|{_ORDINAL}(?:\.\d\d?)?)"
_DIVISION = "(?:部分|小?[章节条款项点目])"
_JOIN = "(?:以及|[、，和及或与至到~～—–-]{1,2})"
_REFERENCE = re.compile(
    rf"(?:第(?={_ITEM}(?:{_DIVISION}|{_JOIN}第?{_ITEM}))|第(?={_BRACKETED})"
    rf"|(?:(?<=上述|前述|前款|以上|下述|本条|本款)|(?<=[除对]))(?={_BRACKETED}|{_ITEM}(?:{_JOIN}{_ITEM}){{0,20}}[项款条])"
    rf"|(?<=[^\d])(?={_BRACKETED}(?:{_JOIN}{_BRACKETED}){{0,20}}[项款条]))"
    rf"{_ITEM}{_DIVISION}?(?:(?:{_JOIN}|中的?|的|之)?第{_ITEM}{_DIVISION}?"
    rf"|(?:{_JOIN}|中的?|的|之)?{_BRACKETED}{_DIVISION}?|[、和及或至~～—–-]{_ITEM}(?![个%年日月天名万亿]){_DIVISION}?){{0,40}}"
)
_TOKEN = re.compile(rf"(?P<join>{_JOIN})?(?:中的?|的|之)?第?(?P<item>{_ITEM})(?P<division>{_DIVISION})?")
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
        for found in _REFERENCE.finditer(statement.text):
            before = statement.text[: found.start()]
            counts = not re.search(f"[）①-⑳]|{_DIVISION}", found[0])
            if counts or _OTHER_DOCUMENT.search(before) or before.count("《") > before.count("》"):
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
        dotted = [Reading("dotted", "2", int(item.split(".")[1]))] if "." in item else []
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


class _Resolver:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._readings = {
            node.id: marker.readings if (marker := read_marker(node.label)) else () for node in document.nodes
        }

    def resolve(self, paths: list[list[_Step]], statement: Statement, from_top: bool) -> list[Section | None]:
        if not paths:
            return []
        head = paths[0][0]
        names_chapter = head.division in ("条", "章", "部分") and not head.bracketed
        lists = self._lists_near(statement)
        if names_chapter:
            articles = [items for items in lists if items[0].label.endswith(head.division or "")]
            by_number = from_top or head.readings[0].numerals == "han"
            lists = [*articles, self._document.sections] if by_number else lists
        else:
            lists = [items for items in lists if any(self._fits(item, head, any_value=True) for item in items)]
        best: list[Section | None] = [None] * len(paths)
        best_score = 0.0
        for items in lists:
            found = [self._follow(path, items, statement.start, names_chapter) for path in paths]
            exact = any(head.readings[0].style == r.style for r in self._readings[items[0].id])
            score = sum(map(bool, found)) * (1 if exact or not head.bracketed else 0.9)
            if any(target and target.start <= statement.start < target.end and len(paths) == 1 for target in found):
                score /= 2  # a clause seldom cites itself
            if score > best_score:
                best, best_score = found, score
        return best

    def _lists_near(self, statement: Statement) -> list[list[Section]]:
        """The chapter's lists: those that start before the statement, nearest first, and then the rest."""
        chapter = self._document.lineage(statement.section)[0]
        lists, pending = [], [chapter]
        while pending:
            if children := pending.pop().children:
                lists.append(children)
                pending += children

        def distance(items: list[Section]) -> tuple[bool, int]:
            gap = min(
                abs(statement.start - item.start) for item in items if item.start <= statement.start or item is items[0]
            )
            return items[0].start > statement.start, gap

        return sorted(lists, key=distance)

    def _follow(self, path: list[_Step], items: list[Section], offset: int, loosely: bool) -> Section | None:
        node = None
        for step in path:
            fitting = [item for item in items if self._fits(item, step)]
            if not fitting and (node or loosely):
                fitting = [
                    item for item in items if any(r.value == step.readings[0].value for r in self._readings[item.id])
                ]
            if not fitting:
                return None
            # Where a list starts again, the latest item before the citation is meant.
            node = next((item for item in reversed(fitting) if item.start <= offset), fitting[0])
            items = node.children
        return node

    def _fits(self, item: Section, step: _Step, any_value: bool = False) -> bool:
        return any(
            own.numerals == cited.numerals and (any_value or own.value == cited.value)
            for own in self._readings[item.id]
            for cited in step.readings
        )
