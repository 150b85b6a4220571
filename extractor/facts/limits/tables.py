"""Limits set out in a table. Each figure is put in words with its row and heading, and read as any sentence is."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, zip_longest

from extractor.facts.limits.bounds import BASES, COMPARATOR, find_bounds, name_base
from extractor.facts.limits.cures import period_of
from extractor.facts.limits.phases import phases_in
from extractor.language.patterns import Vocabulary, pattern
from extractor.language.quantities import RATING, find_quantities
from extractor.language.sentences import LONGEST_QUOTE, Span, trim
from extractor.model.base import Period
from extractor.outline.blocks import Block
from extractor.outline.document import Document

_COLUMNS = Vocabulary(
    {
        "serial": "^(?:序号|编号|项次|序|条款)$",
        "cure": "(?:调整|纠正|整改)(?:期|时[限间])|宽限|被动超",
        "remark": "备注|说明|例外|豁免|依据",
        "base": "^(?:计算|比较|计量)?(?:基准|基数|分母|口径)",
        "unit": "^单位$",
        "case": "^(?:适用)?(?:时间段?|期间|时期|年份|阶段|条件|情形)$",
        "aim": "中枢|目标(?:值|比例|配置)|实际|当前|预警",
    }
)
_LABELS = (None, "base", "unit", "case")  # the columns whose words go into the sentence
_UNIT = "%|倍|天|日|个月|年|[万亿]?元"
_NUMBER = r"\d[\d,]*(?:\.\d+)?"
_BARE_FIGURE = pattern(rf"(?:{COMPARATOR}|[<>])?{_NUMBER}(?:[-~～–—至]{_NUMBER})?")
_LONE_RATING = pattern(f"{COMPARATOR}?{RATING}级?(?:（含）)?(?:及?以上)?")
_ENDS_A_FIGURE = pattern("(?:（含）)?(?:以[内上下])?[。；]?$")
_UNIT_STATED = pattern(f"(?:[（/]|单位[：为]?|^)({_UNIT})(?:）|$)")
_SERIAL = pattern(r"（?[\d一二三四五六七八九十]{1,3}[）、.]?")
_BLANK = pattern("[-—–/无]*|不适用|不限")
_A_TIME = pattern(r"\d{4}[年.\-/]|生效|(?:以[前后]|之[前后]|起|时)$")
_SHARE_OF = pattern("占(?!比)(.+?)(?:的?(?:比例|比重|比率|上限|下限)|（|$)")
_BRACKETED = pattern("（([^（）]+)）")
# What is left of a label without these is the name of the thing measured.
_HEADING_WORDS = pattern(
    f"占(?!比).*|{COMPARATOR}|（[^（）]*）|最[高低]|(?:投资|持仓|配置|监控|监督|控制)?(?:比例|占比|限制|限额|范围|区间|要求|标准|阈值|指标|数?值)"
    "|在?(?:开放|封闭)期[内间]?|[的<>]"
)
_SIGNS = {"<": "≤", ">": "≥"}
_LONGEST_FIGURE_CELL = 24  # characters; a longer cell is a sentence


@dataclass(slots=True)
class Entry:
    """A cell that may hold limits, in words."""

    row: Block
    words: str
    read: list[Span]  # the cells that hold nothing but its figure, its cure period or the number of its row
    conditions: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    cure: Period | None = None
    states_cure: bool = False


@dataclass(frozen=True, slots=True)
class _Cell:
    text: str
    span: Span
    heading: str
    role: str | None


def is_row(block: Block) -> bool:
    """One too long to quote is read as sentences."""
    return block.end - block.start <= LONGEST_QUOTE and "\t" in block.words


def table_entries(document: Document, rows: list[Block], caption: str) -> Iterator[Entry]:
    """`caption` is the sentence above the table, which may give the comparator, base or unit of every row."""
    header: list[str] = []
    above: list[_Cell] = []
    # Columns that were told by the gaps on a page lose every empty cell; others only those that end a row.
    keeps_gaps = not document.page_starts or any("\t\t" in row.words for row in rows)
    for number, row in enumerate(rows):
        texts = row.words.split("\t") if row.marker else document.text[row.start : row.end].split("\t")
        if row.marker and header and _COLUMNS.first(header[0]) == "serial":
            header, above = header[1:], above[1:]  # from here on, that column is read as the rows' markers
        if not any(map(_is_figure, texts[1:] if _SERIAL.fullmatch(texts[0]) else texts)):
            if not header or (above and _is_heading(texts)):
                header, above = texts, []
            elif number == 1 and (_is_heading(texts) or phases_in(texts[-1])):
                header = _stacked(header, texts)
            continue
        above = cells = _with_merged(_cells(row, texts, header, keeps_gaps), above)
        figures = [cell for cell in cells if cell.role is None and _is_figure(cell.text)]
        labels = [cell for cell in cells if cell not in figures]
        yield from (_entry(row, cell, labels, caption) for cell in figures)


def _is_heading(texts: list[str]) -> bool:
    """After the first, a row without figures is a heading only if it says what its columns hold."""
    return any(_COLUMNS.first(text) or COMPARATOR.search(text) for text in texts[1:])


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """A heading in two rows; an empty cell in the upper belongs to the cell on its left."""
    lower = (
        ["", *lower] if COMPARATOR.match(lower[0]) or phases_in(lower[0]) else lower
    )  # its empty first cell was lost
    spread = [next(filter(None, reversed(upper[: column + 1])), "") for column in range(max(len(upper), len(lower)))]
    return [a if a == b else a + b for a, b in zip_longest(spread, lower, fillvalue="")]


def _with_merged(cells: list[_Cell], above: list[_Cell]) -> list[_Cell]:
    """A label that spans several rows is written once, in the first."""
    spanning = {n: old for n, old in enumerate(above) if old.role in _LABELS and not _is_figure(old.text)}
    return [cell if cell.text else spanning.get(column, cell) for column, cell in enumerate(cells)]


def _cells(row: Block, texts: list[str], header: list[str], keeps_gaps: bool) -> list[_Cell]:
    headings = ["", *header] if len(texts) == len(header) + 1 else header  # its empty first cell was lost
    sides = {found.lastgroup for heading in headings for found in COMPARATOR.finditer(heading)}
    if len(texts) > len(headings) or (len(texts) < len(headings) and len(sides) > 1 and not keeps_gaps):
        headings = []  # nothing says which heading is whose
    texts = texts + [""] * (len(headings) - len(texts))
    starts = accumulate((len(text) + 1 for text in texts), initial=row.words_start if row.marker else row.start)
    cells = []
    for column, (text, start) in enumerate(zip(texts, starts, strict=False)):
        heading = headings[column] if headings else ""
        role = "serial" if column == 0 and _SERIAL.fullmatch(text) else _COLUMNS.first(heading)
        if role is None and column == 0 and _A_TIME.search(text) and "%" not in text:
            role = "case"
        cells.append(_Cell(trim(text), (start, start + len(text)), heading, role))
    return cells


def _is_figure(text: str) -> bool:
    """A figure alone, or words that set a bound. 一年内到期的债券 is a label."""
    if _BARE_FIGURE.fullmatch(text) or _LONE_RATING.fullmatch(text) or find_bounds(text):
        return True
    return len(text) <= _LONGEST_FIGURE_CELL and any(_ENDS_A_FIGURE.match(text, q.end) for q in find_quantities(text))


def _entry(row: Block, cell: _Cell, labels: list[_Cell], caption: str) -> Entry:
    entry = Entry(row, "", [cell.span] if _BARE_FIGURE.fullmatch(cell.text) else [])
    entry.read += [label.span for label in labels if label.role == "serial"]
    for label in labels:
        if label.role == "cure":
            entry.cure = _cure(label)
            entry.read += [label.span] if entry.cure else []
            entry.states_cure = bool(entry.cure or (label.text and _BLANK.fullmatch(label.text)))
        elif label.role == "remark" and not _BLANK.fullmatch(label.text):
            entry.remarks.append(label.text)
        elif label.role == "case" and not phases_in(label.text):
            entry.conditions.append(label.text)
    said = [label for label in labels if label.role in _LABELS and not _BLANK.fullmatch(label.text)]
    entry.words = _in_words(cell, said, caption)
    return entry


def _cure(cell: _Cell) -> Period | None:
    unit = _BRACKETED.search(cell.heading)
    words = cell.text + (f"个{unit[1].removeprefix('个')}" if unit and cell.text.isdigit() else "")
    return next(filter(None, map(period_of, find_quantities(words))), None)


def _in_words(cell: _Cell, labels: list[_Cell], caption: str) -> str:
    around = [*(label.text for label in labels), cell.heading]
    names = [label.text for label in labels if label.role is None and _HEADING_WORDS.sub("", label.text)]
    # Of two labels, the second may be the base: 股票 | 基金资产 | 95%.
    bases = [label.text for label in labels if label.role == "base"]
    bases += [names.pop()] if len(names) > 1 and not bases and _is_a_base(names[-1]) else []
    subject = _name(names[-1]) if names else _HEADING_WORDS.sub("", cell.heading)
    subject = subject if not names or len(names) == 1 else "，".join([*names[:-1], subject])
    phase = next((f"{'开放' if p == 'open' else '封闭'}期内，" for w in around for p in phases_in(w.strip("（）"))), "")
    figure = "".join(_SIGNS.get(sign, sign) for sign in cell.text.replace("<=", "≤").replace(">=", "≥"))
    if _BARE_FIGURE.fullmatch(figure):
        figure += next((unit[1] for words in (*around, caption) if (unit := _UNIT_STATED.search(words))), "")
    if _LONE_RATING.fullmatch(figure):
        subject += "的信用评级" * ("评级" not in subject)
    bases += [share[1] for words in (*around, caption) if (share := _SHARE_OF.search(words)) and name_base(share[1])]
    bases += [words for words in _BRACKETED.findall(cell.heading) if BASES.first(words)]
    is_share = "%" in figure or "倍" in figure
    base = f"占{bases[0].removeprefix('占')}的比例" if bases and is_share and not name_base(figure) else ""
    if bounds := find_bounds(figure):
        link = "的比例为" if subject and bounds[0].start == bounds[0].figure_start and not base else ""
    else:
        link = "应为" if figure.endswith(("以内", "以上", "以下")) else _comparator(around, caption)
    return f"{phase}{subject}{base}{link}{figure}"


def _name(label: str) -> str:
    """A row's label without the comparator, base or unit that it may end in."""
    ends = [found.start() for words in (COMPARATOR, _SHARE_OF, _UNIT_STATED) if (found := words.search(label))]
    return label[: min(filter(None, ends), default=len(label))]


def _is_a_base(label: str) -> bool:
    return any(len(label) - len(found[0]) <= len("本基金") for _, found in BASES.mentions(label))


def _comparator(around: list[str], caption: str) -> str:
    """The nearest words that take a side: a cell of the row, the heading, the caption."""
    for words in (*reversed(around), caption):
        sides = {found.lastgroup for found in COMPARATOR.finditer(_SIGNS.get(words, words))}
        sides |= {
            side for word, side in (("最高", "max"), ("限额", "max"), ("最低", "min")) if word in words and not sides
        }
        if sides:
            return "" if len(sides) > 1 else "不得超过" if "max" in sides else "不得低于"
    return ""
