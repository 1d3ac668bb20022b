"""Compiles some entry functions, and all that they call, into one LLVM module.

A function is compiled once for each mix of kinds of arguments, and for each of `fields.WIDTHS`. A
call with another record than the caller's own goes to the version that fits that record's sets.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, get_args, get_origin

from llvmlite import ir

from mislab.compiler import places
from mislab.compiler.emitter import ANY_WIDTH, NO_SETS, Emitter
from mislab.compiler.expressions import Expressions, Variable, has_other_sets, holds_sets
from mislab.compiler.fields import CHUNK, WIDTHS, has_sets
from mislab.compiler.sets import BitSet
from mislab.compiler.source import Source, source_of
from mislab.compiler.statements import Statements
from mislab.compiler.values import (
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
)

#: A function of more instructions is not inlined. LLVM would optimise it anew in every caller.
MOST_INLINED = 1_200


@dataclass
class Version:
    function: ir.Function
    may_raise: bool
    #: The instructions that it adds to a caller, if it is inlined there.
    size: int


class Program:
    def __init__(self, entries: Iterable[Callable[..., Any]]) -> None:
        """Each entry takes a record. In the module it is a `memory.Entry` of the same name."""
        self.module = ir.Module()
        self._versions: dict[Any, Version | None] = {}
        for entry in entries:
            self._export(source_of(entry))

    def call(self, caller: Expressions, source: Source, arguments: dict[str, Value]) -> Value:
        emitter, b = caller.emitter, caller.b
        arguments = {name: _passed(caller, source, value) for name, value in arguments.items()}
        codes = [_code(value) for value in _flat(arguments.values())]
        results = [caller.new_variable(kind) for kind in _results(source)]
        first: Value = next(iter(arguments.values()), None)
        passes_sets = holds_sets(arguments) or any(result.kind is Set for result in results)

        def emit(width: int, words: ir.Value) -> None:
            version = self._version(source, arguments, width)
            outputs = [] if _is_direct(source) else [result.address for result in results]
            code = b.call(version.function, [emitter.raised, words, *outputs, *codes])
            emitter.inlined += version.size
            if results and not outputs:
                b.store(code, results[0].address)
            if version.may_raise:
                emitter.pass_on_exception()

        if has_other_sets(first):
            if passes_sets:
                raise CompileError("a set cannot pass between two records")
            words = places.read_field(emitter, first, "words").code
            done, other = emitter.block(), emitter.block()
            switch = b.switch(words, other)
            for width in (*WIDTHS, ANY_WIDTH):
                block = emitter.block() if width else other
                if width:
                    switch.add_case(INT(width), block)
                b.position_at_end(block)
                emit(width, words)
                b.branch(done)
            b.position_at_end(done)
        elif passes_sets or (isinstance(first, Record) and first.is_owner):
            is_shared = source.is_cold and emitter.width == CHUNK  # One version less to compile
            emit(ANY_WIDTH if is_shared else emitter.width, emitter.words)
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
        for attribute in ("nounwind", "cold") if source.is_cold else ("nounwind",):
            function.attributes.add(attribute)
        # The first parameter gives the length of the sets, so there are none if it may change.
        emitter = Emitter(
            function, NO_SETS if next(iter(arguments), "") in source.stores else width
        )
        body = Statements(self, emitter, source)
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
                emitter.b.ret(body.code(results[0], value))
                return
            for place, part in zip(places_for_results, given, strict=True):
                body.store(place, part)
            emitter.b.ret_void()

        own = received(arguments)
        first, value = next(iter(own.items()), ("", None))
        if isinstance(value, Record) and has_sets(value.record):
            own[first] = Record(value.record, value.address, is_owner=True)
        body.on_return = on_return
        body.run(own)
        emitter.finish()
        size = emitter.inlined + sum(len(block.instructions) for block in function.blocks)
        if source.is_cold or size > MOST_INLINED:
            function.attributes.add("noinline")
            size = 0
        return Version(function, emitter.may_raise, size)

    def _export(self, source: Source) -> None:
        signature = ir.FunctionType(INT, [POINTER, INT, POINTER])
        function = ir.Function(self.module, signature, source.function.__name__)
        emitter = Emitter(function, NO_SETS)
        caller = Expressions(self, emitter, source)
        [(name, parameter)] = source.signature.parameters.items()
        result = self.call(caller, source, {name: Record(parameter.annotation, function.args[2])})
        emitter.b.ret(INT(0) if result == Constant(None) else caller.number(result))
        emitter.finish()


def _passed(caller: Expressions, source: Source, value: Value) -> Value:
    """An argument as it is handed over. A callee is compiled for each constant string."""
    if isinstance(value, dict):
        return {key: _passed(caller, source, part) for key, part in value.items()}
    if isinstance(value, Constant) and isinstance(value.value, str) and not source.is_cold:
        return value
    value = caller.known(value)
    if isinstance(value, Set):
        is_local = value.operation == "stored" and not value.field and not caller.emitter.width
        return value if is_local else caller.snapshot(places.finite(value))
    return caller.snapshot(value)


def _flat(arguments: Iterable[Value]) -> list[Value]:
    """The arguments that are passed at run time."""
    parts = (_flat(value.values()) if isinstance(value, dict) else [value] for value in arguments)
    return [value for part in parts for value in part if not isinstance(value, Constant)]


def _code(value: Value) -> ir.Value:
    kind = kind_of(value)
    if kind in (Set, Listed):
        return (value if kind is Set else value.bits).operands[0]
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
    return [Set if part is BitSet else part for part in hints]


def _is_direct(source: Source) -> bool:
    """Whether the result comes back in a register, not through an address."""
    results = _results(source)
    return len(results) == 1 and results[0] is not Set
