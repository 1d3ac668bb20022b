"""Random graphs in many layouts: the right graph, or a `GraphFileError`, never another graph."""

import json
import random
import re

import networkx as nx
import pytest

from mislab.graphs.errors import GraphFileError
from tests.graphs.layouts import CLEAN, COLUMNS, FOOTERS, HEADERS, ODD, random_graph

pytestmark = pytest.mark.slow


def as_sets(graph):
    return set(map(str, graph)), {frozenset(map(str, edge)) for edge in graph.edges}


def clean_readings(text):
    """The graphs of which this text is a flawless edge list or adjacency list."""
    if pairs := re.search(r"(?m)^(\[(?:\[\d+, \d+\],? ?)+\])$", text):
        yield nx.Graph(json.loads(pairs[1]))
    for separator in (r"\s+", ",", "\t", " - ", " -> | ", ":? +", ": |, ", "，"):
        lines = filter(None, (line.partition("#")[0].strip() for line in text.splitlines()))
        rows = [re.split(separator, line) for line in lines]
        names = {cell for row in rows for cell in row[:2]}
        if not all(re.fullmatch(r"\w[\w ,]*", name) for name in names):
            continue
        if len({name.isdigit() for name in names}) > 1:
            continue
        full = [row for row in rows if row[1:]]
        lone = {row[0] for row in rows if not row[1:]}
        graph = nx.Graph(row[:2] for row in full)
        is_simple = not nx.number_of_selfloops(graph) and len({tuple(r[:2]) for r in full}) == len(
            full
        )
        if (
            len(set(map(len, full))) == 1
            and len(full[0]) <= 4
            and lone.isdisjoint(graph)
            and is_simple
        ):
            graph.add_nodes_from(lone)
            yield graph
        if len({row[0] for row in rows}) == len(rows) and all(len({*r}) == len(r) for r in rows):
            yield nx.Graph({head: rest for head, *rest in rows})


def with_strays(text, graph, rng):
    counts = {"n": len(graph), "m": len(graph.edges)}
    text, luck = text.rstrip("\n") + "\n", rng.random()
    if luck < 0.15 and text.count("\n") > 2:
        return text.replace("\n", rng.choice(COLUMNS) + "\n")
    header = rng.choice(HEADERS).format(**counts) if 0.15 < luck < 0.45 else ""
    footer = rng.choice(FOOTERS).format(**counts) if 0.35 < luck < 0.65 else ""
    if text.startswith("flowchart") and footer == "END\n":
        footer = "end\n"  # In Mermaid, END is a vertex.
    return header + text + footer


def cases(layout, count, seed=0):
    write, kinds = (CLEAN | ODD)[layout]
    rng = random.Random(f"{layout} {seed}")
    for _ in range(count):
        graph = random_graph(rng, kinds)
        yield graph, write(graph), rng


@pytest.mark.parametrize("layout", CLEAN | ODD)
def test_the_right_graph_or_an_error(read, layout):
    for graph, clean, rng in cases(layout, 15):
        text = with_strays(clean, graph, rng)
        try:
            found = as_sets(read(text).graph)
        except GraphFileError:
            continue
        others = [*clean_readings(text), *clean_readings(clean)]
        assert found == as_sets(graph) or found in map(as_sets, others), text


@pytest.mark.parametrize("layout", CLEAN)
def test_clean_files_are_not_asked_about(read, layout):
    for graph, text, _ in cases(layout, 15):
        first, *others = (line.split() for line in text.splitlines())
        fits_as_counts = set(first) == {str(len(graph)), str(len(others))}
        is_square = len(first) == len(others) + 1
        is_like_header = set(first).isdisjoint(re.findall(r"\w+", str(others)))
        if layout not in ("edges", "tabs", "times") or not (
            fits_as_counts or is_square or is_like_header
        ):
            assert as_sets(read(text).graph) == as_sets(graph), text
