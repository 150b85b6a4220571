"""Every figure of a text, read or not, apart from those that only name something."""

from extractor.language.numerals import DATE
from extractor.language.patterns import pattern
from extractor.language.quantities import RATING, find_quantities
from extractor.language.sentences import Span

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_HAN_COUNT = "[二两三四五六七八九十百千贰叁肆伍陆柒捌玖拾]"
_ORDINAL = r"（?(?:\d{1,3}(?:\.\d{1,2}){0,4}|[一二三四五六七八九十百]{1,5})）?"
_GRADE = f"(?![AB]级){RATING}(?=级|（?(?:含|[及或]?以[上下]))"  # a credit rating set as a bound; A级 is a share class
_NAMES = (
    r"《[^《》%]{0,100}》",
    f"(?=19|20|[一二])(?:{DATE.pattern})",
    r"\d{1,2}月\d{1,2}日",
    r"[\[〔【（]? ?\d{4} ?[\]〕】）]第?\d{1,5}号|第?\d{1,5}号",  # an official paper, a house
    rf"第{_ORDINAL}(?:[-—~至到、和及或]第?{_ORDINAL}){{0,20}}(?:部分|[章节条款项页版])",  # a citation
    r"(?<![\d.])（\d{1,2}）(?!个|[%天日年倍])|附[件录表] ?\d{1,2}",  # an item's number inside a line
    r"(?<![A-Za-z])(?:[A-Za-z]{1,12}\d{1,12}|A-[123])(?![\d.]*[%个倍])",  # a symbol such as E1
    r"(?<=[（/\t]|单位：)%(?=[）\t]|$)",  # the unit of a column
    r"\d{2,4}(?=\p{Han}{0,4}(?:指数|ETF))|[7七]日(?=年化)",
)
# A figure and unit that the grammar could not read, such as a damaged number or 数个工作日; then a bare number.
_UNREAD = (
    r"[\d.,\ufffd_]{0,24}[%‰]",
    r"[\d\ufffd_lO二三四五六七八九十数几]{1,12}个(?:工作日|交易日|月|小时)|百分之|每半年",
    "(?:[一二两三四五六七八九]成|的一半)(?=[，。；以]|$)",
    rf"\d+(?:[.,]\d+)*[{_RAISED}]*|[{_RAISED}]+|[¼-¾⅐-⅞]",
    f"(?<![第这])(?![百千]){_HAN_COUNT}[一{_HAN_COUNT[1:]}{{0,5}}(?:[位名份次笔年天周]|个季度)|(?<=最近|[前后])一(?:个月|年(?!度))",
)
_MAY_START = rf"(?=[\d.,%‰\ufffd_{_RAISED}¼-¾⅐-⅞《\[〔【（A-Za-z第附数几每的一{_HAN_COUNT[1:]})"
_FIGURE = pattern(f"{_MAY_START}(?:{_GRADE}|(?P<name>{'|'.join(_NAMES)})|{'|'.join(_UNREAD)})")
_ANY_FIGURE = pattern(rf"[\dAB%‰{_RAISED}¼-¾⅐-⅞成半{_HAN_COUNT[1:]}|[数几_\ufffd]个")


def find_figures(text: str) -> list[Span]:
    quantities = [(q.start, q.end) for q in find_quantities(text) if text[q.start : q.end] != "T日"]
    if not _ANY_FIGURE.search(text):
        return quantities
    rest = list(text)
    for start, end in quantities:
        rest[start:end] = "□" * (end - start)
    unread = [found.span() for found in _FIGURE.finditer("".join(rest) if quantities else text) if not found["name"]]
    return sorted([*(span for span in quantities if not text.startswith("年化", span[1])), *unread])
