"""Allocates the records of `state`: as Python objects, or packed for the compiled engine.

Python reads and writes both forms in the same way, with vertex sets as integers.
"""

import math
import mmap
import weakref
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mislab.engine.bitset import WORD_BITS, VertexSet
from mislab.engine.layout import slots

Block = NDArray[np.int64]


def zeros(*shape: int) -> Block:
    """Lists are sized for the worst case, so large ones get pages that are free until written."""
    count = math.prod(shape)
    if count < 2**14:
        return np.zeros(shape, np.int64)
    return np.frombuffer(mmap.mmap(-1, 8 * count, access=mmap.ACCESS_COPY), np.int64).reshape(shape)


class PlainRecords(dict[int, Any]):
    """A list of records, each made when it is first used."""

    def __init__(self, record: type) -> None:
        self.record = record

    def __missing__(self, index: int) -> Any:
        item = self[index] = self.record()
        vars(item).update(dict.fromkeys(slots(self.record), 0))
        return item


class PackedRecord:
    """One slot of 64 bits per field, as `layout` says."""

    _block: Block
    _record: type
    #: What the addresses in the block point to. It also keeps that memory alive.
    _held: dict[str, Any]

    def __init__(self, record: type, block: Block) -> None:
        vars(self).update(_record=record, _block=block, _held={})

    @property
    def address(self) -> int:
        return self._block.ctypes.data

    def __getattr__(self, name: str) -> Any:
        slot = slots(self._record)[name]
        if name not in self._held:
            return int(self._block[slot.index])
        return self._held[name] if slot.is_list or slot.is_record else self._held[name][0]

    def __setattr__(self, name: str, value: Any) -> None:
        slot = slots(self._record)[name]
        if slot.holds is int and not slot.is_list:
            self._block[slot.index] = value
        elif isinstance(value, int):
            self._held[name][0] = value
        else:
            # A graph points back to its search. Holding it too would delay freeing both.
            self._held[name] = weakref.proxy(value) if isinstance(value, PackedRecord) else value
            self._block[slot.index] = value.address


class PackedNumbers:
    def __init__(self, length: int) -> None:
        self.block = zeros(length)
        self.address = self.block.ctypes.data

    def __getitem__(self, index: int | slice) -> Any:
        return self.block[index].tolist()

    def __setitem__(self, index: int | slice, value: Any) -> None:
        self.block[index] = value


class PackedSets:
    def __init__(self, length: int, words: int) -> None:
        self.block = zeros(length, words * WORD_BITS // 64)
        self.address = self.block.ctypes.data

    def __getitem__(self, index: int) -> VertexSet:
        return int.from_bytes(self.block[index].tobytes(), "little")

    def __setitem__(self, index: int, vertices: VertexSet) -> None:
        row = self.block[index]
        row[:] = np.frombuffer(vertices.to_bytes(row.nbytes, "little"), np.int64)


class PackedRecords(dict[int, PackedRecord]):
    def __init__(self, record: type, length: int) -> None:
        self.record = record
        self.block = zeros(length, len(slots(record)))
        self.address = self.block.ctypes.data

    def __missing__(self, index: int) -> PackedRecord:
        item = self[index] = PackedRecord(self.record, self.block[index])
        return item


def new_list(holds: Any, length: int, words: int, packed: bool) -> Any:
    """A list of zeros, empty sets or blank records."""
    if holds is int:
        return PackedNumbers(length) if packed else [0] * length
    if holds is VertexSet:
        return PackedSets(length, words) if packed else [0] * length
    return PackedRecords(holds, length) if packed else PlainRecords(holds)


def allocate(
    item: Any, record: type, length: int, lengths: Mapping[str, int], words: int = 0
) -> None:
    """Give a blank record its lists and sets. A list has `length` entries unless in `lengths`."""
    packed = isinstance(item, PackedRecord)
    for name, slot in slots(record).items():
        if slot.is_list:
            setattr(item, name, new_list(slot.holds, lengths.get(name, length), words, packed))
        elif packed and slot.holds is VertexSet:
            setattr(item, name, PackedSets(1, words))
