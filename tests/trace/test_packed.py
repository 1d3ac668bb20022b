import random

import networkx as nx
import numpy as np
import pytest

import mislab
from mislab.trace import storage
from mislab.trace.model import Trace
from mislab.trace.packed import PackedEdges, PackedSteps
from mislab.trace.verify import verify


@pytest.fixture(scope="module")
def trace():
    return mislab.solve(nx.random_regular_graph(6, 70, seed=1), record=True).trace


def test_packed_steps_read_as_the_list_does(trace):
    steps, packed = trace.steps, PackedSteps(trace.steps)
    assert len(packed) == len(steps) > 1_000
    assert list(packed) == steps
    for index in random.Random(0).choices(range(-len(steps), len(steps)), k=300):
        assert packed[index] == steps[index]
    assert packed[30:200:7] == steps[30:200:7]
    for index in (len(steps), -len(steps) - 1):
        with pytest.raises(IndexError):
            packed[index]
    assert packed.nbytes < len(storage.dumps(trace)) / 2


def test_a_copy_does_not_grow_with_its_original(trace):
    original = PackedSteps(trace.steps[:50])
    copy = original.copy()
    original.extend(trace.steps[50:])
    copy.append(trace.steps[-1])
    assert (list(original), list(copy)) == (trace.steps, [*trace.steps[:50], trace.steps[-1]])


def test_a_packed_trace_is_checked_and_saved_as_a_plain_one(trace):
    edges = PackedEdges(np.array(trace.edges))
    packed = Trace(trace.labels, edges, trace.settings, PackedSteps(trace.steps))
    assert storage.dumps(packed) == storage.dumps(trace)
    assert verify(packed).complete
    assert edges[-1] == trace.edges[-1]
