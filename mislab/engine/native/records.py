"""Compiles access to the records of `state`, and to their lists, to plain loads and stores.

A record is a single pointer (see `memory.PackedRecord`), so passing one costs nothing and no
reference is counted. Indices are not checked; the uncompiled engine checks them.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import ir as numba_ir
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.imputils import lower_getattr_generic
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer, infer_getattr
from numba.core.untyped_passes import IRProcessing
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from mislab.engine.bitset import WORD_BITS, VertexSet
from mislab.engine.layout import slots
from mislab.engine.native.sets import INT, STORED, pack, store
from mislab.engine.state import Search

POINTER = INT.as_pointer()


class RecordType(types.Type):
    def __init__(self, record: type) -> None:
        self.record = record
        super().__init__(record.__name__)


class ListType(types.Type):
    """An address, and the number of words in a set of the record that holds the list."""

    def __init__(self, item: types.Type) -> None:
        self.item = item
        super().__init__(f"rows({item})")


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
    item = {int: types.int64, VertexSet: STORED}.get(slot.holds) or RecordType(slot.holds)
    return ListType(item) if slot.is_list else item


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
        return b.load(address)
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
        b.store(value, field_address(b, record, target, name))
    else:
        store(b, get_field(context, b, record, target, name), kind, value)


@type_callable(operator.getitem)
def _type_item(_: Any) -> Any:
    return lambda rows, _: rows.item(rows, types.int64) if isinstance(rows, ListType) else None


@type_callable(operator.setitem)
def _type_assignment(_: Any) -> Any:
    def typer(rows: Any, _: Any, value: Any) -> Any:
        if not isinstance(rows, ListType):
            return None
        return types.void(rows, types.int64, value if rows.item == STORED else types.int64)

    return typer


@lower_builtin(operator.getitem, ListType, types.int64)
def get_item(context: Any, b: ir.IRBuilder, signature: Any, operands: Any) -> ir.Value:
    item = signature.args[0].item
    at, words, index = b.extract_value(operands[0], 0), b.extract_value(operands[0], 1), operands[1]
    if item == types.int64:
        return b.load(b.gep(at, [index]))
    if item == STORED:
        row = b.gep(at, [b.mul(index, b.mul(words, INT(WORD_BITS // 64)))])
        return pack(context, b, STORED, [row, words])
    return b.gep(at, [b.mul(index, INT(len(slots(item.record))))])


@lower_builtin(operator.setitem, ListType, types.int64, types.Any)
def set_item(context: Any, b: ir.IRBuilder, signature: Any, operands: Any) -> None:
    rows, index, value = operands
    if signature.args[0].item == STORED:
        store(b, get_item(context, b, signature, operands), signature.args[2], value)
    else:
        b.store(value, b.gep(b.extract_value(rows, 0), [index]))


@intrinsic
def search_at(_: Any, address: Any) -> Any:
    """The Search at this address."""
    return RecordType(Search)(address), lambda _, b, __, operands: b.inttoptr(operands[0], POINTER)


@register_pass(mutates_CFG=False, analysis_only=False)
class AssignFieldsAsItems(FunctionPass):
    """Rewrites `g.x = value` as `g["x"] = value`.

    Numba would convert the value to the field's type first, which an expression cannot be.
    """

    _name = "mislab_assign_fields_as_items"

    def __init__(self) -> None:
        FunctionPass.__init__(self)

    def run_pass(self, state: Any) -> bool:
        for block in state.func_ir.blocks.values():
            for i, old in enumerate(block.body):
                if isinstance(old, numba_ir.SetAttr):
                    block.body[i] = numba_ir.StaticSetItem(
                        old.target, old.attr, old.target, old.value, old.loc
                    )
        return True


class Compiler(CompilerBase):
    """Numba's usual passes, and the one above."""

    def define_pipelines(self) -> list[Any]:
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(AssignFieldsAsItems, IRProcessing)
        passes.finalize()
        return [passes]
