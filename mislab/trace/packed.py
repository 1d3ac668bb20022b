"""A trace's steps and edges in a small part of the memory that lists of them take."""

import marshal
import threading
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, Self, overload

from numpy.typing import NDArray

from mislab.trace.replay import Step

#: Steps are compressed in blocks of this many, of which the last few that were read stay unpacked.
_BLOCK = 32
_UNPACKED_BLOCKS = 24
_EDGES_AT_ONCE = 10_000


class PackedSteps(Sequence[Step]):
    """Steps that can be added to and read, but not changed. Any number of threads may read them."""

    def __init__(self, steps: Iterable[Step] = ()) -> None:
        self._blocks: list[bytes] = []
        self._tail: list[Step] = []
        self._unpacked: dict[int, list[Step]] = {}
        self._lock = threading.Lock()
        #: The size of the full blocks.
        self.nbytes = 0
        for step in steps:
            self.append(step)

    def append(self, step: Step) -> None:
        self._tail.append(step)
        if len(self._tail) == _BLOCK:
            self._blocks.append(zlib.compress(marshal.dumps(self._tail), 1))
            self.nbytes += len(self._blocks[-1])
            self._tail = []

    def extend(self, steps: Iterable[Step]) -> bool:
        """Add the steps, and say whether more are welcome."""
        for step in steps:
            self.append(step)
        return True

    def copy(self) -> Self:
        """The steps so far. The two share their blocks."""
        other = type(self)(self._tail)
        other._blocks, other.nbytes = self._blocks.copy(), self.nbytes
        return other

    def __len__(self) -> int:
        return len(self._blocks) * _BLOCK + len(self._tail)

    def __iter__(self) -> Iterator[Step]:
        return chain(chain.from_iterable(map(_unpack, self._blocks)), self._tail)

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> list[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | list[Step]:
        indices = range(len(self))
        if isinstance(index, slice):
            return [self[i] for i in indices[index]]
        number, offset = divmod(indices[index], _BLOCK)
        if number == len(self._blocks):
            return self._tail[offset]
        with self._lock:
            block = self._unpacked.pop(number, None) or _unpack(self._blocks[number])
            self._unpacked[number] = block
            if len(self._unpacked) > _UNPACKED_BLOCKS:
                del self._unpacked[next(iter(self._unpacked))]
        return block[offset]


def _unpack(block: bytes) -> list[Step]:
    steps: list[Step] = marshal.loads(zlib.decompress(block))
    return steps


class PackedEdges(Sequence[list[int]]):
    """An array of shape (m, 2), read as a list of pairs of Python's own integers."""

    def __init__(self, array: NDArray[Any]) -> None:
        self._array = array

    def __len__(self) -> int:
        return len(self._array)

    def __iter__(self) -> Iterator[list[int]]:
        for start in range(0, len(self), _EDGES_AT_ONCE):
            yield from self._array[start : start + _EDGES_AT_ONCE].tolist()

    def __getitem__(self, index: int | slice) -> Any:
        return self._array[index].tolist()
