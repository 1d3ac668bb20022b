"""The operators and the built-in functions, on values that are known only at run time."""

import ast
import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir

from mislab.compiler import sets
from mislab.compiler.emitter import Emitter
from mislab.compiler.places import finite, number
from mislab.compiler.values import INT, CompileError, Listed, Scalar, Set, Value, describe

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


def binary(emitter: Emitter, name: str, left: Value, right: Value) -> Value:
    b = emitter.b
    if isinstance(left, Set) or isinstance(right, Set):
        if not (isinstance(left, Set) and isinstance(right, Set) and name in _ON_SETS):
            raise CompileError("sets combine only with sets, and only by &, | and ^")
        return Set(name, (left, right), is_finite=_ON_SETS[name](left.is_finite, right.is_finite))
    x, y = number(emitter, left), number(emitter, right)
    if name in _ON_SETS and left.kind is right.kind is bool:
        return Scalar(bool, getattr(b, name)(left.code, right.code))
    if name == "ashr":
        y = emitter.intrinsic("llvm.umin.i64", INT, y, INT(63))
    result = getattr(b, name)(x, y)
    if name in ("sdiv", "srem"):  # The machine rounds towards zero, and Python down.
        rest = b.srem(x, y)
        is_inexact = b.icmp_signed("!=", rest, INT(0))
        is_off = b.and_(is_inexact, b.icmp_signed("<", b.xor(rest, y), INT(0)))
        result = b.add(result, b.select(is_off, y if name == "srem" else INT(-1), INT(0)))
    return Scalar(int, result)


def compare(emitter: Emitter, sign: str, left: Value, right: Value) -> ir.Value:
    if isinstance(left, Set) or isinstance(right, Set):
        if sign not in ("==", "!="):
            raise CompileError("sets can be compared only by == and !=")
        differ = emitter.any(Set("xor", (finite(left), finite(right))))
        return differ if sign == "!=" else emitter.b.not_(differ)
    return emitter.b.icmp_signed(sign, number(emitter, left), number(emitter, right))


def invert(emitter: Emitter, value: Value) -> Value:
    if isinstance(value, Set):
        return Set("not_", (value,), is_finite=not value.is_finite)
    return Scalar(int, emitter.b.not_(number(emitter, value)))


def truth(emitter: Emitter, value: Value) -> ir.Value:
    if isinstance(value, Set):
        return emitter.any(finite(value))
    return emitter.b.icmp_signed("!=", number(emitter, value), INT(0))


def _extreme(name: str) -> Callable[..., Value]:
    def emit(emitter: Emitter, left: Value, right: Value) -> Value:
        return Scalar(
            int, emitter.intrinsic(name, INT, number(emitter, left), number(emitter, right))
        )

    return emit


def _member(emitter: Emitter, v: Value) -> ir.Value:
    """A number that the sets have room for. That is checked at run time, unless it is known."""
    code = number(emitter, v)
    if not v.is_member:
        emitter.check_room(code)
    return code


def _has(emitter: Emitter, bits: Value, v: Value) -> Value:
    if not isinstance(bits, Set):
        raise CompileError(f"a set is needed here, not {describe(bits)}")
    return Scalar(bool, emitter.has(bits, _member(emitter, v)))


FUNCTIONS: dict[Any, Callable[..., Value]] = {
    min: _extreme("llvm.smin.i64"),
    max: _extreme("llvm.smax.i64"),
    bool: lambda emitter, value: Scalar(bool, truth(emitter, value)),
    int: lambda emitter, value: Scalar(int, number(emitter, value)),
    sets.only: lambda emitter, v: Set("only", (_member(emitter, v),)),
    sets.has: _has,
    sets.size: lambda emitter, bits: Scalar(int, emitter.size(finite(bits))),
    sets.lowest: lambda emitter, bits: Scalar(int, emitter.lowest(finite(bits))),
    sets.listed: lambda emitter, bits: Listed(finite(bits)),
}
