"""One LLVM function while it is being written: its blocks, its variables and its sets."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from llvmlite import ir

from mislab.engine.runtime.fields import CHUNK
from mislab.engine.runtime.native.values import FLAG, INT, POINTER, CompileError, Set, tag

#: The width of sets whose length is known only at run time, and that of a function without sets.
ANY_WIDTH, NO_SETS = 0, -1
WORD = ir.IntType(128)
INDEX = ir.IntType(32)


class Frame:
    """Every function gets two hidden parameters: a flag for exceptions, and its sets' words."""

    def __init__(self, function: ir.Function, width: int, is_entry: bool = False) -> None:
        self.function = function
        self.width = width
        self.may_raise = False
        self._entry = ir.IRBuilder(function.append_basic_block())
        self._body = function.append_basic_block()
        self.b = ir.IRBuilder(self._body)
        self.chunk = ir.VectorType(INT, width if width > 0 else CHUNK)
        self.raised, words = (self.variable(FLAG), INT(0)) if is_entry else function.args[:2]
        self.words = INT(width) if width > 0 else words
        if is_entry:
            self.b.store(FLAG(0), self.raised)

    def finish(self) -> None:
        self._entry.branch(self._body)
        for block in self.function.blocks:
            if not block.is_terminated:
                ir.IRBuilder(block).unreachable()

    def block(self) -> ir.Block:
        return self.function.append_basic_block()

    def go(self, block: ir.Block) -> None:
        """Go on in that block."""
        self.b.branch(block)
        self.b.position_at_end(block)

    def variable(self, kind: ir.Type, count: ir.Value | None = None) -> ir.Value:
        address = self._entry.alloca(kind, count)
        address.type = POINTER
        return address

    def at(self, address: ir.Value, kind: ir.Type, index: ir.Value) -> ir.Value:
        return self.b.gep(address, [index], inbounds=True, source_etype=kind)

    def intrinsic(self, name: str, result: ir.Type, *operands: ir.Value) -> ir.Value:
        module = self.function.module
        signature = ir.FunctionType(result, [operand.type for operand in operands])
        callee = module.globals.get(name) or ir.Function(module, signature, name)
        return self.b.call(callee, operands)

    @contextmanager
    def rarely(self, condition: ir.Value) -> Iterator[None]:
        with self.b.if_then(condition, likely=False):
            yield

    def unwind(self) -> None:
        """Leave, because a callback has raised an exception."""
        self.may_raise = True
        result = self.function.function_type.return_type
        self.b.ret_void() if result == ir.VoidType() else self.b.ret(result(None))

    # Sets

    def new_set(self) -> Set:
        if self.width == NO_SETS:
            raise CompileError("sets can be used only where a graph is the first parameter")
        chunks = None if self.width else self._entry.udiv(self.words, INT(CHUNK))
        return Set("stored", (self.variable(self.chunk, chunks),))

    def copy(self, source: Set) -> Set:
        """The set as it is now, whatever happens to those that it was made from."""
        row = self.new_set()
        if source.is_finite:
            self.assign(row, source)
            return row
        self.assign(row, Set("not_", (source,)))
        return Set("not_", (row,), is_finite=False)

    def assign(self, row: Set, source: Set) -> None:
        def store(kind: ir.Type, index: ir.Value) -> ir.Value:
            part, address = self.part(source, kind, index), self.at(row.operands[0], kind, index)
            tag(self.b.store(part, address, align=8), "set", row.field or "local")
            return INT(0)

        v = None if self.width else _single_change(row, source)
        if v is None:
            self._fold(INT(0), lambda _, index: store(self.chunk, index))
        else:
            store(INT, self.b.lshr(v, INT(6)))

    def part(self, vertices: Set, kind: ir.Type, index: ir.Value) -> ir.Value:
        """The set's chunk or 64-bit word with that index."""
        b, operands = self.b, vertices.operands
        if vertices.operation == "stored":
            if kind == INT and self.width and not vertices.field:  # It is best kept in a register.
                return b.extract_element(self.part(vertices, self.chunk, INT(0)), index)
            load = b.load(self.at(operands[0], kind, index), typ=kind, align=8)
            return tag(load, "set", vertices.field or "local")
        if vertices.operation == "empty":
            return kind(None)
        if vertices.operation == "only":
            lanes = getattr(kind, "count", 1)
            offset = self._spread(kind, b.sub(operands[0], b.mul(index, INT(64 * lanes))))
            if kind != INT:
                offset = b.sub(offset, kind([64 * lane for lane in range(lanes)]))
            here = b.icmp_unsigned("<", offset, self._spread(kind, INT(64)))
            return b.select(here, b.shl(self._spread(kind, INT(1)), offset), kind(None))
        parts = [self.part(operand, kind, index) for operand in operands]
        if vertices.operation == "not_":
            return b.xor(parts[0], self._spread(kind, INT(-1)))
        return getattr(b, vertices.operation)(*parts)

    def has(self, vertices: Set, v: ir.Value) -> ir.Value:
        word = self.part(vertices, INT, self.b.lshr(v, INT(6)))
        return self.b.trunc(self.b.lshr(word, self.b.and_(v, INT(63))), FLAG)

    def size(self, vertices: Set) -> ir.Value:
        name = f"v{self.chunk.count}i64"

        def add(total: ir.Value, index: ir.Value) -> ir.Value:
            chunk = self.part(vertices, self.chunk, index)
            return self.b.add(total, self.intrinsic(f"llvm.ctpop.{name}", self.chunk, chunk))

        counts = self._fold(self.chunk(None), add)
        return self.intrinsic(f"llvm.vector.reduce.add.{name}", INT, counts)

    def any(self, vertices: Set) -> ir.Value:
        if self.width:
            return self._is_nonzero(self.part(vertices, self.chunk, INT(0)))
        return self.b.icmp_signed(">=", self.lowest(vertices), INT(0))

    def lowest(self, vertices: Set) -> ir.Value:
        b, bits = self.b, 64 * self.chunk.count
        found, done = self.variable(INT), self.block()
        b.store(INT(-1), found)

        def look(nothing: ir.Value, index: ir.Value) -> ir.Value:
            chunk = self.part(vertices, self.chunk, index)
            with b.if_then(self._is_nonzero(chunk)):
                b.store(b.add(b.mul(index, INT(bits)), self._first_bit(chunk)), found)
                b.branch(done)
            return nothing

        self._fold(INT(0), look)
        self.go(done)
        return b.load(found, typ=INT)

    def members(self, vertices: Set, done: ir.Block) -> tuple[ir.Value, ir.Block]:
        """Begin a loop over the members. Returns the member, and the block that finds the next."""
        b = self.b
        row = self.copy(vertices).operands[0]
        index, rest = self.variable(INT), self.variable(WORD)
        load, test, move, found = (self.block() for _ in range(4))
        b.store(INT(0), index)
        self.go(load)
        b.store(b.load(self.at(row, WORD, b.load(index, typ=INT)), typ=WORD, align=8), rest)
        self.go(test)
        word, current = b.load(rest, typ=WORD), b.load(index, typ=INT)
        b.cbranch(b.icmp_unsigned("!=", word, WORD(0)), found, done if self.width == 2 else move)
        b.position_at_end(move)
        following = b.add(current, INT(1))
        b.store(following, index)
        b.cbranch(b.icmp_unsigned("<", b.shl(following, INT(1)), self.words), load, done)
        b.position_at_end(found)
        b.store(b.and_(word, b.sub(word, WORD(1))), rest)
        return b.add(b.shl(current, INT(7)), b.trunc(b.cttz(word, FLAG(1)), INT)), test

    def _spread(self, kind: ir.Type, word: ir.Value) -> ir.Value:
        if kind == INT:
            return word
        first = self.b.insert_element(kind(None), word, INDEX(0))
        return self.b.shuffle_vector(first, first, ir.VectorType(INDEX, kind.count)(None))

    def _is_nonzero(self, chunk: ir.Value) -> ir.Value:
        union = self.intrinsic(f"llvm.vector.reduce.or.v{self.chunk.count}i64", INT, chunk)
        return self.b.icmp_unsigned("!=", union, INT(0))

    def _first_bit(self, chunk: ir.Value) -> ir.Value:
        b = self.b
        lanes = b.bitcast(
            b.icmp_unsigned("!=", chunk, chunk.type(None)), ir.IntType(chunk.type.count)
        )
        lane = b.zext(b.cttz(lanes, FLAG(1)), INT)
        return b.add(b.shl(lane, INT(6)), b.cttz(b.extract_element(chunk, lane), FLAG(1)))

    def _fold(self, start: ir.Value, step: Callable[[ir.Value, ir.Value], ir.Value]) -> ir.Value:
        """The result of `total = step(total, index)` over the indices of a set's chunks."""
        if self.width == NO_SETS:
            raise CompileError("sets can be used only where a graph is the first parameter")
        if self.width:
            return step(start, INT(0))
        b = self.b
        before, loop, done = b.block, self.block(), self.block()
        self.go(loop)
        index, total = b.phi(INT), b.phi(start.type)
        later, following = step(total, index), b.add(index, INT(1))
        for phi, first, repeated in ((index, INT(0), following), (total, start, later)):
            phi.add_incoming(first, before)
            phi.add_incoming(repeated, b.block)
        b.cbranch(b.icmp_unsigned("<", b.mul(following, INT(CHUNK)), self.words), loop, done)
        b.position_at_end(done)
        return later


def _single_change(row: Set, source: Set) -> ir.Value | None:
    """v, if the source is `row | only(v)` or `row & ~only(v)`, which changes a single word."""
    if source.operation not in ("or_", "and_") or source.operands[0] is not row:
        return None
    change = source.operands[1]
    if source.operation == "and_":
        change = change.operands[0] if change.operation == "not_" else row
    return change.operands[0] if change.operation == "only" else None
