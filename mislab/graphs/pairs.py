"""Pairs of vertex numbers, kept in arrays at eight bytes each and sorted once."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from mislab.graphs import limits

Integers = NDArray[np.int64]
Edges = NDArray[np.int32]

#: The highest number that a pair can hold.
HIGHEST = 2**31 - 1


class Pairs:
    """Pairs as a file lists them, loops and repeats included.

    Each is a key of 31 bits for its smaller end, 31 for its larger, and one for its direction.
    Sorting the keys brings together an edge, its reverse and its repeats.
    """

    def __init__(self) -> None:
        self.listed = 0
        self.loops = 0
        self._chunks: list[Integers] = []
        self._looped: list[Integers] = []
        self._keys: Integers = np.empty(0, dtype=np.int64)
        self._edges: Edges | None = None

    def add(self, tails: NDArray[Any], heads: NDArray[Any]) -> None:
        """Add pairs of numbers from 0 to `HIGHEST`, and stop at once past the limit."""
        self.listed += len(tails)
        limits.check_listed_edges(self.listed)
        low, high = np.minimum(tails, heads).astype(np.int64), np.maximum(tails, heads)
        keys = (low << 31 | high) << 1 | (tails > heads)
        if (is_loop := low == high).any():
            self.loops += int(is_loop.sum())
            self._looped.append(low[is_loop])
            keys = keys[~is_loop]
        self._chunks.append(keys)
        self._edges = None

    def _sorted(self) -> Integers:
        if self._chunks:
            self._keys = np.concatenate([self._keys, *self._chunks])
            self._chunks.clear()
            self._keys.sort()
        return self._keys

    def edges(self) -> Edges:
        """Shape (m, 2): each edge once, sorted, the smaller end first."""
        if self._edges is None:
            codes = self._sorted() >> 1
            codes = codes[_is_new(codes)]
            self._edges = np.empty((len(codes), 2), dtype=np.int32)
            self._edges[:, 0], self._edges[:, 1] = codes >> 31, codes & HIGHEST
        return self._edges

    def as_listed(self) -> Integers:
        """Shape (listed, 2): every pair in its own direction, in no particular order."""
        keys = self._sorted()
        ends = np.column_stack([keys >> 32, keys >> 1 & HIGHEST])
        loops = [np.column_stack([loop, loop]) for loop in self._looped]
        return np.concatenate([np.where(keys[:, None] & 1, ends[:, ::-1], ends), *loops])

    def arcs(self) -> int:
        """How many different pairs there are, if the two directions of an edge count as two."""
        return int(_is_new(self._sorted()).sum())

    def are_both_ways(self) -> bool:
        """Whether every pair was also added in reverse, and as often."""
        keys = self._sorted()
        is_reversed = keys.astype(np.uint8) % 2 == 1
        forward = keys[~is_reversed]
        forward += 1
        return np.array_equal(forward, keys[is_reversed])

    def tails_and_heads(self) -> tuple[Integers, Integers]:
        """The numbers that start a pair, and those that end one."""
        tails, heads = [self.looped()], [self.looped()]
        for keys in np.array_split(self._sorted(), self.listed // 2**20 + 1):
            low, high, is_reversed = keys >> 32, keys >> 1 & HIGHEST, keys & 1
            tails.append(distinct(np.where(is_reversed, high, low)))
            heads.append(distinct(np.where(is_reversed, low, high)))
        return distinct(np.concatenate(tails)), distinct(np.concatenate(heads))

    def looped(self) -> Integers:
        """The numbers that have a loop, in rising order."""
        return distinct(np.concatenate([self._keys[:0], *self._looped]))

    def numbers(self) -> Integers:
        """The numbers that occur, in rising order."""
        parts: list[NDArray[Any]] = [self.edges().ravel(), *self._looped]
        highest = max(int(part.max(initial=0)) for part in parts)
        if not _suits_a_table(highest, self.listed):
            return distinct(np.concatenate(parts, dtype=np.int64))
        occurs = np.zeros(highest + 1, dtype=bool)
        for part in parts:
            occurs[part] = True
        return np.flatnonzero(occurs)


def renumbered(edges: Edges, numbers: range | Integers) -> Edges:
    """The edges with each end replaced by its position in the rising `numbers`."""
    if isinstance(numbers, range):
        return edges - np.int32(numbers.start)
    if not _suits_a_table(int(numbers[-1]), len(edges)):
        return np.searchsorted(numbers, edges).astype(np.int32)
    position = np.zeros(numbers[-1] + 1, dtype=np.int32)
    position[numbers] = np.arange(len(numbers))
    return position[edges]


def complement(n: int, edges: Edges) -> Edges:
    """The pairs of n vertices that are not among the edges."""
    limits.check_edges(n * (n - 1) // 2 - len(edges), "The complement")
    absent = ~np.tri(n, dtype=bool)
    absent[edges[:, 0], edges[:, 1]] = False
    return np.ascontiguousarray(np.argwhere(absent), dtype=np.int32)


def distinct(numbers: Integers) -> Integers:
    """Each number once, in rising order. Several times as fast as `np.unique`."""
    rising = np.sort(numbers)
    return rising[_is_new(rising)]


def _is_new(rising: Integers) -> NDArray[np.bool_]:
    is_new = np.ones(len(rising), dtype=bool)
    np.not_equal(rising[1:], rising[:-1], out=is_new[1:])
    return is_new


def _suits_a_table(highest: int, pairs: int) -> bool:
    """Whether an array with an entry for every number takes about as much room as the pairs."""
    return highest < 4 * pairs + 1000
