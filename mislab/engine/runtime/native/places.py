"""Reads and writes the fields of records and the entries of lists (see `fields`).

Indices are not checked; the uncompiled engine checks them.
"""

from llvmlite import ir

from mislab.engine.runtime.fields import BITS, Callback, Field, Word, fields
from mislab.engine.runtime.native.frame import Frame
from mislab.engine.runtime.native.values import (
    INT,
    POINTER,
    Callable,
    CompileError,
    List,
    Record,
    Scalar,
    Set,
    Value,
    describe,
    tag,
)
from mislab.engine.sets import VertexSet


def read_field(frame: Frame, owner: Record, name: str) -> Value:
    field, address = _field(frame, owner, name)
    if field.holds is int and not field.is_list:
        return Scalar(int, tag(frame.b.load(address, typ=INT), "number", name))
    if field.holds is VertexSet and not owner.is_home:
        raise CompileError("a function can use only the sets of its first parameter")
    held = tag(frame.b.load(address, typ=POINTER), "address")
    if not field.grows:
        held.set_metadata("invariant.load", held.module.add_metadata([]))
    if field.is_list:
        return List(field.holds, held, name)
    if field.holds is VertexSet:
        return Set("stored", (held,), name)
    return Callable(held) if field.holds == Callback else Record(field.holds, held)


def write_field(frame: Frame, owner: Record, name: str, value: Value) -> None:
    field, address = _field(frame, owner, name)
    if field.is_list or field.holds not in (int, VertexSet):
        raise CompileError(f"only Python can assign to the field {name}")
    if field.holds is int:
        tag(frame.b.store(number(frame, value), address), "number", name)
    else:
        frame.assign(read_field(frame, owner, name), finite(value))


def read_entry(frame: Frame, entries: List, index: ir.Value) -> Value:
    b, holds = frame.b, entries.holds
    if holds is Word:
        raise CompileError("only Python can read this list")
    if holds is VertexSet:
        row = frame.at(entries.address, INT, b.mul(index, frame.words))
        return Set("stored", (row,), entries.field)
    if holds not in BITS:
        return Record(holds, frame.at(entries.address, INT, b.mul(index, INT(len(fields(holds))))))
    kind = ir.IntType(BITS[holds])
    entry = tag(b.load(frame.at(entries.address, kind, index), typ=kind), "list", entries.field)
    return Scalar(int, b.sext(entry, INT))


def write_entry(frame: Frame, entries: List, index: ir.Value, value: Value) -> None:
    if entries.holds is VertexSet:
        frame.assign(read_entry(frame, entries, index), finite(value))
    elif entries.holds in BITS:
        is_text = entries.holds is Word and isinstance(value, Scalar) and value.kind is str
        kind = ir.IntType(BITS[entries.holds])
        entry = frame.b.trunc(value.code if is_text else number(frame, value), kind)
        tag(frame.b.store(entry, frame.at(entries.address, kind, index)), "list", entries.field)
    else:
        raise CompileError("a record cannot be put into a list")


def number(frame: Frame, value: Value) -> ir.Value:
    if not isinstance(value, Scalar) or value.kind is str:
        raise CompileError(f"a number is needed here, not {describe(value)}")
    return frame.b.zext(value.code, INT)


def finite(value: Value) -> Set:
    if not isinstance(value, Set):
        raise CompileError(f"a set is needed here, not {describe(value)}; see EMPTY and only")
    if not value.is_finite:
        raise CompileError("a complement has no end: intersect it with a set first")
    return value


def _field(frame: Frame, owner: Record, name: str) -> tuple[Field, ir.Value]:
    field = fields(owner.record).get(name)
    if field is None:
        raise CompileError(f"{owner.record.__name__} has no field {name}")
    return field, frame.at(owner.address, INT, INT(field.slot))
