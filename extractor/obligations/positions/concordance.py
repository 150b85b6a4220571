"""Where words stand in a text. Sorting it once is several times cheaper than scanning it for each of 400 words."""

from bisect import bisect_left

import numpy as np

# An entry is two characters and their offset in one number. Rare characters lose their high bits; `find` checks.
_INDEXED, _CHARACTER_BITS, _OFFSET_BITS = 2, 16, 32
_CHARACTER, _OFFSET = (1 << _CHARACTER_BITS) - 1, (1 << _OFFSET_BITS) - 1


class Concordance:
    def __init__(self, text: str) -> None:
        self._text = text
        codes = np.frombuffer(f"{text}\0".encode("utf-32-le", "surrogatepass"), np.uint32).astype(np.uint64)
        self._is_exact = codes.max() <= _CHARACTER
        codes &= _CHARACTER
        entries = (codes[:-1] << _CHARACTER_BITS | codes[1:]) << _OFFSET_BITS | np.arange(len(text), dtype=np.uint64)
        entries.sort()
        self._entries = entries.data  # one look-up is quicker in plain numbers than through numpy
        self._offsets = (entries & _OFFSET).data

    def find(self, word: str) -> list[int]:
        """In no order."""
        low = (ord(word[0]) & _CHARACTER) << _CHARACTER_BITS
        if len(word) == 1:
            high = low + _CHARACTER + 1
        else:
            low |= ord(word[1]) & _CHARACTER
            high = low + 1
        entries, holds = self._entries, self._text.startswith
        first = bisect_left(entries, low << _OFFSET_BITS)
        if first == len(entries) or entries[first] >> _OFFSET_BITS >= high:
            return []  # as most words of a class are
        last = bisect_left(entries, high << _OFFSET_BITS, first)
        if len(word) <= _INDEXED and self._is_exact and ord(max(word)) <= _CHARACTER:
            return self._offsets[first:last].tolist()
        return [at for at in self._offsets[first:last] if holds(word, at)]
