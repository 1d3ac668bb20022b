"""Compiles the set expressions of `bitset` without temporary sets.

The type of `a & ~b` is the expression itself, And(Stored, Not(Stored)), and its value is the
operands' addresses. Whatever uses it (`size`, `members`, a test or an assignment) becomes one loop
over the words. Where the number of words is known (`state.narrow`), there is no loop at all.
"""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.extending import lower_builtin, models, register_model, type_callable

from mislab.engine import bitset
from mislab.engine.native.aliasing import tag

INT = ir.IntType(64)
WORD = ir.IntType(bitset.WORD_BITS)
SHIFT = INT(bitset.WORD_BITS.bit_length() - 1)
#: NumPy promises no more.
ALIGNMENT = 8


class SetType(types.Type):
    """A set expression: an operation and the types of its operands."""

    def __init__(
        self, operation: str, *operands: types.Type, field: str = "", words: int = 0
    ) -> None:
        self.operation = operation
        self.operands = operands
        self.field = field
        #: The number of words, or 0 if it is known only at run time.
        self.words = max(words, *(getattr(t, "words", 0) for t in operands))
        super().__init__(f"{operation}:{field}:{self.words}({','.join(map(str, operands))})")

    def anonymous(self) -> "SetType":
        """The same expression, over sets that may be any fields."""
        operands = (t.anonymous() if isinstance(t, SetType) else t for t in self.operands)
        return SetType(self.operation, *operands, words=self.words)


def stored(field: str, words: int) -> SetType:
    """A row in memory: its address and its number of words."""
    address = types.CPointer(types.int64)
    return SetType("stored", address, types.int64, field=field, words=words)


ONLY = SetType("only", types.int64)


@register_model(SetType)
class SetModel(models.StructModel):
    def __init__(self, manager: Any, kind: SetType) -> None:
        super().__init__(manager, kind, [(f"operand{i}", t) for i, t in enumerate(kind.operands)])


class Expression:
    """Emits the code that evaluates one set expression."""

    def __init__(self, builder: ir.IRBuilder, kind: SetType, value: ir.Value) -> None:
        self.builder = builder
        self.kind = kind
        self.operation = kind.operation
        self.values = [builder.extract_value(value, i) for i in range(len(kind.operands))]
        self.parts = [
            Expression(builder, operand, part)
            for operand, part in zip(kind.operands, self.values, strict=True)
            if isinstance(operand, SetType)
        ]

    def words(self) -> ir.Value | None:
        if self.kind.words:
            return INT(self.kind.words)
        if self.operation == "stored":
            return self.values[1]
        return next((words for part in self.parts if (words := part.words()) is not None), None)

    def address(self, index: ir.Value) -> ir.Value:
        return self.builder.gep(self.builder.bitcast(self.values[0], WORD.as_pointer()), [index])

    def word(self, index: ir.Value) -> ir.Value:
        b = self.builder
        if self.operation == "stored":
            return tag(b.load(self.address(index), align=ALIGNMENT), "set", self.kind.field)
        if self.operation == "only":
            v = self.values[0]
            here = b.zext(b.icmp_signed("==", b.ashr(v, SHIFT), index), WORD)
            return b.shl(here, b.zext(b.and_(v, INT(bitset.WORD_BITS - 1)), WORD))
        return getattr(b, self.operation)(*(part.word(index) for part in self.parts))

    def bit(self, v: ir.Value) -> ir.Value:
        b = self.builder
        if self.operation == "stored":
            half = tag(b.load(b.gep(self.values[0], [b.ashr(v, INT(6))])), "set", self.kind.field)
            return b.trunc(b.lshr(half, b.and_(v, INT(63))), cgutils.bool_t)
        if self.operation == "only":
            return b.icmp_signed("==", v, self.values[0])
        return getattr(b, self.operation)(*(part.bit(v) for part in self.parts))

    def fold(self, start: ir.Value, step: Callable[[ir.Value, ir.Value], ir.Value]) -> ir.Value:
        """The result of `total = step(total, index)` over the indices of the words."""
        b = self.builder
        if self.kind.words:
            return reduce(step, map(INT, range(self.kind.words)), start)
        words = self.words()
        first = step(start, INT(0))
        entry, loop, done = b.block, b.append_basic_block(), b.append_basic_block()
        b.cbranch(b.icmp_signed(">", words, INT(1)), loop, done).set_weights([1, 20])
        b.position_at_end(loop)
        index, total = b.phi(INT), b.phi(first.type)
        later, following = step(total, index), b.add(index, INT(1))
        keep_rolled(b.cbranch(b.icmp_signed("<", following, words), loop, done))
        b.position_at_end(done)
        result = b.phi(first.type)
        for phi, initial, repeated in (
            (index, INT(1), following),
            (total, first, later),
            (result, first, later),
        ):
            phi.add_incoming(initial, entry)
            phi.add_incoming(repeated, loop)
        return result

    def assign(self, kind: types.Type, value: ir.Value) -> None:
        """Store an expression in this row. The only integer that may be assigned is EMPTY."""
        source = Expression(self.builder, kind, value) if isinstance(kind, SetType) else None

        def step(nothing: ir.Value, index: ir.Value) -> ir.Value:
            word = source.word(index) if source else WORD(0)
            store = self.builder.store(word, self.address(index), align=ALIGNMENT)
            tag(store, "set", self.kind.field)
            return nothing

        v = source.single_change() if source and not self.kind.words else None
        if source is None or v is None:
            self.fold(INT(0), step)
            return
        b = self.builder
        with b.if_else(b.icmp_unsigned("==", self.values[0], source.parts[0].values[0])) as cases:
            with cases[0]:
                step(INT(0), b.ashr(v, SHIFT))
            with cases[1]:
                self.fold(INT(0), step)

    def single_change(self) -> ir.Value | None:
        """v, if this is `row | only(v)` or `row & ~only(v)`. In place, that changes one word."""
        if len(self.parts) != 2 or self.parts[0].operation != "stored":
            return None
        change = self.parts[1]
        if self.operation == "and_":
            if change.operation != "not_":
                return None
            change = change.parts[0]
        return change.values[0] if change.operation == "only" else None


