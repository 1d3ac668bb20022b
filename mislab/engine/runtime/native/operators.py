"""The operators and the built-in functions, on values that are known only at run time."""

import ast
import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir

from mislab.engine import sets
from mislab.engine.runtime.native.frame import Frame
from mislab.engine.runtime.native.places import finite, number
from mislab.engine.runtime.native.values import (
    INT,
    CompileError,
    Listed,
    Scalar,
    Set,
    Value,
    describe,
)

#: For each operator: what it does to constants, and LLVM's name for it.
BINARY: dict[type, tuple[Callable[..., Any], str]] = {
    ast.Add: (operator.add, "add"),
    ast.Sub: (operator.sub, "sub"),
    ast.Mult: (operator.mul, "mul"),
    ast.FloorDiv: (operator.floordiv, "sdiv"),
    ast.Mod: (operator.mod, "srem"),
    ast.RShift: (operator.rshift, "ashr"),
    ast.BitAnd: (operator.and_, "and_"),
    ast.BitOr: (operator.or_, "or_"),
    ast.BitXor: (operator.xor, "xor"),
}
COMPARISONS: dict[type, tuple[Callable[..., Any], str]] = {
    ast.Eq: (operator.eq, "=="),
    ast.NotEq: (operator.ne, "!="),
    ast.Lt: (operator.lt, "<"),
    ast.LtE: (operator.le, "<="),
    ast.Gt: (operator.gt, ">"),
    ast.GtE: (operator.ge, ">="),
}
#: Whether the result is finite, from whether the operands are.
_ON_SETS = {"and_": operator.or_, "or_": operator.and_, "xor": operator.eq}


def binary(frame: Frame, name: str, left: Value, right: Value) -> Value:
    b = frame.b
    if isinstance(left, Set) or isinstance(right, Set):
        if not (isinstance(left, Set) and isinstance(right, Set) and name in _ON_SETS):
            raise CompileError("sets combine only with sets, and only by &, | and ^")
        return Set(name, (left, right), is_finite=_ON_SETS[name](left.is_finite, right.is_finite))
    x, y = number(frame, left), number(frame, right)
    if name in _ON_SETS and left.kind is right.kind is bool:
        return Scalar(bool, getattr(b, name)(left.code, right.code))
    if name == "ashr":
        y = frame.intrinsic("llvm.umin.i64", INT, y, INT(63))
    result = getattr(b, name)(x, y)
    if name in ("sdiv", "srem"):  # The machine rounds towards zero, and Python down.
        rest = b.srem(x, y)
        is_inexact = b.icmp_signed("!=", rest, INT(0))
        is_off = b.and_(is_inexact, b.icmp_signed("<", b.xor(rest, y), INT(0)))
        result = b.add(result, b.select(is_off, y if name == "srem" else INT(-1), INT(0)))
    return Scalar(int, result)


def compare(frame: Frame, sign: str, left: Value, right: Value) -> ir.Value:
    if isinstance(left, Set) or isinstance(right, Set):
        if sign not in ("==", "!="):
            raise CompileError("sets can be compared only by == and !=")
        differ = frame.any(Set("xor", (finite(left), finite(right))))
        return differ if sign == "!=" else frame.b.not_(differ)
    return frame.b.icmp_signed(sign, number(frame, left), number(frame, right))


def invert(frame: Frame, value: Value) -> Value:
    if isinstance(value, Set):
        return Set("not_", (value,), is_finite=not value.is_finite)
    return Scalar(int, frame.b.not_(number(frame, value)))


def truth(frame: Frame, value: Value) -> ir.Value:
    if isinstance(value, Set):
        return frame.any(finite(value))
    return frame.b.icmp_signed("!=", number(frame, value), INT(0))


def _extreme(name: str) -> Callable[..., Value]:
    def emit(frame: Frame, left: Value, right: Value) -> Value:
        return Scalar(int, frame.intrinsic(name, INT, number(frame, left), number(frame, right)))

    return emit


def _has(frame: Frame, vertices: Value, v: Value) -> Value:
    if not isinstance(vertices, Set):
        raise CompileError(f"a set is needed here, not {describe(vertices)}")
    return Scalar(bool, frame.has(vertices, number(frame, v)))


FUNCTIONS: dict[Any, Callable[..., Value]] = {
    min: _extreme("llvm.smin.i64"),
    max: _extreme("llvm.smax.i64"),
    bool: lambda frame, value: Scalar(bool, truth(frame, value)),
    int: lambda frame, value: Scalar(int, number(frame, value)),
    sets.only: lambda frame, v: Set("only", (number(frame, v),)),
    sets.has: _has,
    sets.size: lambda frame, vertices: Scalar(int, frame.size(finite(vertices))),
    sets.lowest: lambda frame, vertices: Scalar(int, frame.lowest(finite(vertices))),
    sets.listed: lambda frame, vertices: Listed(finite(vertices)),
}
