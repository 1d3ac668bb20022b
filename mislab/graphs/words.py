"""The words of a block of lines, found and turned into numbers by whole arrays at a time."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from mislab.graphs.pairs import Integers

#: What `Words.numbers` gives for a word that is no whole number.
NO_NUMBER = -1
_MOST_DIGITS = 18


@cache
def _gap_table(gaps: str) -> bytes:
    return bytes(chr(byte) in gaps or byte == ord("\n") for byte in range(256))


class Words:
    """A word is known by its index in the block. Line i has `widths[i]`, from `firsts[i]` on."""

    def __init__(self, block: str, gaps: str = " \t\f\v") -> None:
        self._data = b"\n" + block.encode(errors="replace") + b"\n"
        self._bytes = np.frombuffer(self._data, dtype=np.uint8)
        is_gap = np.frombuffer(self._data.translate(_gap_table(gaps)), dtype=bool)
        changes = np.flatnonzero(is_gap[1:] != is_gap[:-1]) + 1
        self._starts, self._ends = changes[0::2], changes[1::2]
        self._breaks = np.flatnonzero(self._bytes == ord("\n"))
        before = np.searchsorted(self._starts, self._breaks)
        self.firsts: Integers = before[:-1]
        self.widths: Integers = np.diff(before)

    def line(self, index: int) -> str:
        return self._data[self._breaks[index] + 1 : self._breaks[index + 1]].decode()

    def text(self, word: int) -> str:
        return self._data[self._starts[word] : self._ends[word]].decode()

    def start_with(self, words: Integers, characters: str) -> NDArray[np.bool_]:
        """Whether each of these words starts with one of the characters."""
        table = np.zeros(256, dtype=bool)
        table[list(characters.encode())] = True
        return table[self._bytes[self._starts[words]]]

    def lengths(self, words: Integers) -> Integers:
        """The number of bytes in each of these words."""
        return self._ends[words] - self._starts[words]

    def numbers(self, words: Integers) -> Integers:
        """The value of each of these words if it is nothing but digits, else `NO_NUMBER`."""
        ends, lengths = self._ends[words], self.lengths(words)
        values = np.zeros(len(words), dtype=np.int64)
        is_odd = lengths > _MOST_DIGITS
        for place in range(min(int(lengths.max(initial=0)), _MOST_DIGITS), 0, -1):
            digits = self._bytes.take(ends - place, mode="clip") - np.uint8(ord("0"))
            digits *= lengths >= place
            is_odd |= digits > 9
            values *= 10
            values += digits
        values[is_odd] = NO_NUMBER
        return values

    def decimals(self, words: Integers) -> NDArray[np.float64] | None:
        """The value of each of these words, or None unless all are short and finite numbers."""
        lengths = self.lengths(words)
        places = np.arange(int(lengths.max(initial=1)))
        if len(places) > 32:
            return None
        letters = self._bytes.take(self._starts[words, None] + places, mode="clip")
        letters *= places < lengths[:, None]
        try:
            with np.errstate(over="ignore"):
                values = letters.view(f"S{len(places)}").ravel().astype(np.float64)
        except ValueError:
            return None
        return values if np.isfinite(values).all() else None
