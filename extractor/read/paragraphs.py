"""Rejoin lines into paragraphs, and keep the map from the cleaned text back to pages."""

import re
from dataclasses import dataclass

from extractor.language.characters import close_up, has_han, is_traditional, simplify, unify, widen_punctuation
from extractor.language.citations import splits_citation
from extractor.language.markers import FOOTNOTE, Marker, annex_label, read_marker
from extractor.language.numerals import modernise_numerals
from extractor.language.sentences import Span, is_heading, mask_asides
from extractor.model.agreement import PageStart
from extractor.model.base import Notice
from extractor.read.edits import CleanText
from extractor.read.fill_ins import unwrap_fill_ins
from extractor.read.lines import Line
from extractor.read.omissions import Omissions
from extractor.read.options import BOX, keep_chosen_options
from extractor.read.settings import SETTINGS
from extractor.read.superscripts import HAS_SUPERSCRIPT, settle_superscripts

_FINISHED = re.compile(r"(?:[。；：！？;:]|(?<!\d)\.)[”’）)】\]]?$")
_FIELD = re.compile(
    r"(?:名称|住所|\w{0,4}地址|法定代表人|\w{0,2}负责人|[成设]立(?:日期|时间)|注册资[本金]|组织形式|存续期[间限]|经营范围"
    r"|邮政编码|邮编|\w{0,2}电话|传真|联系人|\w{0,14}(?:文号|批准设立机关)|签[订署]\w{1,2}|基金[管托][理管]人|[甲乙]方)"
    r"(?:[（(][^（）()]{1,12}[）)])?[：:]"
)
_FORMULA = re.compile(r"[^，。；]{0,40}[=＝][^。；]*$|[A-Z]\w?为|[A-Z][:：]")
_STANDS_ALONE = re.compile(r"[（(]?(?:本页|此页|以下).{0,60}(?:无正文|签[署字章])|目录$|鉴于")
_TITLE_OF_SUPPLEMENT = re.compile(r"[^，。；]+(?:补充协议|对照表)(?:[（(]?之?[一二三四五六七八九十\d][）)]?)?")
_LEADER = re.compile(r"[.…·．]{3}[ \t]*\d*$")
_MID_FIGURE = re.compile(r"\d[:：.]$")
_MID_REFERENCE = re.compile(r"(?:[第、+（(—–-]|\d[.:：,，]|上述|前述|前款)$")
_NEEDS_A_SUBJECT = re.compile("的|(?:合计|均|应当?)?不(?:得|应)?(?:超过|[高低少]于)")
_CITATION_SIGN = re.compile(r"[第（(）)\d①-⑳a-z项款条]")
_SPLIT_FIGURE = re.compile(r"(?<![\d.:])(?<![TR][+-])(\d{1,3}) (\d{1,2})(?=%|个|[日天年月])")
_WRAPPED_AT_SPACE = re.compile(r"[a-z]\n[A-Za-z]|[TR][+-]\d\d?\n\d\d?[:：点时]")
_CELL_PADDING = re.compile("(?<! ) *\t *|\t *")
_STROKES = re.compile("[\u0335\u0336]")
_STRUCK = re.compile(f"(?:.{_STROKES.pattern})+")
_LEADER_END = 12  # characters that hold its last dots and the page number
_LONG_UNWRAPPED = 24


@dataclass(slots=True)
class _Piece:
    text: str
    marker: Marker | None
    line: Line

    @property
    def running(self) -> str:
        """As the rest of a sentence, without the space that sets off a label."""
        return self.text.replace(self.marker.label + " ", self.marker.label, 1) if self.marker else self.text


def clean(lines: list[Line]) -> CleanText:
    notices: list[Notice] = []
    omissions = Omissions()
    texts = _respelled(lines, notices, omissions)
    cleaned = _lay_out(_paragraphs(_pieces(lines, texts, notices)), notices)
    cleaned.text = modernise_numerals(cleaned.text)
    unwrap_fill_ins(cleaned, omissions)
    keep_chosen_options(cleaned, omissions)
    notices += omissions.notices()
    return cleaned


