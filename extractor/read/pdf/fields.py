"""Filled-in blanks and tick boxes: a form's fields, and boxes that are drawn rather than typed."""

import math
from typing import Any

import pypdfium2.raw as pdfium

from extractor.language.patterns import pattern
from extractor.read.pdf.calls import wide_string
from extractor.read.pdf.geometry import Box
from extractor.read.pdf.left_out import Finding
from extractor.read.pdf.objects import Shape
from extractor.read.pdf.runs import Run, RunIndex, divide, ems, text_of
from extractor.read.pdf.sheets import Sheet
from extractor.read.pdf.view import View

_TICKED, _UNTICKED = "☑", "□"
_BOXES = (pdfium.FPDF_FORMFIELD_CHECKBOX, pdfium.FPDF_FORMFIELD_RADIOBUTTON)
_CHOICES = (pdfium.FPDF_FORMFIELD_COMBOBOX, pdfium.FPDF_FORMFIELD_LISTBOX)
_NO_TEXT = (pdfium.FPDF_FORMFIELD_PUSHBUTTON, pdfium.FPDF_FORMFIELD_SIGNATURE)
_SHOWN_STRING = pattern(r"\(([ -'*-\[\]-~]*)\) *Tj")
_SHOWS_TEXT = pattern(r"(?:[^(\s]\)|\w>)\s*\]?\s*T[jJ]")
_FIGURE, _DIGIT = pattern(r"\d[\d.,:]*%?"), pattern(r"\d")
_BACKGROUND = pattern(r"\bre\s+[fB]\b")
_BLANK = set("_＿□☐○")
_TICKS = set("√✓✔✗✘×xXvV")
_USUAL_SIZE, _LEADING = 10.5, 1.2
_BOX_SIDES = (0.55, 1.4)  # of the font size
_BOX_REACH = 1.5  # font sizes from a box to its words


def fill_in(page: Any, widget: Any, box: Box, sheet: Sheet) -> None:
    """Put what a field shows among the page's runs."""
    form = page.formenv.raw if page.formenv else None
    if not box.meets(sheet.frame.box) or not (text := _shown(form, widget, sheet)):
        return
    under, sheet.runs = divide(sheet.runs, box)
    # A program that flattens a form may leave the field over the words that it made of it.
    if text_of(run for run in under if not _at_edge(run, box)) == text:
        under = [run for run in under if _at_edge(run, box)]
    opaque = _BACKGROUND.search(_appearance(widget))
    for run in under:
        if _BLANK.issuperset(run.text):
            continue
        if opaque and not _at_edge(run, box):
            sheet.report(Finding.HIDDEN)
        else:
            sheet.runs += [part for blank, part in run.divided(map(_BLANK.__contains__, run.text)) if not blank]
    beside = RunIndex(sheet.runs).meeting(Box(0, box.top, sheet.frame.width, box.bottom))
    nearest = min(beside, key=lambda run: abs(run.middle - (box.top + box.bottom) / 2), default=None)
    size = nearest.size if nearest else _USUAL_SIZE
    if box.height > 2 * _LEADING * size and ("\n" in text or ems(text) * size > box.width):
        sheet.runs += _wrapped(text, box, size)
        return
    # The value fills the gap in its line, however loosely the field was drawn around it.
    middle, centre = nearest.middle if nearest else (box.top + box.bottom) / 2, (box.left + box.right) / 2
    line = [run for run in beside if abs(run.middle - middle) < size / 2]
    left = max([box.left, *(run.right for run in line if run.right < centre)])
    right = min([box.right, *(run.left for run in line if run.left > centre)])
    right = right if any(run.left > centre for run in line) else min(right, left + ems(text) * size)
    sheet.runs.append(Run.spread(" ".join(text.split()), left, right, middle, size))


def _at_edge(run: Run, box: Box) -> bool:
    return len(run.text) == 1 and (run.left < box.left or run.right > box.right)


def _appearance(widget: Any) -> str:
    return wide_string(pdfium.FPDFAnnot_GetAP, widget, pdfium.FPDF_ANNOT_APPEARANCEMODE_NORMAL)


