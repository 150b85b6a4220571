"""Cheap calls into pdfium. A document takes a hundred thousand, so they are made by column, through map()."""

import ctypes
from collections.abc import Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

HANDLE = ctypes.c_void_p  # as an argument or a result, a plain int


def bare(function: Any, result: Any = ctypes.c_int, *arguments: Any) -> Any:
    """The same C function without argument checks or releasing the GIL, which are most of the cost of a call."""
    return ctypes.cast(function, ctypes.PYFUNCTYPE(result, *arguments))


@lru_cache(maxsize=32)
def _table(kind: Any, width: int, rows: int) -> tuple[Any, list[Any]]:
    table = (kind * (width * rows))()
    return table, list(map(ctypes.byref, repeat(table), range(0, ctypes.sizeof(table), width * ctypes.sizeof(kind))))


def room(rows: int) -> int:
    """One of a few sizes, since ctypes makes a class for each."""
    return 1 << max(rows, 1023).bit_length()


def structs(function: Any, width: int, text_page: Any, indexes: Sequence[int]) -> Any:
    """A flat view of the floats that `function(text_page, index, struct)` fills in, valid until the next call."""
    table, slots = _table(ctypes.c_float, width, room(len(indexes)))
    list(map(function, repeat(text_page), indexes, slots))
    return memoryview(table).cast("B").cast("f")[: width * len(indexes)]


def columns(function: Any, kind: Any, width: int, rows: int, *arguments: Any) -> list[list[Any]]:
    """What a function with `width` output pointers gives for each row of arguments."""
    table, slots = _table(kind, 1, room(width * rows))
    ctypes.memset(table, 0, width * rows * ctypes.sizeof(kind))
    list(map(function, *arguments, *(slots[part * rows : (part + 1) * rows] for part in range(width))))
    return [table[part * rows : (part + 1) * rows] for part in range(width)]


def outputs(function: Any, kind: Any, width: int, *arguments: Any) -> list[Any]:
    """The same for a single call."""
    table, slots = _table(kind, 1, room(width))
    return table[:width] if function(*arguments, *slots[:width]) else [0] * width


def wide_string(function: Any, *arguments: Any) -> str:
    """The result of a function that fills a buffer with UTF-16."""
    size = function(*arguments, None, 0)
    buffer = (ctypes.c_ushort * (size // 2 + 1))()
    function(*arguments, buffer, size)
    return bytes(buffer)[:size].decode("utf-16-le", "replace").rstrip("\0")
