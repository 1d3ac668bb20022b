import importlib.util
import textwrap
from functools import partial

import pytest

from mislab.compiler import machine_code, memory
from mislab.compiler.fields import words_for

PREAMBLE = """
from collections.abc import Iterator

from mislab.compiler.fields import Callback, Growing
from mislab.compiler.sets import EMPTY, NONE, BitSet, has, lowest, members, only, size


class Box:
    words: int
    n: int
    x: int
    y: int
    a: BitSet
    b: BitSet
    rows: list[BitSet]
    numbers: list[int]
    trail: Growing[int]
    stack: Growing[BitSet]
    call: Callback
    grow: Callback


def meet(g: Box, vertices: BitSet) -> BitSet:
    return vertices & g.a


def spoil(g: Box, vertices: BitSet) -> BitSet:
    old = g.a
    g.a ^= g.b
    g.rows[0] &= ~vertices
    vertices |= g.rows[1]
    return vertices & ~old


def bump(g: Box) -> int:
    g.x += 1
    g.b ^= only(g.x % g.n)
    return g.x


def both(g: Box, vertices: BitSet) -> tuple[BitSet, int]:
    return vertices | g.b, size(vertices)


def some(g: Box, vertices: BitSet) -> Iterator[int]:
    for v in members(vertices):
        if v % 7 == 6:
            return
        if not has(g.b, v):
            yield v


def grown(g: Box) -> int:
    g.grow()
    return g.x % 3


def put(g: Box, entries: list[int], value: int) -> int:
    g.grow()
    entries[1] = value
    return entries[0]


def each_of(g: Box, entries: list[int]) -> Iterator[int]:
    for i in range(3):
        yield entries[i]


def flip(g: Box, sets: list[BitSet]) -> BitSet:
    g.rows[0] ^= g.a
    sets[0] ^= g.b
    return spoil(g, sets[0]) ^ g.rows[0]
"""


@pytest.fixture
def module_of(tmp_path):
    """Import some source, after the records and helpers above."""

    def module_of(source):
        path = tmp_path / f"program{len(list(tmp_path.glob('*.py')))}.py"
        path.write_text(PREAMBLE + textwrap.dedent(source))
        spec = importlib.util.spec_from_file_location(path.stem, path)
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        return module

    return module_of


def grow(g):
    """In the compiled form, this moves the lists."""
    for name in ("trail", "stack"):
        memory.lengthen(g, name, 4)


@pytest.fixture
def both_forms():
    """Compile functions. Gives `run(function, n, fill)`, which returns what each form leaves."""

    def both_forms(module, functions):
        code = machine_code.load(machine_code.build(functions), [f.__name__ for f in functions])

        def run(function, n, fill, **callbacks):
            outcomes = []
            for form in ("checked", "compiled"):
                g = memory.new_record(module.Box, form)
                g.n, g.words = n, words_for(n)
                memory.allocate(g, module.Box, form, 3, {}, g.words)
                fill(g)
                call = memory.Caller(g, form, lambda: code)
                try:
                    result = call(function, grow=partial(grow, g), **callbacks)
                except KeyboardInterrupt:
                    result = "interrupted"
                except IndexError as error:
                    if "a set has no room" not in str(error):
                        raise
                    result = "no room"
                rows = [entries[i] for entries in (g.rows, g.stack, g.trail) for i in range(3)]
                outcomes.append((result, g.x, g.y, g.a, g.b, rows, g.numbers[:]))
            return outcomes

        return run

    return both_forms
