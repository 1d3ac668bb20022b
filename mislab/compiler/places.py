"""Reads and writes the fields of records and the entries of lists (see `fields`).

Indices are not checked; the debugging form checks them.
"""

from llvmlite import ir

from mislab.compiler.emitter import Emitter
from mislab.compiler.fields import BITS, Callback, Field, Word, fields
from mislab.compiler.sets import BitSet
from mislab.compiler.values import (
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


def read_field(emitter: Emitter, owner: Record, name: str) -> Value:
    field, address = _field(emitter, owner, name)
    if field.holds is int and not field.is_list:
        return Scalar(int, tag(emitter.b.load(address, typ=INT), "number", name))
    if field.holds is BitSet and not owner.is_owner:
        raise CompileError("a function can use only the sets of its first parameter")
    held = tag(emitter.b.load(address, typ=POINTER), "address")
    if not field.grows:
        held.set_metadata("invariant.load", held.module.add_metadata([]))
    if field.is_list:
        return List(field.holds, held, name, field.grows)
    if field.holds is BitSet:
        return Set("stored", (held,), name)
    return Callable(held) if field.holds == Callback else Record(field.holds, held)


def write_field(emitter: Emitter, owner: Record, name: str, value: Value) -> None:
    field, address = _field(emitter, owner, name)
    if field.is_list or field.holds not in (int, BitSet):
        raise CompileError(f"only Python can assign to the field {name}")
    if field.holds is int:
        tag(emitter.b.store(number(emitter, value), address), "number", name)
    else:
        emitter.assign(read_field(emitter, owner, name), finite(value))


def read_entry(emitter: Emitter, entries: List, index: ir.Value) -> Value:
    b, holds = emitter.b, entries.holds
    if holds is Word:
        raise CompileError("only Python can read this list")
    if holds is BitSet:
        row = emitter.at(entries.address, INT, b.mul(index, emitter.words))
        return Set("stored", (row,), entries.field)
    if holds not in BITS:
        if entries.grows:
            raise CompileError("a Growing list cannot hold records, since they would move")
        return Record(
            holds, emitter.at(entries.address, INT, b.mul(index, INT(len(fields(holds)))))
        )
    kind = ir.IntType(BITS[holds])
    entry = tag(b.load(emitter.at(entries.address, kind, index), typ=kind), "list", entries.field)
    return Scalar(int, b.sext(entry, INT))


def write_entry(emitter: Emitter, entries: List, index: ir.Value, value: Value) -> None:
    if entries.holds is BitSet:
        emitter.assign(read_entry(emitter, entries, index), finite(value))
    elif entries.holds in BITS:
        is_text = entries.holds is Word and isinstance(value, Scalar) and value.kind is str
        kind = ir.IntType(BITS[entries.holds])
        entry = emitter.b.trunc(value.code if is_text else number(emitter, value), kind)
        tag(emitter.b.store(entry, emitter.at(entries.address, kind, index)), "list", entries.field)
    else:
        raise CompileError("a record cannot be put into a list")


def number(emitter: Emitter, value: Value) -> ir.Value:
    if not isinstance(value, Scalar) or value.kind is str:
        raise CompileError(f"a number is needed here, not {describe(value)}")
    return emitter.b.zext(value.code, INT)


def finite(value: Value) -> Set:
    if not isinstance(value, Set):
        raise CompileError(f"a set is needed here, not {describe(value)}; see EMPTY and only")
    if not value.is_finite:
        raise CompileError("a complement has no end: intersect it with a set first")
    return value


def _field(emitter: Emitter, owner: Record, name: str) -> tuple[Field, ir.Value]:
    field = fields(owner.record).get(name)
    if field is None:
        raise CompileError(f"{owner.record.__name__} has no field {name}")
    return field, emitter.at(owner.address, INT, INT(field.slot))
