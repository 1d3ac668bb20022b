"""Compiles access to the records of `state`, and to their lists, to plain loads and stores.

A record is a single pointer (see `memory.PackedRecord`), so passing one costs nothing and no
reference is counted. Indices are not checked; the uncompiled engine checks them.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core.imputils import lower_cast, lower_getattr_generic
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer,
    infer_getattr,
    infer_global,
)
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from mislab.engine.bitset import WORD_BITS, VertexSet
from mislab.engine.layout import slots
from mislab.engine.native.aliasing import tag
from mislab.engine.native.sets import INT, Expression, SetType, pack, stored
from mislab.engine.state import Search, narrow

POINTER = INT.as_pointer()


class RecordType(types.Type):
    def __init__(self, record: type, words: int = 0) -> None:
        self.record = record
        #: The number of words in its sets, or 0 if it is known only at run time.
        self.words = words
        super().__init__(f"{record.__name__}{words}")


class ListType(types.Type):
    """An address, and the number of words in a set of the record that holds the list."""

    def __init__(self, item: types.Type, field: str = "") -> None:
        self.item = item
        self.field = field
        super().__init__(f"rows:{field}({item})")

    def anonymous(self) -> "ListType":
        return ListType(self.item)


@lower_cast(ListType, ListType)
@lower_cast(SetType, SetType)
def forget_field(_: Any, __: Any, source: Any, target: Any, value: ir.Value) -> ir.Value:
    return value


@register_model(RecordType)
class RecordModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: RecordType) -> None:
        super().__init__(manager, kind, POINTER)


@register_model(ListType)
class ListModel(models.StructModel):
    def __init__(self, manager: Any, kind: ListType) -> None:
        super().__init__(
            manager, kind, [("at", types.CPointer(types.int64)), ("words", types.int64)]
        )


def field_type(record: RecordType, name: str) -> types.Type:
    slot = slots(record.record)[name]
    if slot.holds is VertexSet:
        item = stored(name, record.words)
    else:
        item = RecordType(slot.holds) if slot.is_record else types.int64
    return ListType(item, name) if slot.is_list else item


def field_address(b: ir.IRBuilder, record: RecordType, value: ir.Value, name: str) -> ir.Value:
    return b.gep(value, [INT(slots(record.record)[name].index)])


def load_constant(b: ir.IRBuilder, address: ir.Value) -> ir.Value:
    """Load a slot that compiled code never writes, so that LLVM may keep it in a register."""
    value = b.load(address)
    value.set_metadata("invariant.load", b.module.add_metadata([]))
    return value


@infer_getattr
class Fields(AttributeTemplate):
    key = RecordType

    def generic_resolve(self, record: RecordType, name: str) -> types.Type:
        return field_type(record, name)


@lower_getattr_generic(RecordType)
def get_field(context: Any, b: ir.IRBuilder, record: RecordType, value: Any, name: str) -> ir.Value:
    kind = field_type(record, name)
    address = field_address(b, record, value, name)
    if kind == types.int64:
        return tag(b.load(address), "number", name)
    at = load_constant(b, b.bitcast(address, POINTER.as_pointer()))
    if isinstance(kind, RecordType):
        return at
    words = INT(0)
    if slots(record.record)[name].holds is VertexSet:
        words = load_constant(b, field_address(b, record, value, "words"))
    return pack(context, b, kind, [at, words])


@infer
class SetField(AbstractTemplate):
    key = "static_setitem"

    def generic(self, arguments: Any, _: Any) -> Any:
        record, name, value = arguments
        if not isinstance(record, RecordType):
            return None
        is_number = field_type(record, name) == types.int64
        return types.void(record, types.literal(name), types.int64 if is_number else value)


@lower_builtin("static_setitem", RecordType, types.StringLiteral, types.Any)
def set_field(context: Any, b: ir.IRBuilder, signature: Any, operands: Any) -> None:
    record, _, kind = signature.args
    target, name, value = operands
    if field_type(record, name) == types.int64:
        tag(b.store(value, field_address(b, record, target, name)), "number", name)
    else:
        row = get_field(context, b, record, target, name)
        Expression(b, field_type(record, name), row).assign(kind, value)


@type_callable(operator.getitem)
def _type_item(_: Any) -> Any:
    return lambda rows, _: rows.item(rows, types.int64) if isinstance(rows, ListType) else None


@type_callable(operator.setitem)
def _type_assignment(_: Any) -> Any:
    def typer(rows: Any, _: Any, value: Any) -> Any:
        if not isinstance(rows, ListType):
            return None
        return types.void(rows, types.int64, types.int64 if rows.item == types.int64 else value)

    return typer


@lower_builtin(operator.getitem, ListType, types.int64)
def get_item(context: Any, b: ir.IRBuilder, signature: Any, operands: Any) -> ir.Value:
    item = signature.args[0].item
    at, words, index = b.extract_value(operands[0], 0), b.extract_value(operands[0], 1), operands[1]
    if item == types.int64:
        return tag(b.load(b.gep(at, [index])), "list", signature.args[0].field)
    if isinstance(item, SetType):
        stride = b.mul(INT(item.words) if item.words else words, INT(WORD_BITS // 64))
        return pack(context, b, item, [b.gep(at, [b.mul(index, stride)]), words])
    return b.gep(at, [b.mul(index, INT(len(slots(item.record))))])


@lower_builtin(operator.setitem, ListType, types.int64, types.Any)
def set_item(context: Any, b: ir.IRBuilder, signature: Any, operands: Any) -> None:
    rows, index, value = operands
    kind = signature.args[0]
    if isinstance(kind.item, SetType):
        row = get_item(context, b, signature, operands)
        Expression(b, kind.item, row).assign(signature.args[2], value)
    else:
        tag(b.store(value, b.gep(b.extract_value(rows, 0), [index])), "list", kind.field)


@infer_global(narrow)
class Narrow(AbstractTemplate):
    prefer_literal = True

    def generic(self, arguments: Any, _: Any) -> Any:
        graph, words = arguments
        return RecordType(graph.record, words.literal_value)(graph, words)


@lower_builtin(narrow, RecordType, types.IntegerLiteral)
def _narrow(_: Any, __: Any, signature: Any, operands: Any) -> ir.Value:
    return operands[0]


@intrinsic
def search_at(_: Any, address: Any) -> Any:
    """The Search at this address."""
    return RecordType(Search)(address), lambda _, b, __, operands: b.inttoptr(operands[0], POINTER)
