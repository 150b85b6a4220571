"""Where words stand in a text. Sorting it once is several times cheaper than scanning it for each of 400 words."""

from bisect import bisect_left

import numpy as np

# An entry is two characters and their offset in one number. Rare characters lose their high bits; `find` checks.
_CHARACTER_BITS, _OFFSET_BITS = 16, 32
_CHARACTER, _OFFSET = (1 << _CHARACTER_BITS) - 1, (1 << _OFFSET_BITS) - 1


class Concordance:
    def __init__(self, text: str) -> None:
        self._text = text
        codes = np.frombuffer(f"{text}\0".encode("utf-32-le", "surrogatepass"), np.uint32).astype(np.uint64)
        codes &= _CHARACTER
        entries = (codes[:-1] << _CHARACTER_BITS | codes[1:]) << _OFFSET_BITS | np.arange(len(text), dtype=np.uint64)
        entries.sort()
        self._entries = entries.data  # one look-up is quicker in plain numbers than through numpy

    def find(self, word: str) -> list[int]:
        """In no order."""
        low = (ord(word[0]) & _CHARACTER) << _CHARACTER_BITS
        if len(word) == 1:
            high = low + _CHARACTER + 1
        else:
            low |= ord(word[1]) & _CHARACTER
            high = low + 1
        offsets, end = [], high << _OFFSET_BITS
        for entry in self._entries[bisect_left(self._entries, low << _OFFSET_BITS) :]:
            if entry >= end:
                break
            if self._text.startswith(word, at := entry & _OFFSET):
                offsets.append(at)
        return offsets