def keep_rolled(branch: ir.Instruction) -> None:
    """Unrolling or vectorising a loop this short would only cost compile time."""
    module = branch.module
    hints = [
        module.add_metadata(["llvm.loop.unroll.disable"]),
        module.add_metadata(["llvm.loop.isvectorized", ir.IntType(32)(1)]),
    ]
    loop = ir.MDValue(module, (), name=str(len(module.metadata)))
    loop.operands = (loop, *hints)  # LLVM wants a loop's description to begin with itself.
    branch.set_metadata("llvm.loop", loop)


def pack(context: Any, builder: ir.IRBuilder, kind: types.Type, values: Any) -> ir.Value:
    packed = context.get_value_type(kind)(None)
    for i, value in enumerate(values):
        packed = builder.insert_value(packed, value, i)
    return packed


def define_operator(function: Any, operation: str, arity: int) -> None:
    def result(*operands: types.Type) -> SetType | None:
        is_sets = all(isinstance(operand, SetType) for operand in operands)
        return SetType(operation, *operands) if is_sets else None

    typer = (lambda a: result(a)) if arity == 1 else (lambda a, b: result(a, b))
    type_callable(function)(lambda _: typer)

    @lower_builtin(function, *[SetType] * arity)
    def lower(context: Any, builder: ir.IRBuilder, signature: Any, operands: Any) -> ir.Value:
        return pack(context, builder, signature.return_type, operands)


define_operator(operator.and_, "and_", 2)
define_operator(operator.iand, "and_", 2)
define_operator(operator.or_, "or_", 2)
define_operator(operator.ior, "or_", 2)
define_operator(operator.invert, "not_", 1)


def query(function: Any, result: types.Type) -> Callable[[Callable[..., ir.Value]], None]:
    """Define a function of one set, by the code that it emits for an Expression."""

    def define(emit: Callable[..., ir.Value]) -> None:
        type_callable(function)(lambda _: lambda a: result if isinstance(a, SetType) else None)

        @lower_builtin(function, SetType)
        def lower(_: Any, builder: ir.IRBuilder, signature: Any, operands: Any) -> ir.Value:
            return emit(builder, Expression(builder, signature.args[0], operands[0]))

    return define


@query(bitset.size, types.int64)
def _size(b: ir.IRBuilder, vertices: Expression) -> ir.Value:
    return vertices.fold(INT(0), lambda n, i: b.add(n, b.trunc(b.ctpop(vertices.word(i)), INT)))