def _respelled(lines: list[Line], notices: list[Notice], omissions: Omissions) -> list[str]:
    texts = [unify(line.text).strip(" \r\n") for line in lines]
    whole = "".join(texts)
    if is_traditional(whole):
        texts = simplify(texts)
        notices.append(Notice(code="traditional", message="原文为繁体字，已转换为简体后提取。"))
    if _STROKES.search(whole):
        texts = [_without_strokes(text, omissions, line.page) for text, line in zip(texts, lines, strict=True)]
    for index, text in enumerate(texts if HAS_SUPERSCRIPT.search(whole) else ()):
        if HAS_SUPERSCRIPT.search(text):
            texts[index] = settle_superscripts(text, texts[index - 1] if index else "", omissions, lines[index].page)
    return texts


def _without_strokes(text: str, omissions: Omissions, page: int | None) -> str:
    """Plain text strikes a character out with a combining stroke."""
    for found in _STRUCK.finditer(text):
        omissions.add("struck_text", _STROKES.sub("", found[0]), page=page)
    return _STRUCK.sub("", text)


def _paragraphs(pieces: list[_Piece]) -> list[list[_Piece]]:
    """A footnote waits for the end of the paragraph, or of the table, that bears its mark."""
    paragraphs: list[list[_Piece]] = []
    footnotes: list[list[_Piece]] = []
    for piece in pieces:
        if piece.line.footnote:
            footnotes.append([piece])
        elif paragraphs and _continues(paragraphs[-1], piece):
            paragraphs[-1].append(piece)
        else:
            if footnotes and not (paragraphs and "\t" in piece.text and "\t" in paragraphs[-1][-1].text):
                paragraphs += footnotes
                footnotes = []
            paragraphs.append([piece])
    return paragraphs + footnotes


def _pieces(lines: list[Line], texts: list[str], notices: list[Notice]) -> list[_Piece]:
    pieces = []
    for line, text in zip(lines, texts, strict=True):
        if line.footnote and text.strip():
            text = FOOTNOTE + " ".join(text.split())
        marker = read_marker(text.lstrip()) or (read_marker(close_up(text.lstrip())) if " " in text[:8] else None)
        body = text.lstrip() if marker else text
        if marker:
            body = (body if body.startswith(marker.label) else close_up(body))[len(marker.label) :].lstrip()
            marker = Marker(marker.label.replace(" ", ""), marker.readings)
        body = close_up(_CELL_PADDING.sub("\t", body) if "\t" in body else body).lstrip(" ").rstrip()
        if " " in body and (split := _SPLIT_FIGURE.search(body)):
            message = f"数字“{split[0]}”中间有空格，已按“{split[1]}{split[2]}”读取，请核对原件。"
            notices.append(Notice(code="split_figure", message=message, page=line.page))
            body = _SPLIT_FIGURE.sub(r"\1\2", body)
        if marker:
            divided = marker.label[-1] in "分章节条" or (marker.label[-1] not in "、）)" and body[:1].isascii())
            body = marker.label + (" " if body and (divided or marker.label[-1].isdecimal()) else "") + body
        if body.strip():
            pieces.append(_Piece(body, marker, line))
    running = [piece for piece in pieces if not piece.line.footnote]
    rows = [False, *("\t" in piece.text.strip() for piece in running), False]
    for index, piece in enumerate(running):
        # One line with a tab is no table.
        if "\t" in piece.text and (not (rows[index] or rows[index + 2]) or _FIELD.match(piece.text)):
            piece.text = close_up(piece.text.replace("\t", " ")).strip()
    return pieces


def _continues(paragraph: list[_Piece], piece: _Piece) -> bool:
    first, last, text = paragraph[0], paragraph[-1], piece.text
    if "\t" in last.text or "\t" in text or _LEADER.search(last.text[-_LEADER_END:]):
        return False
    if len(paragraph) == 1 and first.marker and first.text == first.marker.label:
        return piece.marker is None
    if text[0] in "，。；：、）)”》%" or (text[0].isdigit() and not piece.marker and _MID_FIGURE.search(last.text)):
        return True
    full = (last.line.fill or 0) >= SETTINGS.full_line
    flush = full and piece.line.indented is False
    finished = bool(_FINISHED.search(last.text[-3:]))
    if piece.marker:
        return not finished and (_marker_is_words(paragraph, piece, flush) or _is_cited(paragraph, piece))
    if BOX.match(text) or (BOX.match(first.text) and not full):
        return not finished and (full or last.text[-1] in "，、")
    if annex_label(text) or _FIELD.match(text) or (_STANDS_ALONE.match(text) and not flush):
        return False
    if finished:
        mid_sentence = full and last.text.endswith("；") and not piece.line.indented
        return flush or mid_sentence or bool(_FIELD.fullmatch(last.text) and "签" not in last.text)
    if _FORMULA.match(text) and not flush and last.text[-1] not in "，、":
        return False
    return flush or _runs_on(paragraph, piece) or _is_cited(paragraph, piece)


