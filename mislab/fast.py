"""The quickest search that mislab knows, for `fast=True`. It promises nothing about its steps."""

from mislab.driver import Clock, Driver
from mislab.engine.runtime.memory import Form
from mislab.indexed import IndexedGraph
from mislab.result import Result
from mislab.settings import Settings


def solve_component(graph: IndexedGraph, clock: Clock, form: Form) -> Result:
    """Solve a component of the first pass's kernel, or several small ones together."""
    result = Driver(graph, Settings.of("packing"), clock).search(form)
    assert result is not None
    return result