@query(bool, types.boolean)
def _any(b: ir.IRBuilder, vertices: Expression) -> ir.Value:
    union = vertices.fold(WORD(0), lambda total, i: b.or_(total, vertices.word(i)))
    return b.icmp_unsigned("!=", union, WORD(0))


@query(operator.not_, types.boolean)
def _none(b: ir.IRBuilder, vertices: Expression) -> ir.Value:
    union = vertices.fold(WORD(0), lambda total, i: b.or_(total, vertices.word(i)))
    return b.icmp_unsigned("==", union, WORD(0))


def first_vertex(b: ir.IRBuilder, word: ir.Value, index: ir.Value) -> ir.Value:
    return b.add(b.shl(index, SHIFT), b.trunc(b.cttz(word, cgutils.true_bit), INT))


@query(bitset.lowest, types.int64)
def _lowest(b: ir.IRBuilder, vertices: Expression) -> ir.Value:
    def step(found: ir.Value, index: ir.Value) -> ir.Value:
        word = vertices.word(index)
        is_first = b.and_(b.icmp_signed("<", found, INT(0)), b.icmp_unsigned("!=", word, WORD(0)))
        return b.select(is_first, first_vertex(b, word, index), found)

    return vertices.fold(INT(bitset.NONE), step)


type_callable(bitset.only)(lambda _: lambda v: ONLY(types.int64))
type_callable(bitset.has)(lambda _: lambda vertices, v: types.boolean(vertices, types.int64))


@lower_builtin(bitset.only, types.int64)
def _only(context: Any, builder: ir.IRBuilder, _: Any, operands: Any) -> ir.Value:
    return pack(context, builder, ONLY, operands)


@lower_builtin(bitset.has, SetType, types.int64)
def _has(_: Any, builder: ir.IRBuilder, signature: Any, operands: Any) -> ir.Value:
    return Expression(builder, signature.args[0], operands[0]).bit(operands[1])


class Members(types.SimpleIteratorType):
    def __init__(self, vertices: SetType) -> None:
        self.vertices = vertices
        super().__init__(f"members({vertices})", types.int64)


@register_model(Members)
class MembersModel(models.StructModel):
    """The set, and a stack slot with the index of the current word and what is left of it."""

    def __init__(self, manager: Any, kind: Members) -> None:
        slot = types.CPointer(types.int64)
        super().__init__(manager, kind, [("set", kind.vertices), ("index", slot), ("rest", slot)])


type_callable(bitset.members)(lambda _: lambda vertices: Members(vertices))


@lower_builtin(bitset.members, SetType)
def _members(context: Any, b: ir.IRBuilder, signature: Any, operands: Any) -> ir.Value:
    first = Expression(b, signature.args[0], operands[0]).word(INT(0))
    index, rest = cgutils.alloca_once_value(b, INT(0)), cgutils.alloca_once_value(b, first)
    slots = [operands[0], index, b.bitcast(rest, INT.as_pointer())]
    return pack(context, b, signature.return_type, slots)


@lower_builtin("iternext", Members)
@iternext_impl(RefType.UNTRACKED)
def _next_member(_: Any, b: ir.IRBuilder, signature: Any, operands: Any, result: Any) -> None:
    value, index, rest = (b.extract_value(operands[0], i) for i in range(3))
    rest = b.bitcast(rest, WORD.as_pointer())
    vertices = Expression(b, signature.args[0].vertices, value)
    test, found, move, load, done = (b.append_basic_block() for _ in range(5))
    result.set_valid(False)
    b.branch(test)

    b.position_at_end(test)
    word = b.load(rest)
    b.cbranch(b.icmp_unsigned("!=", word, WORD(0)), found, move)

    b.position_at_end(move)
    following = b.add(b.load(index), INT(1))
    more = b.icmp_signed("<", following, vertices.words())
    b.cbranch(cgutils.false_bit if vertices.kind.words == 1 else more, load, done)

    b.position_at_end(load)
    b.store(following, index)
    b.store(vertices.word(following), rest)
    b.branch(test)

    b.position_at_end(found)
    result.set_valid(True)
    result.yield_(first_vertex(b, word, b.load(index)))
    b.store(b.and_(word, b.sub(word, WORD(1))), rest)
    b.branch(done)
    b.position_at_end(done)
