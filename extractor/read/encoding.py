"""Bytes to text."""

import codecs
from pathlib import Path

from extractor.model.base import Notice
from extractor.model.errors import TuoguanError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNMARKED = ("utf-8", "gb18030", "big5hkscs", "utf-16-le", "utf-16-be")
# Bytes decode under several Chinese encodings; only the right one yields these.
_COMMON = "的基金人管理本一，。"
_LEAST_IN_MARKUP = 3
_MOST_DAMAGE = 0.002


def decode(path: Path, content: bytes, *, markup: bool = False) -> tuple[str, list[Notice]]:
    """In `markup` the words may be few and late, after scripts and styles; its declared charset is often wrong."""
    marked = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    sample = content if markup else content[:200_000]
    encoding = max(marked or _UNMARKED, key=lambda candidate: _familiarity(sample.decode(candidate, "replace")))
    text = content.decode(encoding, "replace")
    if not marked and _familiarity(text) < (_LEAST_IN_MARKUP if markup else len(text) / 200):
        text = _decode_foreign(path, content)
    damaged = text.count("\ufffd")
    if damaged > max(3, len(text) * _MOST_DAMAGE) or "\0" in text.rstrip("\0"):
        raise TuoguanError("encoding", path)
    if not damaged:
        return text, []
    line = text.count("\n", 0, text.index("\ufffd")) + 1
    return text, [Notice(code="damaged_text", message=f"有 {damaged} 个字符无法解码，首个在第 {line} 行，请核对原件。")]


def _familiarity(text: str) -> int:
    return sum(map(text.count, _COMMON))


def _decode_foreign(path: Path, content: bytes) -> str:
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        from charset_normalizer import from_bytes

        guess = from_bytes(content).best()
    if guess is None:
        raise TuoguanError("encoding", path)
    return str(guess)
