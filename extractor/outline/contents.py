"""The contents page: a run of chapter numbers with no sentence between them."""

import re
from dataclasses import dataclass

from extractor.language.markers import HAN_ORDINAL, Reading, read_marker
from extractor.language.patterns import pattern

_ENTRY = pattern(
    rf"(?m)(?<![一二三四五六七八九十第（(])(?:第(?:{HAN_ORDINAL}|\d\d?)(?:部分|章|节|条)|{HAN_ORDINAL}[、.])"
    rf"|^(?:\d\d?[、.]|[（(]{HAN_ORDINAL}[）)])"
)
_LEADER_SIGNS = ".…·．。-_ \t"
# OCR reads the first dot of a leader as a full stop.
_LEADERS = pattern(rf"[.…·．。]{{2,}}|。(?=\t|\n{HAN_ORDINAL}、[^\n。]{{0,30}}。?[.\t])")
_LEAST_ENTRIES = 4
_FRONT_MATTER = 30_000  # characters within which a contents page starts


@dataclass(frozen=True, slots=True)
class Entry:
    reading: Reading
    label: str
    title: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Contents:
    entries: list[Entry]
    end: int

    def holds(self, offset: int) -> bool:
        return bool(self.entries) and self.entries[0].start <= offset < self.end


def find_contents(text: str) -> Contents:
    front = _LEADERS.sub(lambda found: "." * len(found[0]), text[:_FRONT_MATTER])
    runs: dict[tuple[str, str], list[tuple[int, str, Reading]]] = {}
    finished = []
    for found in _ENTRY.finditer(front):
        if not (marker := read_marker(front, found.start())):
            continue
        reading = marker.readings[0]
        run = runs.setdefault(reading.style, [])
        if run and (reading.value <= run[-1][2].value or re.search("[。；]", front[run[-1][0] : found.start()])):
            finished.append(run)
            run = runs[reading.style] = []
        run.append((found.start(), marker.label, reading))
    for run in sorted([*finished, *runs.values()]):
        if len(run) >= _LEAST_ENTRIES and run[0][2].value <= 2 and (contents := _as_contents(text, front, run)):
            return contents
    return Contents([], 0)


def _as_contents(text: str, front: str, run: list[tuple[int, str, Reading]]) -> Contents | None:
    entries = []
    for (start, label, reading), following in zip(run, [*(item[0] for item in run[1:]), len(front)], strict=True):
        line = front[start:following].split("\n")[0][:300]
        words = re.split(r"\.{2}|\t\d|\d{1,4}(?=[鉴附])", line[len(label) :])[0]
        title = words.strip().rstrip("0123456789").strip(_LEADER_SIGNS)
        entries.append(Entry(reading, label, title, start, start + len(line)))
    end = entries[-1].end
    paged = sum(front[entry.start : entry.end].rstrip()[-1:].isdigit() for entry in entries) > len(entries) / 2
    announced = "目录" in front[max(0, entries[0].start - 300) : entries[0].start]
    recurring = sum(bool(entry.title) and entry.title in text[end:] for entry in entries) > len(entries) / 2
    if not (paged or announced or (recurring and not re.search(r"^\S{1,4}[、.]", front[: entries[0].start], re.M))):
        return None
    # Annexes and sub-headings may be listed after the last chapter.
    while more := re.match(
        r"\n(?:附[件录][^\n。]{0,200}|[^\n。]{0,100}(?:\.{3}|\t)[^\n。]{0,200}\d)(?=\n|$)", front[end:]
    ):
        end += more.end()
    return Contents(entries, end)
