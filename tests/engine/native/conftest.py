import importlib.util
import textwrap

import pytest

from mislab.engine.runtime import memory
from mislab.engine.runtime.fields import words_for
from mislab.engine.runtime.native import machine_code

PREAMBLE = """
from collections.abc import Iterator

from mislab.engine.runtime.fields import Callback
from mislab.engine.sets import EMPTY, NONE, VertexSet, has, lowest, members, only, size


class Box:
    words: int
    n: int
    x: int
    y: int
    a: VertexSet
    b: VertexSet
    rows: list[VertexSet]
    numbers: list[int]
    call: Callback


def meet(g: Box, vertices: VertexSet) -> VertexSet:
    return vertices & g.a


def spoil(g: Box, vertices: VertexSet) -> VertexSet:
    old = g.a
    g.a ^= g.b
    g.rows[0] &= ~vertices
    vertices |= g.rows[1]
    return vertices & ~old


def bump(g: Box) -> int:
    g.x += 1
    g.b ^= only(g.x % g.n)
    return g.x


def both(g: Box, vertices: VertexSet) -> tuple[VertexSet, int]:
    return vertices | g.b, size(vertices)


def some(g: Box, vertices: VertexSet) -> Iterator[int]:
    for v in members(vertices):
        if v % 7 == 6:
            return
        if not has(g.b, v):
            yield v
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
                call = memory.Caller(g, code if form == "compiled" else None)
                try:
                    result = call(function, **callbacks)
                except KeyboardInterrupt:
                    result = "interrupted"
                rows = [g.rows[i] for i in range(3)]
                outcomes.append((result, g.x, g.y, g.a, g.b, rows, g.numbers[:]))
            return outcomes

        return run

    return both_forms
