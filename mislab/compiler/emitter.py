"""One LLVM function while it is being written: its blocks, its variables and its sets."""

from collections.abc import Callable

from llvmlite import ir

from mislab.compiler.fields import CHUNK
from mislab.compiler.values import FLAG, INT, POINTER, CompileError, Set, tag

#: The width of sets whose length is known only at run time, and that of a function without sets.
ANY_WIDTH, NO_SETS = 0, -1
WORD = ir.IntType(128)
INDEX = ir.IntType(32)


class Emitter:
    """Every function gets two hidden parameters: where to note an exception, and its sets' words.

    The note is 0 for none, 1 for that of a callback, or the address of an `IndexError`'s message.
    """

    def __init__(self, function: ir.Function, width: int) -> None:
        self.function = function
        self.width = width
        self.may_raise = False
        #: The instructions of those callees that may be inlined.
        self.inlined = 0
        self._entry = ir.IRBuilder(function.append_basic_block())
        self._body = function.append_basic_block()
        self.b = ir.IRBuilder(self._body)
        self.chunk = ir.VectorType(INT, width if width > 0 else CHUNK)
        self.raised, words = function.args[:2]
        self.words = INT(width) if width > 0 else words
        self._exits: dict[str, ir.Block] = {}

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

    def text(self, text: str) -> ir.Value:
        """The address of a constant string, as a number."""
        module, name = self.function.module, f"text.{text}"
        if name not in module.globals:
            data = bytearray(text.encode() + b"\0")
            kind = ir.ArrayType(ir.IntType(8), len(data))
            constant = ir.GlobalVariable(module, kind, name)
            constant.initializer, constant.global_constant = kind(data), True
            constant.linkage = "private"
        return module.globals[name].ptrtoint(INT)

    # Exceptions

    def call_back(self, address: ir.Value) -> None:
        """A callback returns something other than 0 if it has raised an exception."""
        b = self.b
        callback = b.inttoptr(b.ptrtoint(address, INT), ir.PointerType(ir.FunctionType(INT, [])))
        self._leave_unless_zero(b.call(callback, []), INT(1))

    def pass_on_exception(self) -> None:
        """After a call: leave if the callee has noted an exception."""
        self._leave_unless_zero(tag(self.b.load(self.raised, typ=INT), "raised"), None)

    def check_room(self, v: ir.Value) -> None:
        """Leave with an `IndexError` unless the sets have a bit for v."""
        self._require_sets()
        name = self.function.name.partition(".")[0]
        message = self.text(f"a set has no room for a number that {name} gives to only or has")
        is_outside = self.b.icmp_unsigned(">=", v, self.b.shl(self.words, INT(6)))
        self._leave_unless_zero(is_outside, message)

    def _leave_unless_zero(self, value: ir.Value, note: ir.Value | None) -> None:
        self.may_raise = True
        if str(note) not in self._exits:
            b = ir.IRBuilder(self._exits.setdefault(str(note), self.block()))
            if note is not None:
                tag(b.store(note, self.raised), "raised")
            result = self.function.function_type.return_type
            b.ret_void() if result == ir.VoidType() else b.ret(result(None))
        following, is_raised = self.block(), self.b.icmp_unsigned("!=", value, value.type(0))
        self.b.cbranch(is_raised, self._exits[str(note)], following).set_weights([1, 9999])
        self.b.position_at_end(following)

    # Sets

    def new_set(self) -> Set:
        self._require_sets()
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

    def part(self, bits: Set, kind: ir.Type, index: ir.Value) -> ir.Value:
        """The set's chunk or 64-bit word with that index."""
        b, operands = self.b, bits.operands
        if bits.operation == "stored":
            if kind == INT and self.width and not bits.field:  # It is best kept in a register.
                return b.extract_element(self.part(bits, self.chunk, INT(0)), index)
            load = b.load(self.at(operands[0], kind, index), typ=kind, align=8)
            return tag(load, "set", bits.field or "local")
        if bits.operation == "empty":
            return kind(None)
        if bits.operation == "only":
            lanes = getattr(kind, "count", 1)
            offset = self._spread(kind, b.sub(operands[0], b.mul(index, INT(64 * lanes))))
            if kind != INT:
                offset = b.sub(offset, kind([64 * lane for lane in range(lanes)]))
            here = b.icmp_unsigned("<", offset, self._spread(kind, INT(64)))
            return b.select(here, b.shl(self._spread(kind, INT(1)), offset), kind(None))
        parts = [self.part(operand, kind, index) for operand in operands]
        if bits.operation == "not_":
            return b.xor(parts[0], self._spread(kind, INT(-1)))
        return getattr(b, bits.operation)(*parts)

    def has(self, bits: Set, v: ir.Value) -> ir.Value:
        word = self.part(bits, INT, self.b.lshr(v, INT(6)))
        return self.b.trunc(self.b.lshr(word, self.b.and_(v, INT(63))), FLAG)

    def size(self, bits: Set) -> ir.Value:
        name = f"v{self.chunk.count}i64"

        def add(total: ir.Value, index: ir.Value) -> ir.Value:
            chunk = self.part(bits, self.chunk, index)
            return self.b.add(total, self.intrinsic(f"llvm.ctpop.{name}", self.chunk, chunk))

        counts = self._fold(self.chunk(None), add)
        return self.intrinsic(f"llvm.vector.reduce.add.{name}", INT, counts)

    def any(self, bits: Set) -> ir.Value:
        if self.width:
            return self._is_nonzero(self.part(bits, self.chunk, INT(0)))
        return self.b.icmp_signed(">=", self.lowest(bits), INT(0))

    def lowest(self, bits: Set) -> ir.Value:
        b, length = self.b, 64 * self.chunk.count
        found, done = self.variable(INT), self.block()
        b.store(INT(-1), found)

        def look(nothing: ir.Value, index: ir.Value) -> ir.Value:
            chunk = self.part(bits, self.chunk, index)
            with b.if_then(self._is_nonzero(chunk)):
                b.store(b.add(b.mul(index, INT(length)), self._first_bit(chunk)), found)
                b.branch(done)
            return nothing

        self._fold(INT(0), look)
        self.go(done)
        return b.load(found, typ=INT)

    def members(self, bits: Set, done: ir.Block) -> tuple[ir.Value, ir.Block]:
        """Begin a loop over the members. Returns the member, and the block that finds the next."""
        b = self.b
        row = self.copy(bits).operands[0]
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

    def _require_sets(self) -> None:
        if self.width == NO_SETS:
            raise CompileError("sets need a first parameter that has sets, and is not assigned to")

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
        self._require_sets()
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
