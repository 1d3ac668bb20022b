"""Compiles some entry functions, and all that they call, into one LLVM module.

A function is compiled once for each mix of kinds of arguments, and for each of `fields.WIDTHS`. A
call with another graph than the caller's own goes to the version that fits that graph's sets.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, get_args, get_origin

from llvmlite import ir

from mislab.engine.runtime.fields import CHUNK, WIDTHS, has_sets
from mislab.engine.runtime.native import places, values
from mislab.engine.runtime.native.expressions import Expressions, Variable, holds_sets, is_abroad
from mislab.engine.runtime.native.frame import ANY_WIDTH, NO_SETS, Frame
from mislab.engine.runtime.native.source import Source, source_of
from mislab.engine.runtime.native.statements import Statements
from mislab.engine.runtime.native.values import (
    FLAG,
    INT,
    POINTER,
    CompileError,
    Constant,
    Listed,
    Record,
    Set,
    Value,
    from_code,
    kind_of,
    machine_type,
    tag,
)
from mislab.engine.sets import VertexSet


@dataclass
class Version:
    function: ir.Function
    may_raise: bool


class Program:
    def __init__(self, entries: Iterable[Callable[..., Any]]) -> None:
        """Each entry takes a record. In the module it takes its address, and has the same name."""
        self.module = ir.Module()
        self._versions: dict[Any, Version | None] = {}
        self._texts: dict[str, ir.Value] = {}
        for entry in entries:
            self._export(source_of(entry))

    def text(self, text: str) -> ir.Value:
        if text not in self._texts:
            data = bytearray(text.encode() + b"\0")
            kind = ir.ArrayType(ir.IntType(8), len(data))
            constant = ir.GlobalVariable(self.module, kind, f"text.{len(self._texts)}")
            constant.initializer, constant.global_constant = kind(data), True
            constant.linkage = "private"
            self._texts[text] = constant
        return self._texts[text]

    def call_back(self, frame: Frame, callback: values.Callable) -> Value:
        """A callback returns something other than 0 if it has raised an exception."""
        pointer = frame.b.ptrtoint(callback.address, INT)
        function = frame.b.inttoptr(pointer, ir.PointerType(ir.FunctionType(INT, [])))
        with frame.rarely(frame.b.icmp_signed("!=", frame.b.call(function, []), INT(0))):
            tag(frame.b.store(FLAG(1), frame.raised), "raised")
            frame.unwind()
        return Constant(None)

    def call(self, caller: Expressions, source: Source, arguments: dict[str, Value]) -> Value:
        frame, b = caller.frame, caller.b
        arguments = {name: _passed(caller, source, value) for name, value in arguments.items()}
        codes = [_code(value) for value in _flat(arguments.values())]
        results = [caller.new_variable(kind) for kind in _results(source)]
        first: Value = next(iter(arguments.values()), None)
        passes_sets = holds_sets(arguments) or any(result.kind is Set for result in results)

        def emit(width: int, words: ir.Value) -> None:
            version = self._version(source, arguments, width)
            outputs = [] if _is_direct(source) else [result.address for result in results]
            code = b.call(version.function, [frame.raised, words, *outputs, *codes])
            if results and not outputs:
                b.store(code, results[0].address)
            if version.may_raise:
                with frame.rarely(tag(b.load(frame.raised, typ=FLAG), "raised")):
                    frame.unwind()

        if is_abroad(first):
            if passes_sets:
                raise CompileError("a set cannot pass between two graphs")
            words, done, other = places.read_field(frame, first, "words").code, *_blocks(frame, 2)
            switch = b.switch(words, other)
            for width in (*WIDTHS, ANY_WIDTH):
                block = frame.block() if width else other
                if width:
                    switch.add_case(INT(width), block)
                b.position_at_end(block)
                emit(width, words)
                b.branch(done)
            b.position_at_end(done)
        elif passes_sets or (isinstance(first, Record) and first.is_home):
            is_shared = source.is_cold and frame.width == CHUNK  # One version less to compile
            emit(ANY_WIDTH if is_shared else frame.width, frame.words)
        else:
            emit(NO_SETS, INT(0))
        found = tuple(map(caller.load, results))
        return found[0] if len(found) == 1 else found or Constant(None)

    def _version(self, source: Source, arguments: dict[str, Value], width: int) -> Version:
        key = source.function, width, repr(_shape(arguments))
        if key not in self._versions:
            self._versions[key] = None
            self._versions[key] = self._compile(source, arguments, width)
        version = self._versions[key]
        if version is None:
            raise CompileError("recursion is not compiled")
        return version

    def _compile(self, source: Source, arguments: dict[str, Value], width: int) -> Version:
        results, is_direct = _results(source), _is_direct(source)
        outputs = [] if is_direct else [POINTER] * len(results)
        inputs = [machine_type(kind_of(value)) for value in _flat(arguments.values())]
        returns = machine_type(results[0]) if is_direct else ir.VoidType()
        name = self.module.get_unique_name(f"{source.function.__name__}.w{width}")
        signature = ir.FunctionType(returns, [POINTER, INT, *outputs, *inputs])
        function = ir.Function(self.module, signature, name)
        function.linkage = "internal"
        for attribute in ("nounwind", *(("noinline", "cold") if source.is_cold else ())):
            function.attributes.add(attribute)
        frame = Frame(function, width)
        body = Statements(self, frame, source)
        codes = iter(function.args[2:])
        places_for_results = [Variable(kind, next(codes)) for kind in results if not is_direct]

        def received(value: Value) -> Value:
            if isinstance(value, dict):
                return {key: received(part) for key, part in value.items()}
            return value if isinstance(value, Constant) else from_code(kind_of(value), next(codes))

        def on_return(value: Value) -> None:
            given = () if value == Constant(None) else value if type(value) is tuple else (value,)
            if len(given) != len(results):
                raise CompileError(f"it must return {source.signature.return_annotation} here")
            if is_direct:
                frame.b.ret(body.code(results[0], value))
                return
            for place, part in zip(places_for_results, given, strict=True):
                body.store(place, part)
            frame.b.ret_void()

        own = received(arguments)
        first, value = next(iter(own.items()), ("", None))
        if isinstance(value, Record) and has_sets(value.record):
            own[first] = Record(value.record, value.address, is_home=True)
        body.on_return = on_return
        body.run(own)
        frame.finish()
        return Version(function, frame.may_raise)

    def _export(self, source: Source) -> None:
        function = ir.Function(
            self.module, ir.FunctionType(INT, [POINTER]), source.function.__name__
        )
        frame = Frame(function, NO_SETS, is_entry=True)
        caller = Expressions(self, frame, source)
        [(name, parameter)] = source.signature.parameters.items()
        result = self.call(caller, source, {name: Record(parameter.annotation, function.args[0])})
        frame.b.ret(INT(0) if result == Constant(None) else caller.number(result))
        frame.finish()


def _blocks(frame: Frame, count: int) -> list[ir.Block]:
    return [frame.block() for _ in range(count)]


def _passed(caller: Expressions, source: Source, value: Value) -> Value:
    """An argument as it is handed over. A callee is compiled for each constant string."""
    if isinstance(value, dict):
        return {key: _passed(caller, source, part) for key, part in value.items()}
    if isinstance(value, Constant) and isinstance(value.value, str) and not source.is_cold:
        return value
    value = caller.known(value)
    if isinstance(value, Set):
        is_local = value.operation == "stored" and not value.field and not caller.frame.width
        return value if is_local else caller.frozen(places.finite(value))
    return caller.frozen(value)


def _flat(arguments: Iterable[Value]) -> list[Value]:
    """The arguments that are passed at run time."""
    parts = (_flat(value.values()) if isinstance(value, dict) else [value] for value in arguments)
    return [value for part in parts for value in part if not isinstance(value, Constant)]


def _code(value: Value) -> ir.Value:
    kind = kind_of(value)
    if kind in (Set, Listed):
        return (value if kind is Set else value.vertices).operands[0]
    return value.code if kind in (int, bool, str) else value.address


def _shape(value: Value) -> Any:
    if isinstance(value, dict):
        return {key: _shape(part) for key, part in value.items()}
    if isinstance(value, Constant):
        return value.value if isinstance(value.value, str) else id(value.value)
    return kind_of(value)


def _results(source: Source) -> list[Any]:
    hint = source.signature.return_annotation
    if hint is source.signature.empty:
        raise CompileError(f"{source.function.__name__} must say what it returns")
    hints = () if hint is None else get_args(hint) if get_origin(hint) is tuple else (hint,)
    return [Set if part is VertexSet else part for part in hints]


def _is_direct(source: Source) -> bool:
    """Whether the result comes back in a register, not through an address."""
    results = _results(source)
    return len(results) == 1 and results[0] is not Set
