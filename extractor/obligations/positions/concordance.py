"""Where words stand in a text. Sorting it once is several times cheaper than scanning it for each of 400 words."""

import numpy as np

_BITS = 21  # of a code point


class Concordance:
    def __init__(self, text: str) -> None:
        self._text = text
        codes = np.frombuffer(f"{text}\0".encode("utf-32-le", "surrogatepass"), np.uint32).astype(np.int64)
        pairs = codes[:-1] << _BITS | codes[1:]
        self._offsets = pairs.argsort()
        self._pairs = pairs[self._offsets]

    def find(self, word: str) -> list[int]:
        """In no order."""
        low = ord(word[0]) << _BITS | (ord(word[1]) if word[1:] else 0)
        high = low + (1 if word[1:] else 1 << _BITS)
        offsets = self._offsets[self._pairs.searchsorted(low) : self._pairs.searchsorted(high)].tolist()
        return [at for at in offsets if self._text.startswith(word, at)]