def _marker_is_words(paragraph: list[_Piece], piece: _Piece, flush: bool) -> bool:
    """Whether a line that looks numbered is the rest of a sentence."""
    last = paragraph[-1].text
    if _MID_REFERENCE.search(last):
        return True
    label = piece.marker.label if piece.marker else ""
    if label[0] not in "（(" and label[-1] in "）)" and re.search("[（(][^（）()]*$", last):
        return True
    if label.endswith(("条", "章", "部分")):
        return _runs_on(paragraph, piece) and not is_heading(piece.text[len(label) :].strip())
    return flush and label[0] not in "（(" and "，" in last and paragraph[0].line.indented is True


def _is_cited(paragraph: list[_Piece], piece: _Piece) -> bool:
    """Whether the line goes on with a citation, or with the title of the document that is cited."""
    own, last = paragraph[0].marker, paragraph[-1].text
    if own and piece.marker:
        titled = len(paragraph) == 1 and is_heading(last[len(own.label) :].strip())
        if piece.marker.follows(own) or (titled and piece.marker.readings[0].value == 1):
            return False
    if last.rfind("《") > last.rfind("》") and "》" in piece.text.split("《")[0]:
        return True
    return bool(_CITATION_SIGN.search(last[-2:] + piece.text[:2])) and splits_citation(last, piece.running)


def _runs_on(paragraph: list[_Piece], piece: _Piece) -> bool:
    """Whether a line without a closing mark goes on in the next."""
    first, last = paragraph[0], paragraph[-1]
    fill = last.line.fill
    if last.text[-1] in "，、,（(“《":
        return True
    opening = first.text[len(first.marker.label) :].strip() if first.marker else first.text
    lone = len(paragraph) == 1
    if fill is not None and fill >= SETTINGS.full_line:
        titled = lone and first.marker and is_heading(opening, wrapped=True)
        if titled and (opening.startswith("本基金") or _NEEDS_A_SUBJECT.match(piece.text)):
            return not piece.line.indented  # a sentence's subject, cut after a word that also ends titles
        return not titled and not (
            piece.line.indented and lone and (is_heading(opening) if first.marker else not _is_prose(opening))
        )
    if fill is not None and (fill < SETTINGS.long_line or piece.line.indented):
        # A page can end early in the middle of a sentence.
        page_turns = last.line.page != piece.line.page and not piece.line.indented
        return page_turns and _is_prose(last.text) and not (lone and _FIELD.match(opening))
    if _FORMULA.match(first.text) or annex_label(first.text) or (lone and first.marker and is_heading(opening)):
        return False
    if lone and _TITLE_OF_SUPPLEMENT.fullmatch(first.text):
        return False
    if _FIELD.match(first.text):
        return "；" in last.text
    return (
        not lone or _is_prose(opening) or bool(first.marker) or (len(opening) >= _LONG_UNWRAPPED and "。" in piece.text)
    )


def _is_prose(text: str) -> bool:
    return bool(re.search("[，。；,]|应|不得|[于在][\\d一二三五十]*$", mask_asides(text)))


def _lay_out(paragraphs: list[list[_Piece]], notices: list[Notice]) -> CleanText:
    texts: list[str] = []
    page_starts: list[PageStart] = []
    recognised: list[Span] = []
    offset = 0
    for paragraph in paragraphs:
        text = ""
        for piece in paragraph:
            if text and text[-1].isascii() and _WRAPPED_AT_SPACE.search(f"{text[-4:]}\n{piece.text[:3]}"):
                text += " "
            line, start = piece.line, offset + len(text)
            if line.page is None:
                recognised += [(start, start + len(piece.text))] * line.ocr
            elif not page_starts or (page_starts[-1].page, page_starts[-1].ocr) != (line.page, line.ocr):
                page_starts.append(PageStart(page=line.page, start=start, ocr=line.ocr))
            text += piece.running if text else piece.text
        label = paragraph[0].marker.label if paragraph[0].marker else ""
        texts.append(label + widen_punctuation(text[len(label) :]) if has_han(text) else text)
        offset += len(text) + 1
    return CleanText("\n".join(texts), page_starts, notices, recognised)
