"""The text as the points search it, and demands on it in the classes of words.toml."""

from functools import cache

from extractor.obligations.catalogue.query import Query, read_data

# Each has a stand-in of the same length, so that offsets hold.
_VARIANTS = {"帐": "账", "其它": "其他", "免予": "免于"}
_DECOYS = {  # they hold a word of the classes without its meaning
    "会计责任方": "□□会计方",
    "有限责任": "有限□□",
    "实际控制人": "□□控制人",
    "保证金": "□□金",
    "无异议": "□□□",
    "但不限于": "□□□□",
    "投资者": "□□者",
    "投资人": "□□人",
    "实质不利": "□□不利",
    "实质性不利": "□□□不利",
    "利益冲突": "利益□□",
}
_STAND_INS = (*_VARIANTS.items(), *_DECOYS.items())
_OPERATORS = str.maketrans({sign: f"\0{sign}\0" for sign in " !|/=+>"})


def plain(text: str) -> str:
    for written, stand_in in _STAND_INS if text else ():
        if written in text:
            text = text.replace(written, stand_in)
    return text


@cache
def _classes() -> dict[str, str]:
    return read_data(__package__, "words")


@cache
def _spelled_out(name: str) -> str:
    """What is not a class of ours is left for the query to look up in the catalogue."""
    if name not in _classes():
        return name
    return "/".join(member if member == name else _spelled_out(member) for member in _classes()[name].split())


@cache
def query(source: str) -> Query:
    """Built when first asked for: an agreement leaves most rules untried."""
    return Query("".join(map(_spelled_out, source.translate(_OPERATORS).split("\0"))))
