"""Compiles the statements of one Python function."""

import ast
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from types import FunctionType

from llvmlite import ir

from mislab.compiler import places, sets
from mislab.compiler.expressions import Expressions, Variable, has_other_sets
from mislab.compiler.source import source_of, stores_in
from mislab.compiler.values import (
    INT,
    CompileError,
    Constant,
    Listed,
    Record,
    Scalar,
    Set,
    Value,
    describe,
    kind_of,
)


@dataclass
class Loop:
    again: ir.Block
    done: ir.Block
    is_left: bool = False


class Statements(Expressions):
    """A generator is written into the loop that uses it: `on_yield` writes that loop's body."""

    on_return: Callable[[Value], object]
    on_yield: Callable[[Value], None]
    #: The functions that this generator is being written into.
    outer: tuple[FunctionType, ...] = ()

    def run(self, arguments: dict[str, Value]) -> None:
        self.loops: list[Loop] = []
        self.is_reachable = True
        for name, value in arguments.items():
            self.assigned.add(name)
            if name in self.source.stores:
                self.assign(ast.Name(name), value)
            else:
                self.names[name] = value
        self.block(self.source.body)
        if self.is_reachable:
            with self.at(self.source.body[-1]):
                self.on_return(Constant(None))

    def block(self, statements: Sequence[ast.stmt]) -> None:
        for statement in statements:
            if self.is_reachable:
                with self.at(statement):
                    self.statement(statement)

    def statement(self, node: ast.stmt) -> None:
        match node:
            case ast.Assign():
                self._assignment(node)
            case ast.AugAssign():
                self._update(node)
            case ast.Expr(value=ast.Yield(value=ast.expr() as item)):
                self.on_yield(self.value(item))
            case ast.Expr():
                self.value(node.value)
            case ast.If():
                self._if(node)
            case ast.While(orelse=[]):
                self._while(node)
            case ast.For(orelse=[]):
                before = set(self.assigned)
                self._for(node)
                self.assigned = before
            case ast.Return():
                self.on_return(self.value(node.value) if node.value else Constant(None))
                self._leave()
            case ast.Break():
                self.loops[-1].is_left = True
                self._leave(self.loops[-1].done)
            case ast.Continue():
                self._leave(self.loops[-1].again)
            case ast.Pass():
                pass
            case _:
                raise CompileError(f"this {type(node).__name__} statement is not compiled")

    def _leave(self, target: ir.Block | None = None) -> None:
        if target:
            self.b.branch(target)
        self.b.position_at_end(self.emitter.block())
        self.is_reachable = False

    def _assignment(self, node: ast.Assign) -> None:
        value = self.value(node.value)
        [first, *others] = node.targets
        if others or isinstance(first, ast.Tuple) or self.source.may_write(first):
            value = self.snapshot(value)
        for target in node.targets:
            self.assign(target, value)

    def assign(self, target: ast.expr, value: Value) -> None:
        match target:
            case ast.Tuple() if isinstance(value, tuple) and len(value) == len(target.elts):
                for part, item in zip(target.elts, value, strict=True):
                    self.assign(part, item)
            case ast.Name(id="_"):
                self.assigned.discard("_")
            case ast.Name():
                if not isinstance(self.names.get(target.id), Variable):
                    self.names[target.id] = self.new_variable(kind_of(self.known(value)))
                self.store(self.names[target.id], value)
                self.assigned.add(target.id)
            case ast.Attribute():
                self._write(self.value(target.value), target.attr, value)
            case ast.Subscript():
                entries, index = self.values([target.value, target.slice])
                self._write(entries, index, value)
            case _:
                raise CompileError(f"{describe(value)} cannot be assigned to this")

    def _write(self, owner: Value, key: str | Value, value: Value) -> None:
        if not isinstance(key, str):
            places.write_entry(self.emitter, owner, self.index(owner, key), self.known(value))
        elif isinstance(owner, Record):
            places.write_field(self.emitter, owner, key, self.known(value))
        else:
            raise CompileError(f"{describe(owner)} cannot be changed")

    def _update(self, node: ast.AugAssign) -> None:
        if self.source.may_write(node.target):
            raise CompileError("this target would be evaluated twice; give its index a name")
        old, change = self.values([node.target, node.value])
        new = self.binary(node.op, old, change)
        if not self.source.may_write(node.value):
            if isinstance(old, Set):
                self.emitter.assign(old, places.finite(new))
                return
        elif not _is_fixed(node.target):
            raise CompileError("the call might change which place this is; give it a name first")
        self.assign(node.target, new)

    def _if(self, node: ast.If) -> None:
        condition = self.condition(node.test)
        if isinstance(condition, bool):
            self.block(node.body if condition else node.orelse)
            return
        before, outcomes = self.assigned, []
        with self.b.if_else(condition) as cases:
            for case, body in zip(cases, (node.body, node.orelse), strict=True):
                self.assigned, self.is_reachable = set(before), True
                with case:
                    self.block(body)
                    if self.is_reachable:
                        outcomes.append(self.assigned)
                    else:
                        self.b.unreachable()
        self.is_reachable = bool(outcomes)
        self.assigned = set.intersection(*outcomes) if outcomes else before

    def _body(self, statements: Sequence[ast.stmt], loop: Loop) -> None:
        before = set(self.assigned)
        self.loops.append(loop)
        self.block(statements)
        self.loops.pop()
        self.b.branch(loop.again) if self.is_reachable else self.b.unreachable()
        self.assigned, self.is_reachable = before, True

    def _while(self, node: ast.While) -> None:
        loop, body = Loop(self.emitter.block(), self.emitter.block()), self.emitter.block()
        self.emitter.go(loop.again)
        condition = self.condition(node.test)
        is_endless = condition is True
        self.b.cbranch(self.code(bool, self._as_value(condition)), body, loop.done)
        self.b.position_at_end(body)
        self._body(node.body, loop)
        self.b.position_at_end(loop.done)
        self.is_reachable = loop.is_left or not is_endless

    def _for(self, node: ast.For) -> None:
        done = self.emitter.block()

        def turn(item: Value) -> None:
            """Write the body for one item, and go on where the next is found."""
            self._enter(node.target, item)
            loop = Loop(self.emitter.block(), done)
            before, name = self.members, getattr(node.target, "id", "")
            if getattr(item, "is_member", False) and name not in stores_in(node.body):
                self.members = before | {name}
            self._body(node.body, loop)
            self.members = before
            self.b.position_at_end(loop.again)

        match node.iter:
            case ast.Call(func=ast.Attribute(value=owner, attr="items"), args=[]):
                parts = self.value(owner)
                if not isinstance(parts, dict):
                    raise CompileError("only the items of a ** parameter can be looped over")
                self._unroll(((Constant(key), part) for key, part in parts.items()), turn, done)
            case ast.Call():
                self._iterate(node.iter, turn, done)
            case _:
                items = self.snapshot(self.value(node.iter))
                if isinstance(items, Constant) and isinstance(items.value, tuple):
                    items = tuple(map(Constant, items.value))
                if isinstance(items, Listed):
                    self._members(items.bits, turn, done)
                elif isinstance(items, tuple):
                    self._unroll(items, turn, done)
                else:
                    raise CompileError(f"{describe(items)} cannot be looped over; see members")
        self.b.position_at_end(done)

    def _enter(self, target: ast.expr, item: Value) -> None:
        """Give a loop's variable its value. What no variable can hold, the name stands for."""
        if isinstance(target, ast.Tuple) and isinstance(item, tuple):
            if len(item) != len(target.elts):
                raise CompileError(f"{len(item)} values cannot be assigned to this")
            for part, value in zip(target.elts, self.snapshot(item), strict=True):
                self._enter(part, value)
        elif isinstance(target, ast.Name) and (
            isinstance(item, Listed)
            or (isinstance(item, Constant) and not isinstance(item.value, int))
        ):
            if self.source.stores[target.id] > 1 or target.id in self.source.signature.parameters:
                raise CompileError(
                    f"{target.id} must be assigned to nowhere but in this loop's head"
                )
            self.names[target.id] = item
            self.assigned.add(target.id)
        else:
            self.assign(target, item)

    def _unroll(
        self, items: Iterable[Value], turn: Callable[[Value], None], done: ir.Block
    ) -> None:
        for item in items:
            turn(item)
        self.b.branch(done)

    def _members(self, bits: Value, turn: Callable[[Value], None], done: ir.Block) -> None:
        v, again = self.emitter.members(places.finite(self.known(bits)), done)
        turn(Scalar(int, v, is_member=True))
        self.b.branch(again)

    def _iterate(self, call: ast.Call, turn: Callable[[Value], None], done: ir.Block) -> None:
        function = getattr(self.value(call.func), "value", None)
        if function is range and not call.keywords and 1 <= len(call.args) <= 3:
            self._count(self.values(call.args), turn, done)
        elif function is sets.members and not call.keywords and len(call.args) == 1:
            self._members(self.value(call.args[0]), turn, done)
        elif isinstance(function, FunctionType) and source_of(function).is_generator:
            inner = Statements(self.program, self.emitter, source_of(function))
            inner.outer = (*self.outer, self.source.function)
            if function in inner.outer:
                raise CompileError("recursion is not compiled")
            arguments = self.bind(inner.source, call)
            if has_other_sets(next(iter(arguments.values()), None)):
                raise CompileError("a generator can work only on this function's own sets")
            inner.on_yield, inner.on_return = turn, lambda _: self.b.branch(done)
            inner.run(self.snapshot(arguments))
        else:
            raise CompileError("a loop can run over range, members, a tuple or a generator")

    def _count(self, limits: list[Value], turn: Callable[[Value], None], done: ir.Block) -> None:
        b = self.b
        start, stop, step = [Constant(0), *limits, Constant(1)][len(limits) > 1 :][:3]
        if not isinstance(step, Constant) or not step.value:
            raise CompileError("the step of a range must be a constant other than 0")
        counter, test, body = self.emitter.variable(INT), self.emitter.block(), self.emitter.block()
        b.store(self.number(start), counter)
        end = self.number(stop)
        self.emitter.go(test)
        i = b.load(counter, typ=INT)
        b.cbranch(b.icmp_signed("<" if step.value > 0 else ">", i, end), body, done)
        b.position_at_end(body)
        turn(Scalar(int, i))
        b.store(b.add(i, self.number(step), flags=["nsw"]), counter)
        b.branch(test)


def _is_fixed(target: ast.expr) -> bool:
    """Whether no call can change which place a target means."""
    if isinstance(target, ast.Subscript):
        return _is_fixed(target.value) and isinstance(target.slice, ast.Name | ast.Constant)
    return _is_fixed(target.value) if isinstance(target, ast.Attribute) else True
