"""Allocates records: as Python objects, or packed for compiled code.

Python reads and writes both in the same way, with sets as integers.
"""

import ctypes
import math
import mmap
import weakref
from collections.abc import Callable, Generator, Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from mislab.compiler.fields import BITS, Callback, fields
from mislab.compiler.sets import BitSet, is_checking

#: "checked" is plain Python that also refuses what compiled code would get wrong.
Form = Literal["compiled", "plain", "checked"]
Block = NDArray[Any]
#: A compiled function. It takes the two hidden parameters of `Emitter`, and a record's address.
Entry = Callable[[int, int, int], int]
KINDS = {bits: np.dtype(f"int{bits}") for bits in BITS.values()}
_NO_BYTES = ctypes.c_char * 0


def zeros(*shape: int, bits: int = 64) -> Block:
    """Large lists get pages that are free until written, and that go back when they are freed."""
    count, kind = math.prod(shape), KINDS[bits]
    if count >= 2**14:
        pages = mmap.mmap(-1, count * bits // 8, access=mmap.ACCESS_COPY)
        return np.frombuffer(pages, kind).reshape(shape)
    if len(shape) == 1:
        return np.zeros(count, kind)
    # A set that lies across two cache lines is slower to read.
    block = np.zeros(count + 8, kind)
    return np.ndarray(shape, kind, block, offset=-_address(block) % 64)


def _address(block: Block) -> int:
    """`block.ctypes.data` is several times slower, which a small search would notice."""
    return ctypes.addressof(_NO_BYTES.from_buffer(block.data))


class CheckedList(list[Any]):
    def __init__(self, length: int, bits: int) -> None:
        super().__init__([0] * length)
        self._limit = 1 << bits

    def __getitem__(self, index: Any) -> Any:
        if type(index) is int and index < 0:
            raise IndexError("compiled code cannot count from the end of a list")
        return super().__getitem__(index)

    def __setitem__(self, index: Any, value: Any) -> None:
        self[index]
        if type(value) is int and not -self._limit <= value < self._limit:
            raise OverflowError(f"{value} does not fit into this list when it is compiled")
        super().__setitem__(index, value)


class PlainRecords(dict[int, Any]):
    """A list of records, each made when it is first used."""

    def __init__(self, record: type) -> None:
        self.record = record

    def __missing__(self, index: int) -> Any:
        item = self[index] = self.record()
        vars(item).update(dict.fromkeys(fields(self.record), 0))
        return item


class PackedRecord:
    """One slot of 64 bits per field, as `fields` says."""

    _block: Block
    _record: type
    #: What the addresses in the block point to. It also keeps that memory alive.
    _held: dict[str, Any]

    def __init__(self, record: type, block: Block) -> None:
        vars(self).update(_record=record, _block=block, _held={})

    @property
    def address(self) -> int:
        return _address(self._block)

    def __getattr__(self, name: str) -> Any:
        field = fields(self._record)[name]
        if name not in self._held:
            return int(self._block[field.slot])
        is_set = field.holds is BitSet and not field.is_list
        return self._held[name][0] if is_set else self._held[name]

    def __setattr__(self, name: str, value: Any) -> None:
        field = fields(self._record)[name]
        if field.holds is int and not field.is_list:
            self._block[field.slot] = value
        elif isinstance(value, int):
            self._held[name][0] = value
        else:
            # A record may point back to its owner. Holding it too would delay freeing both.
            self._held[name] = weakref.proxy(value) if isinstance(value, PackedRecord) else value
            self._block[field.slot] = value.address


class PackedNumbers:
    def __init__(self, block: Block) -> None:
        self.block = block
        self.address = _address(block)

    def __getitem__(self, index: int | slice) -> Any:
        return self.block[index].tolist()

    def __setitem__(self, index: int | slice, value: Any) -> None:
        self.block[index] = value


class PackedSets(PackedNumbers):
    def __getitem__(self, index: Any) -> BitSet:
        return int.from_bytes(self.block[index].tobytes(), "little")

    def __setitem__(self, index: Any, bits: BitSet) -> None:
        row = self.block[index]
        row[:] = np.frombuffer(bits.to_bytes(row.nbytes, "little"), np.int64)


class PackedRecords(dict[int, PackedRecord]):
    def __init__(self, record: type, length: int) -> None:
        self.record = record
        self.block = zeros(length, len(fields(record)))
        self.address = _address(self.block)

    def __missing__(self, index: int) -> PackedRecord:
        item = self[index] = PackedRecord(self.record, self.block[index])
        return item


class PackedCallback:
    """Lets compiled code call a function. What that raises is kept in `errors`, for `Caller`."""

    def __init__(self, function: Callback, errors: list[BaseException]) -> None:
        # Ctrl-C is raised where Python code next runs. A function could not catch it at its very
        # start, but a generator resumes inside its `try`.
        serve = _serve(function, errors)
        next(serve)
        self._pointer = ctypes.CFUNCTYPE(ctypes.c_int64)(serve.__next__)
        # `ctypes.cast` would make a cycle, and so keep the function's records from being freed.
        self.address = ctypes.c_void_p.from_buffer(self._pointer).value


def _serve(function: Callback, errors: list[BaseException]) -> Generator[int, None, None]:
    while True:
        try:
            while True:
                yield len(errors)
                function()
        except GeneratorExit:
            return
        except BaseException as error:
            errors.append(error)


def new_list(holds: Any, length: int, words: int, form: Form) -> Any:
    """A list of zeros, empty sets or blank records."""
    if holds is not BitSet and holds not in BITS:
        return PackedRecords(holds, length) if form == "compiled" else PlainRecords(holds)
    if form == "plain":
        return [0] * length
    if form == "checked":
        return CheckedList(length, 64 * words if holds is BitSet else BITS[holds] - 1)
    if holds is BitSet:
        return PackedSets(zeros(length, words))
    return PackedNumbers(zeros(length, bits=BITS[holds]))


def new_record(record: type, form: Form) -> Any:
    return new_list(record, 1, 0, form)[0]


def shared_list(array: Block, form: Form) -> Any:
    """A list that is this contiguous, writable array, with entries as wide as the field's."""
    return PackedNumbers(array) if form == "compiled" else array.data


def allocate(
    item: Any, record: type, form: Form, length: int, lengths: Mapping[str, int], words: int = 0
) -> None:
    """Give a blank record its lists and sets. A list has `length` entries unless in `lengths`."""
    for name, field in fields(record).items():
        if field.is_list:
            setattr(item, name, new_list(field.holds, lengths.get(name, length), words, form))
        elif form == "compiled" and field.holds is BitSet:
            setattr(item, name, new_list(BitSet, 1, words, form))


def lengthen(item: Any, name: str, length: int) -> None:
    """Give a `Growing` list more entries."""
    old = getattr(item, name)
    if isinstance(old, list):
        old.extend([0] * (length - len(old)))
    else:
        block = zeros(length, *old.block.shape[1:], bits=8 * old.block.itemsize)
        block[: len(old.block)] = old.block
        setattr(item, name, type(old)(block))


class Caller:
    """Calls entry functions on a record, in its form, and lends it callbacks meanwhile."""

    def __init__(self, item: Any, form: Form, entries: Callable[[], Mapping[str, Entry]]) -> None:
        """`entries` gives the compiled functions. Only the compiled form asks for them."""
        self._item, self._form = item, form
        self._entries = entries() if form == "compiled" else {}
        #: Gives the string that an entry of a list of `Word` stands for.
        self.text: Callable[[Any], str] = _Texts().__getitem__ if form == "compiled" else str

    def __call__(self, function: Callable[[Any], Any], **callbacks: Callback) -> Any:
        is_compiled = self._form == "compiled"
        try:
            return (self._compiled if is_compiled else self._uncompiled)(function, callbacks)
        finally:
            # The callbacks refer to the record's owner, which could not be freed at once.
            held = self._item._held if is_compiled else vars(self._item)
            for name in callbacks:
                held.pop(name, None)

    def _uncompiled(self, function: Callable[[Any], Any], callbacks: dict[str, Callback]) -> Any:
        vars(self._item).update(callbacks)
        before = is_checking.set(self._form == "checked")
        try:
            return function(self._item)
        finally:
            is_checking.reset(before)

    def _compiled(self, function: Callable[[Any], Any], callbacks: dict[str, Callback]) -> int:
        errors: list[BaseException] = []
        for name, callback in callbacks.items():
            setattr(self._item, name, PackedCallback(callback, errors))
        raised = ctypes.c_int64()
        result = self._entries[function.__name__](ctypes.addressof(raised), 0, self._item.address)
        if errors:
            raise errors.pop()
        if raised.value:
            raise IndexError(self.text(raised.value))
        return result


class _Texts(dict[Any, str]):
    def __missing__(self, address: int) -> str:
        text = self[address] = ctypes.string_at(address).decode()
        return text
