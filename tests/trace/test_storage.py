import json
import tracemalloc
from collections import deque
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
import pytest

import mislab
from mislab.trace import json_stream, storage
from mislab.trace.storage import TraceFileError
from mislab.trace.verify import verify

#: Saved by version 1. It must open for ever, so never write it again.
FROZEN = Path(__file__).with_name("version-1.json")


def test_a_version_1_file_still_opens():
    trace = storage.load(FROZEN)
    assert verify(trace).complete
    assert [choice.reason for choice in trace.choices()] == ["almost-twin"]
    assert json.loads(storage.dumps(trace))["steps"] == json.loads(FROZEN.read_text())["steps"]


@pytest.mark.parametrize("encoding", [None, "utf-8", "utf-8-sig", "utf-16"])
def test_a_trace_comes_back_as_it_was(encoding):
    graph = nx.relabel_nodes(nx.petersen_graph(), {0: "é", 1: "007", 2: "</script>\n"})
    trace = mislab.solve(graph, record=True).trace
    text = storage.dumps(trace)
    opened = storage.loads(text.encode(encoding) if encoding else text)
    assert (opened.labels, opened.settings) == (list(graph), trace.settings)
    assert opened.steps == trace.steps
    assert nx.utils.graphs_equal(opened.graph_at(0), trace.graph_at(0))


def test_other_labels_become_distinct_text():
    graph = nx.path_graph([(0, 1), "(0, 1)", np.int64(7), "7", 2.5])
    opened = storage.loads(storage.dumps(mislab.solve(graph, record=True).trace))
    assert opened.labels == ["(0, 1)'", "(0, 1)", 7, "7", "2.5"]


def frozen_with(**parts):
    return json.dumps({**json.loads(FROZEN.read_text()), **parts})


BAD_FILES = {
    "is empty": " ",
    "not text": b"\xff\x00\xfe\x80\x81",
    "cut short: its JSON breaks at line 2": '{"format":\n',
    "nested too deeply": "[" * 200_000,
    "overlong number": "9" * 5000,
    "not a trace": '{"nodes": []}',
    "version 3, and this mislab reads up to version 2": frozen_with(version=3),
    'no valid "version"': frozen_with(version="1"),
    '"steps" is missing': frozen_with(steps=None),
    "has no steps": frozen_with(steps=[]),
    '"settings" is missing': frozen_with(settings=[]),
    "Label 1 is neither": frozen_with(labels=["a", ["b"]]),
    "Label 1 repeats": frozen_with(labels=["a", "a"]),
    "Edge 0 is not": frozen_with(edges=[[0, 99]]),
    "Edge 1 is not": frozen_with(edges=[[0, 1], [2, 2]]),
}


@pytest.mark.parametrize("words", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause(words):
    with pytest.raises(TraceFileError, match=words):
        storage.loads(BAD_FILES[words])


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_VERTICES"])
def test_a_huge_file_is_refused(monkeypatch, limit):
    monkeypatch.setattr(storage, limit, 5)
    with pytest.raises(TraceFileError, match="too large"):
        storage.load(FROZEN)


FLOODS = {
    "empty steps": ("steps", "{}", "step 0 and at least 1,000 more lack"),
    "steps that are lists": ("steps", "[0]", "step 0 and at least 1,000 more lack"),
    "empty edges": ("edges", "[]", "Edge 0 is not"),
    "empty labels": ("labels", "{}", "Label 0 is neither"),
    "a part of its own": ("notes", "{}", "millions of lists or objects"),
}


@pytest.mark.parametrize("flood", FLOODS)
def test_a_flood_of_nothing_is_refused_before_it_takes_memory(monkeypatch, flood):
    part, item, words = FLOODS[flood]
    monkeypatch.setattr(storage, "MAX_VERTICES", 10_000)
    monkeypatch.setattr(json_stream, "_BATCH", 10_000)
    text = frozen_with(**{part: "HERE"}).replace('"HERE"', f"[{','.join([item] * 2_000_000)}]")
    tracemalloc.start()
    try:
        with pytest.raises(TraceFileError, match=words):
            storage.loads(text)
        assert tracemalloc.get_traced_memory()[1] < len(text)
    finally:
        tracemalloc.stop()


def test_reading_piece_by_piece_agrees_with_the_json_module(monkeypatch):
    monkeypatch.setattr(json_stream, "_FIRST_WINDOW", 20)
    monkeypatch.setattr(json_stream, "_BATCH", 300)
    random = Random(1)
    data = json.loads(frozen_with(note=['"]}' * 20, -1.5e-7, "\U0001f600" * 9, None, 10**40]))
    for _ in range(400):
        text = json.dumps(data, indent=random.choice([None, 1]), sort_keys=random.random() < 0.5)
        at = random.randrange(len(text))
        text = random.choice(
            [text, text[:at], text[:at] + random.choice('",:]} ') + text[at + 1 :]]
        )
        try:
            expected = json.loads(text)
        except json.JSONDecodeError:
            with pytest.raises(TraceFileError):
                storage.loads(text)
            continue
        if {**expected, "steps": data["steps"]} == data:
            trace = storage.loads(text)
            assert (trace.steps, trace.edges) == (expected["steps"], expected["edges"])


def test_another_kind_of_file_is_named_before_its_parts_are_blamed():
    with pytest.raises(TraceFileError, match="not a trace: it lacks"):
        storage.loads('{"nodes": [], "edges": [{"source": 1, "target": 2}]}')
    with pytest.raises(TraceFileError, match="has version 3"):
        storage.loads(frozen_with(version=3, edges=["a-b"]))


def test_reading_reports_fills_a_store_and_can_be_stopped():
    text, seen, store = FROZEN.read_text(), [], deque()
    trace = storage.loads(text, store=store, progress=lambda done, total: seen.append(done / total))
    assert trace.steps is store
    assert list(store) == json.loads(text)["steps"]
    assert 0 < seen[0] < seen[-1] <= 1
    with pytest.raises(TraceFileError, match="was stopped"):
        storage.loads(text, cancel=lambda: True)
