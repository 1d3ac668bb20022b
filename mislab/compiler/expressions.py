"""Compiles the expressions of one Python function."""

from __future__ import annotations

import ast
import inspect
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from types import FunctionType
from typing import Any, Protocol

from llvmlite import ir

from mislab.compiler import operators, places
from mislab.compiler.emitter import Emitter
from mislab.compiler.fields import has_sets
from mislab.compiler.sets import BitSet, Empty
from mislab.compiler.source import Source, source_of
from mislab.compiler.values import (
    FLAG,
    INT,
    Callable,
    CompileError,
    Constant,
    List,
    Listed,
    Record,
    Scalar,
    Set,
    Value,
    describe,
    from_code,
    kind_of,
    machine_type,
)


class Functions(Protocol):
    """The program's other functions, which are compiled as they are called."""

    def call(self, caller: Expressions, source: Source, arguments: dict[str, Value]) -> Value: ...


@dataclass(frozen=True)
class Variable:
    kind: Any
    address: ir.Value


class Expressions:
    def __init__(self, program: Functions, emitter: Emitter, source: Source) -> None:
        self.program, self.emitter, self.b, self.source = program, emitter, emitter.b, source
        #: A name stands for a Variable, or for a value if nothing assigns to it.
        self.names: dict[str, Any] = {}
        #: The names that have a value on every path to here.
        self.assigned: set[str] = set()
        #: The names that hold a member of a set, since a loop over it is under way.
        self.members: set[str] = set()

    @contextmanager
    def at(self, node: ast.stmt | ast.expr) -> Iterator[None]:
        try:
            yield
        except CompileError as error:
            code = self.source.function.__code__
            line = ast.unparse(node).partition("\n")[0]
            error.add_note(f"{code.co_filename}:{node.lineno}: {line}")
            raise

    def value(self, node: ast.expr) -> Value:
        """The value of an expression, which may be a constant."""
        match node:
            case ast.Constant():
                return Constant(node.value)
            case ast.Name():
                return self.name(node.id)
            case ast.Tuple():
                return tuple(self.values(node.elts))
            case ast.Attribute():
                return self.attribute(self.value(node.value), node.attr)
            case ast.Subscript():
                return self.entry(*self.values([node.value, node.slice]))
            case ast.BinOp():
                return self.binary(node.op, *self.values([node.left, node.right]))
            case ast.UnaryOp(op=ast.Not()) | ast.Compare():
                return self._as_value(self.condition(node))
            case ast.UnaryOp(op=ast.USub()):
                return self.binary(ast.Sub(), Constant(0), self.value(node.operand))
            case ast.UnaryOp(op=ast.Invert()):
                return operators.invert(self.emitter, self.known(self.value(node.operand)))
            case ast.BoolOp():
                return self._as_value(self._logic(node.op, node.values, strict=True))
            case ast.IfExp():
                return self._either(node)
            case ast.Call():
                return self._call(node)
        raise CompileError(f"{type(node).__name__} expressions are not compiled")

    def values(self, nodes: Sequence[ast.expr]) -> list[Value]:
        """From left to right. A set is copied if what follows it might change it."""
        found: list[Value] = []
        for node in nodes:
            if self.source.may_write(node):
                found = [self.snapshot(value) for value in found]
            found.append(self.value(node))
        return found

    def snapshot(self, value: Value) -> Value:
        """The value in a form that no later call can change."""
        if isinstance(value, List) and value.grows:
            raise CompileError(
                f"the Growing list {value.field} may move during a call, so it cannot be passed "
                "to one or held across one; pass its record, or give the index a name first"
            )
        if isinstance(value, dict):
            return {key: self.snapshot(part) for key, part in value.items()}
        if isinstance(value, Listed):
            return Listed(self.snapshot(value.bits))
        if isinstance(value, tuple):
            return tuple(map(self.snapshot, value))
        return self.emitter.copy(value) if isinstance(value, Set) else value

    def known(self, value: Value) -> Value:
        """The value as the running code holds it."""
        match value:
            case Constant(Empty()):
                return Set("empty")
            case Constant(bool(flag)):
                return Scalar(bool, FLAG(flag))
            case Constant(int(whole)) if -(2**63) <= whole < 2**63:
                return Scalar(int, INT(whole))
            case Constant(str(text)):
                return Scalar(str, self.emitter.text(text))
        return value

    def number(self, value: Value) -> ir.Value:
        return places.number(self.emitter, self.known(value))

    def name(self, name: str) -> Value:
        if name not in self.source.stores and name not in self.names:
            return Constant(self.source.look_up(name))
        if name not in self.assigned:
            raise CompileError(f"{name} may have no value here")
        held = self.names[name]
        if name in self.members:
            return replace(self.load(held), is_member=True)
        return self.load(held) if isinstance(held, Variable) else held

    def new_variable(self, kind: Any) -> Variable:
        if kind is Listed or isinstance(kind, tuple):
            raise CompileError("a list cannot be kept in a variable, since it is no value")
        if kind is Set:
            return Variable(kind, self.emitter.new_set().operands[0])
        return Variable(kind, self.emitter.variable(machine_type(kind)))

    def load(self, variable: Variable) -> Value:
        if variable.kind is Set:
            return from_code(Set, variable.address)
        code = self.b.load(variable.address, typ=machine_type(variable.kind))
        return from_code(variable.kind, code)

    def store(self, variable: Variable, value: Value) -> None:
        if variable.kind is Set:
            self.emitter.assign(self.load(variable), places.finite(self.known(value)))
        else:
            self.b.store(self.code(variable.kind, value), variable.address)

    def code(self, kind: Any, value: Value) -> ir.Value:
        """The value, which must be of that kind and no set, in a register."""
        value = self.known(value)
        if kind is int:
            return self.number(value)
        if kind_of(value) != kind:
            raise CompileError(f"a {kind.__name__} is needed here, not {describe(value)}")
        return value.code if isinstance(value, Scalar) else value.address

    def attribute(self, owner: Value, name: str) -> Value:
        if isinstance(owner, Record):
            return places.read_field(self.emitter, owner, name)
        if not isinstance(owner, Constant) or isinstance(owner.value, int):
            raise CompileError(f"{describe(owner)} has no attributes")
        return Constant(getattr(owner.value, name))

    def index(self, entries: Value, index: Value) -> ir.Value:
        if not isinstance(entries, List):
            raise CompileError(f"{describe(entries)} cannot be indexed at run time")
        if isinstance(index, Constant) and isinstance(index.value, int) and index.value < 0:
            raise CompileError("a list has no end to count from")
        return self.number(index)

    def entry(self, entries: Value, index: Value) -> Value:
        if isinstance(entries, Constant) and isinstance(index, Constant):
            return Constant(entries.value[index.value])
        return places.read_entry(self.emitter, entries, self.index(entries, index))

    def binary(self, sign: ast.operator, left: Value, right: Value) -> Value:
        if type(sign) not in operators.BINARY:
            raise CompileError(f"the operator {type(sign).__name__} is not compiled")
        python, name = operators.BINARY[type(sign)]
        if _is_plain(left) and _is_plain(right):
            return Constant(python(left.value, right.value))
        return operators.binary(self.emitter, name, self.known(left), self.known(right))

    def condition(self, node: ast.expr) -> ir.Value | bool:
        """Whether an expression is true; a Python bool if that is known already."""
        match node:
            case ast.UnaryOp(op=ast.Not()):
                inner = self.condition(node.operand)
                return not inner if isinstance(inner, bool) else self.b.not_(inner)
            case ast.BoolOp():
                return self._logic(node.op, node.values, strict=False)
            case ast.Compare(ops=[sign], comparators=[right]):
                return self._compare(sign, *self.values([node.left, right]))
            case ast.Compare() if not self.source.may_write(node):
                links = zip(
                    [node.left, *node.comparators], node.ops, node.comparators, strict=False
                )
                pairs: list[ast.expr] = [ast.Compare(a, [sign], [b]) for a, sign, b in links]
                return self._logic(ast.And(), pairs, strict=False)
            case ast.Compare():
                raise CompileError("a chain of comparisons cannot hold a call")
        value = self.value(node)
        return (
            bool(value.value)
            if isinstance(value, Constant)
            else operators.truth(self.emitter, value)
        )

    def _compare(self, sign: ast.cmpop, left: Value, right: Value) -> ir.Value | bool:
        if type(sign) not in operators.COMPARISONS:
            raise CompileError(f"the comparison {type(sign).__name__} is not compiled")
        python, name = operators.COMPARISONS[type(sign)]
        if _is_plain(left) and _is_plain(right):
            return bool(python(left.value, right.value))
        return operators.compare(self.emitter, name, self.known(left), self.known(right))

    def _as_value(self, condition: ir.Value | bool) -> Value:
        return Constant(condition) if isinstance(condition, bool) else Scalar(bool, condition)

    def _logic(self, sign: ast.boolop, parts: Sequence[ast.expr], strict: bool) -> ir.Value:
        """`and` and `or` give one of their operands, so for a value those must be truth values."""
        result, done = self.emitter.variable(FLAG), self.emitter.block()
        for part in parts:
            flag = self.code(bool, self.value(part)) if strict else self.condition(part)
            flag = FLAG(flag) if isinstance(flag, bool) else flag
            self.b.store(flag, result)
            following = self.emitter.block()
            targets = (following, done) if isinstance(sign, ast.And) else (done, following)
            self.b.cbranch(flag, *targets)
            self.b.position_at_end(following)
        self.emitter.go(done)
        return self.b.load(result, typ=FLAG)

    def _either(self, node: ast.IfExp) -> Value:
        condition = self.condition(node.test)
        if isinstance(condition, bool):
            return self.value(node.body if condition else node.orelse)
        with self.b.if_else(condition) as (then, otherwise):
            with then:
                first = self.known(self.value(node.body))
                result = self.new_variable(kind_of(first))
                self.store(result, first)
            with otherwise:
                self.store(result, self.value(node.orelse))
        return self.load(result)

    def arguments(self, node: ast.Call) -> tuple[list[Value], dict[str, Value]]:
        values = self.values([*node.args, *(keyword.value for keyword in node.keywords)])
        named: dict[str, Value] = {}
        for keyword, value in zip(node.keywords, values[len(node.args) :], strict=True):
            if not keyword.arg and not isinstance(value, dict):
                raise CompileError("only a ** parameter can be passed on with **")
            named |= {keyword.arg: value} if keyword.arg else value
        return values[: len(node.args)], named

    def bind(self, source: Source, node: ast.Call) -> dict[str, Value]:
        """A call's arguments, by the callee's names for them."""
        given, named = self.arguments(node)
        try:
            bound = source.signature.bind(*given, **named)
        except TypeError as error:
            raise CompileError(f"{source.function.__name__}: {error}") from None
        for name, parameter in source.signature.parameters.items():
            default: Value = (
                {} if parameter.kind == parameter.VAR_KEYWORD else Constant(parameter.default)
            )
            bound.arguments.setdefault(name, default)
        return {name: bound.arguments[name] for name in source.signature.parameters}

    def _call(self, node: ast.Call) -> Value:
        callee = self.value(node.func)
        if isinstance(callee, Callable) and not node.args and not node.keywords:
            self.emitter.call_back(callee.address)
            return Constant(None)
        if not isinstance(callee, Constant):
            raise CompileError(f"{describe(callee)} cannot be called like this")
        function = callee.value
        if function in operators.FUNCTIONS or not isinstance(function, FunctionType):
            return self._built_in(function, *self.arguments(node))
        source = source_of(function)
        if source.is_generator:
            raise CompileError(f"{function.__name__}(...) can stand only in the head of a for loop")
        arguments = self.bind(source, node)
        if source.formula is None or has_other_sets(next(iter(arguments.values()), None)):
            return self.program.call(self, source, arguments)
        inner = Expressions(self.program, self.emitter, source)
        inner.names, inner.assigned = arguments, set(arguments)
        with inner.at(source.formula):
            return inner.value(source.formula)

    def _built_in(self, function: Any, given: list[Value], named: dict[str, Value]) -> Value:
        name = getattr(function, "__name__", function)
        if function is isinstance and given[1:] == [Constant(int)]:
            if isinstance(self.known(given[0]), Set):
                raise CompileError("to Python a set is an int too; pass listed(...) of it")
            return Constant(kind_of(self.known(given[0])) in (int, bool))
        if function is getattr and len(given) == 2 and isinstance(given[1], Constant):
            return self.attribute(given[0], given[1].value)
        if function in operators.FUNCTIONS and not named:
            emit = operators.FUNCTIONS[function]
            if len(given) + 1 != len(inspect.signature(emit).parameters):
                raise CompileError(f"{name} is not compiled for {len(given)} arguments")
            return emit(self.emitter, *map(self.known, given))
        if name in ("len", "index") and not named and all(map(_is_plain, given)):
            try:
                return Constant(function(*(argument.value for argument in given)))
            except (TypeError, ValueError) as error:
                raise CompileError(f"{name} of {given}: {error}") from None
        raise CompileError(f"{name} is not compiled")


def has_other_sets(value: Value) -> bool:
    """Whether it is a record whose sets may be of another length than this function's."""
    return isinstance(value, Record) and has_sets(value.record) and not value.is_owner


def holds_sets(value: Value) -> bool:
    if isinstance(value, dict):
        return any(map(holds_sets, value.values()))
    return isinstance(value, Set | Listed) or (isinstance(value, List) and value.holds is BitSet)


def _is_plain(value: Value) -> bool:
    return isinstance(value, Constant) and not isinstance(value.value, Empty)
