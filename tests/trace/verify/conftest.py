from dataclasses import replace

import networkx as nx
import pytest

from mislab.catalog.settings import Settings
from mislab.solver import run
from mislab.trace import storage


@pytest.fixture(scope="session")
def record():
    """`record(graph, strategy, ...)` gives a trace as it is after saving and opening."""

    def record(graph, *settings, parameters=None, **options):
        if isinstance(graph, str):
            graph = nx.Graph([tuple(edge) for edge in graph.split()])
        settings = Settings.of(*settings, parameters=parameters)
        result = run(graph, settings, record=True, engine="compiled", **options)
        return storage.loads(storage.dumps(result.trace))

    return record


@pytest.fixture(scope="session")
def changed():
    """`changed(trace, index, **fields)` gives a copy with these fields set in one step."""

    def changed(trace, index, **fields):
        steps = list(trace.steps)
        steps[index] = {**steps[index], **fields}
        return replace(trace, steps=steps)

    return changed
