"""What an expression can stand for while it is being compiled."""

from dataclasses import dataclass
from typing import Any

from llvmlite import ir

from mislab.compiler.sets import BitSet

INT = ir.IntType(64)
FLAG = ir.IntType(1)
POINTER = ir.PointerType()


class CompileError(Exception):
    """The code cannot be compiled so that it means what it means in Python."""


@dataclass(frozen=True)
class Constant:
    """Any Python object that is known at compile time: a number, a function, a table."""

    value: Any


@dataclass(frozen=True)
class Scalar:
    #: int, bool or str. A string is the address of its text.
    kind: type
    code: ir.Value
    #: Whether it was read from a set, so that every set of this function has room for it.
    is_member: bool = False


@dataclass(frozen=True)
class Record:
    record: type
    address: ir.Value
    #: Whether it owns the sets that this function works with: it is the first parameter.
    is_owner: bool = False


@dataclass(frozen=True)
class List:
    holds: Any
    address: ir.Value
    #: The field that it came from, where that is known.
    field: str = ""
    grows: bool = False


@dataclass(frozen=True)
class Set:
    """A set expression. It is evaluated when it is used, in one pass and with no temporary set."""

    #: "stored" (an address), "only" (a number), "empty", "not_", "and_", "or_" or "xor".
    operation: str
    operands: tuple[Any, ...] = ()
    #: For a stored set, its field; "" in a local variable.
    field: str = ""
    #: False for a complement, which in Python has infinitely many members.
    is_finite: bool = True


@dataclass(frozen=True)
class Listed:
    """The result of `listed`."""

    bits: Set


@dataclass(frozen=True)
class Callable:
    """A record's callback."""

    address: ir.Value


#: One of the above; or a tuple of them; or, for `**parts`, a dict.
Value = Any


def kind_of(value: Value) -> Any:
    """What a variable must be able to hold, to hold this value."""
    match value:
        case Scalar():
            return value.kind
        case Record():
            return value.record
        case List():  # A stored set must know its field, or it would pass for a local one.
            return (List, value.holds, value.field if value.holds is BitSet else "")
        case Set() | Listed():
            return type(value)
    raise CompileError(f"{describe(value)} cannot be kept in a variable or passed on")


def describe(value: Value) -> str:
    match value:
        case Constant():
            return f"the constant {value.value!r:.40}"
        case Scalar():
            return {int: "a number", bool: "a truth value", str: "a string"}[value.kind]
        case Record():
            return f"a {value.record.__name__}"
    return f"a {type(value).__name__.lower()}"


def machine_type(kind: Any) -> ir.Type:
    return FLAG if kind is bool else INT if kind in (int, str) else POINTER


def from_code(kind: Any, code: ir.Value) -> Value:
    """The value of this kind that a parameter or a variable holds."""
    if kind in (int, bool, str):
        return Scalar(kind, code)
    if kind is Set:
        return Set("stored", (code,))
    if kind is Listed:
        return Listed(Set("stored", (code,)))
    return List(kind[1], code, kind[2]) if isinstance(kind, tuple) else Record(kind, code)


def tag(access: ir.Instruction, *path: str) -> ir.Instruction:
    """Tell LLVM that a load or a store can only overlap those whose path starts as its own does."""
    module = access.module
    node = module.add_metadata(["mislab"])
    for name in filter(None, path):
        node = module.add_metadata([name, node, INT(0)])
    access.set_metadata("tbaa", module.add_metadata([node, node, INT(0)]))
    return access
