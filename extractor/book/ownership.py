"""Which files in an output folder are ours to replace. Told from the content, so that it holds for 1.0's too."""

import os
import re
from itertools import count
from pathlib import Path

_SAMPLE = 16_384  # bytes from either end
_OWN_JSON = re.compile(rb'\{"schema_version":"\d+","source":\{"name":')
_OWN_CSV = re.compile(rb"\xef\xbb\xbffile,fund,[a-z_,]*citation,page,ocr,quote[a-z_,]*\r\n")
_OWN_PAGE = re.compile(rb'<meta name="generator" content="tuoguan">|<footer>tuoguan 1\.0\.0 ')


def is_ours(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            head = file.read(_SAMPLE)
            if path.suffix != ".html":
                return bool((_OWN_CSV if path.suffix == ".csv" else _OWN_JSON).match(head))
            file.seek(max(0, file.seek(0, os.SEEK_END) - _SAMPLE))
            return bool(_OWN_PAGE.search(head + file.read()))
    except OSError:
        return False


def may_replace(path: Path) -> bool:
    return not os.path.lexists(path) or is_ours(path)


def free_path(folder: Path, stem: str, suffix: str) -> Path:
    """`fees.csv`, or `fees-2.csv` where that is somebody's own file."""
    paths = (folder / f"{stem}{f'-{number}' if number > 1 else ''}{suffix}" for number in count(1))
    return next(filter(may_replace, paths))