def _shown(form: Any, widget: Any, sheet: Sheet) -> str:
    """The field's value. Programs change it without its appearance, and lose it when they join files."""
    value = _value(form, widget)
    if value in (None, _TICKED, _UNTICKED):
        return value or ""
    appearance = _appearance(widget)
    drawn = "".join(_SHOWN_STRING.findall(appearance)).strip()
    if not _FIGURE.fullmatch(drawn):
        if not value and _SHOWS_TEXT.search(appearance):
            sheet.report(Finding.FIELD)
        return value or ""
    if value and _DIGIT.findall(value) != _DIGIT.findall(drawn):
        sheet.report(Finding.FIELD, drawn, value)
    return value or drawn


def _value(form: Any, widget: Any) -> str | None:
    """None for a kind of field that holds no text."""

    def entry(key: bytes) -> str:
        return wide_string(pdfium.FPDFAnnot_GetStringValue, widget, key)

    kind = pdfium.FPDFAnnot_GetFormFieldType(form, widget) if form else -1
    if kind in _NO_TEXT or (kind < 0 and entry(b"FT") == "Sig"):
        return None
    if kind in _BOXES or (kind < 0 and entry(b"FT") == "Btn"):
        return _UNTICKED if (entry(b"AS") or entry(b"V")) in ("", "Off") else _TICKED
    if kind < 0:
        return entry(b"V").strip()
    if kind in _CHOICES:
        options = range(pdfium.FPDFAnnot_GetOptionCount(form, widget))
        if chosen := [option for option in options if pdfium.FPDFAnnot_IsOptionSelected(form, widget, option)]:
            return "、".join(wide_string(pdfium.FPDFAnnot_GetOptionLabel, form, widget, option) for option in chosen)
    # A script may show the value 0.001 as 0.10%.
    if wide_string(pdfium.FPDFAnnot_GetFormAdditionalActionJavaScript, form, widget, pdfium.FPDF_ANNOT_AACTION_FORMAT):
        formatted = "".join(_SHOWN_STRING.findall(_appearance(widget))).strip()
        if any(map(str.isdigit, formatted)):
            return formatted
    return wide_string(pdfium.FPDFAnnot_GetFormFieldValue, form, widget).replace("\r", "\n").strip()


def _wrapped(text: str, box: Box, size: float) -> list[Run]:
    """One run for each paragraph of a tall field."""
    paragraphs = [paragraph.strip() for paragraph in text.split("\n") if paragraph.strip()]
    step = box.height / len(paragraphs)
    return [
        Run.spread(words, box.left, min(box.right, box.left + ems(words) * size), box.top + size + n * step, size)
        for n, words in enumerate(paragraphs)
    ]


def read_drawn_boxes(view: View, sheet: Sheet, shapes: list[Shape]) -> None:
    """A small square beside words is a tick box, and is ticked if anything is drawn in it."""
    squares = [
        s
        for s in shapes
        if not s.is_picture and 4 < s.box.width < 24 and math.isclose(s.box.width, s.box.height, rel_tol=0.12)
    ]
    taken: list[Box] = []
    index = RunIndex(sheet.runs if squares else [])
    for shape in sorted(squares, key=lambda shape: -shape.box.area):
        box = shape.box
        level = Box(box.left, box.top + box.height / 3, box.right, box.bottom - box.height / 3)
        words = [run for run in index.meeting(level._replace(right=box.right + 24)) if run.left > box.right - 2]
        label = min(words, key=lambda run: run.left, default=None)
        if not label or label.left - box.right > _BOX_REACH * label.size or any(map(box.meets, taken)):
            continue
        inside, outside = divide(sheet.runs, box)
        if not _BOX_SIDES[0] < box.width / label.size < _BOX_SIDES[1] or any(r.text not in _TICKS for r in inside):
            continue
        if sign := _sign_of(view.render(box, 4)):
            taken.append(box)
            sheet.runs = [*outside, Run.spread(sign, box.left, min(box.right, label.left), label.middle, label.size)]


def _sign_of(image: Any) -> str | None:
    """None for a blank patch or a solid bullet."""
    grey = image.convert("L")
    darkest, lightest = grey.crop(
        (grey.width // 4, grey.height // 4, grey.width * 3 // 4, grey.height * 3 // 4)
    ).getextrema()
    edge = grey.crop((0, grey.height // 3, grey.width // 6 + 1, grey.height * 2 // 3)).getextrema()[0]
    if edge > 225 or lightest < 128:
        return None
    return _TICKED if lightest - darkest > 50 else _UNTICKED
