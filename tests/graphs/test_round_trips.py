"""Random graphs, written by us and by other programs, come back as they were."""

import csv
import io
import json
import random

import networkx as nx
import pandas as pd
import pytest

from mislab.graphs.errors import AmbiguousFileError
from mislab.graphs.writers import WRITERS, original_cell, safe_cell, to_vertex_table

ODD_NAMES = [
    *("<b>x</b>", "</script>", "[a](b)", "$x$", ":smile:", "=1+1", "NA", "null", "007", "1.0"),
    *("#tag", "% x", "a b", 'say "hi"', "it's", "a,b", "a;b", "a - b", "1-2", "--", "Zoë", "日本"),
    *("source", "target", "p", "e", "c", "graph", "{", "(1, 2)", "back\\slash", "&amp;", "*Edges"),
    *(0, 1, 2, 7, -3, 10**12),
]


def random_graph(rng, most=12):
    n = rng.randint(1, most)
    return nx.gnp_random_graph(n, rng.choice([0.15, 0.3, 0.6, 1]), seed=rng)


def same(graph, other):
    return set(graph) == set(other) and set(map(frozenset, graph.edges)) == set(
        map(frozenset, other.edges)
    )


@pytest.mark.parametrize("format", WRITERS)
def test_what_we_write_reads_back_with_its_names(read, format):
    rng = random.Random(format)
    for _ in range(150):
        graph = random_graph(rng)
        names = rng.choice([ODD_NAMES, range(1, len(graph) + 1), range(50)])
        graph = nx.relabel_nodes(graph, dict(enumerate(rng.sample(names, len(graph)))))
        reading = read(WRITERS[format].write(graph))
        assert same(reading.graph, graph)
        assert format == "edgelist" or list(reading.graph) == list(graph)


def test_networkx_reads_what_we_write():
    graph = nx.relabel_nodes(nx.petersen_graph(), str)
    assert same(nx.parse_edgelist(WRITERS["edgelist"].write(graph).splitlines()), graph)
    graph = nx.relabel_nodes(graph, dict(zip(graph, ODD_NAMES, strict=False)))
    assert same(nx.parse_graphml(WRITERS["graphml"].write(graph)), graph)


def lines_of(generate):
    return lambda graph: "\n".join(generate(graph)) + "\n"


def metis(graph):
    rows = (" ".join(map(str, graph[v])) for v in sorted(graph))
    return "\n".join([f"{len(graph)} {graph.number_of_edges()}", *rows]) + "\n"


def edge_lines(graph, separator=" "):
    return "".join(f"{u}{separator}{v}\n" for u, v in graph.edges)


#: For each way to write: the function, the ids that it can take, whether it keeps isolated ones.
ANY, WORDS = ("from 0", "from 1", "gaps", "words", "spaces"), ("from 0", "from 1", "gaps", "words")
OTHERS = {
    "edge list": (edge_lines, WORDS, False),
    "dashes": (lambda g: edge_lines(g, " - "), ANY, False),
    "edge list with data": (lines_of(nx.generate_edgelist), WORDS, False),
    "weighted": (lines_of(lambda g: nx.generate_edgelist(g, data=["weight"])), WORDS, False),
    "n m": (lambda g: f"{len(g)} {len(g.edges)}\n{edge_lines(g)}", ["from 1"], True),
    "python": (lambda g: str(list(g.edges)), ANY, False),
    "dictionary": (lambda g: str(nx.to_dict_of_lists(g)), ANY, True),
    "adjlist": (lines_of(nx.generate_adjlist), WORDS, True),
    "metis": (metis, ["from 1"], True),
    "table": (lambda g: nx.to_pandas_edgelist(g).to_csv(), ANY, False),
    "bare table": (lambda g: edge_lines(g, ";"), ANY, False),
    "matrix": (lambda g: nx.to_pandas_adjacency(g).to_csv(), ANY, True),
    "gml": (lines_of(nx.generate_gml), ANY, True),
    "graphml": (lines_of(nx.generate_graphml), ANY, True),
    "gexf": (lines_of(nx.generate_gexf), ANY, True),
    "pajek": (lines_of(nx.generate_pajek), ANY, True),
    "json": (lambda g: json.dumps(nx.node_link_data(g, edges="edges")), ANY, True),
    "graph6": (lambda g: nx.to_graph6_bytes(g, header=False), ["from 0"], True),
    "sparse6": (lambda g: nx.to_sparse6_bytes(g, header=False), ["from 0"], True),
}


def named(graph, ids, rng):
    people = ["Ann", "Bob", "Cyd", "Dee", "Eve", "Fay", "Gus", "Hal", "Ivy", "Joe", "Kim", "Lou"]
    names = {
        "from 0": range(12),
        "from 1": range(1, 13),
        "gaps": rng.sample(range(30), 12),
        "words": people,
        "spaces": [f"{name} Lee" for name in people],
    }[ids]
    return nx.relabel_nodes(graph, dict(enumerate(names)))


def readings_of(read, text):
    try:
        return [read(text)]
    except AmbiguousFileError as error:
        return error.readings


@pytest.mark.parametrize("way", OTHERS)
def test_what_others_write_is_read_right_or_offered_as_a_choice(read, way):
    write, possible_ids, keeps_isolated = OTHERS[way]
    rng = random.Random(way)
    for _ in range(40):
        graph = named(random_graph(rng), rng.choice(possible_ids), rng)
        if graph.number_of_edges() < 2:
            continue
        if not keeps_isolated:
            graph.remove_nodes_from(list(nx.isolates(graph)))
        nx.set_edge_attributes(graph, {e: rng.randint(1, 9) for e in graph.edges}, "weight")
        text = write(graph)
        assert any(same(r.graph, graph) for r in readings_of(read, text)), text


def test_no_cell_of_a_downloaded_table_is_a_formula():
    names = ["=1+1", "+a", "-a", "@a", " =b", "'=c", "'d", "a=b", "-3", 'x,"y']
    cells = [row[0] for row in csv.reader(io.StringIO(to_vertex_table(names)))][1:]
    assert cells == ["'=1+1", "'+a", "'-a", "'@a", "' =b", "''=c", "'d", "a=b", "-3", 'x,"y']
    assert [original_cell(safe_cell(name)) for name in names] == names
    assert pd.read_csv(io.StringIO(to_vertex_table([3, 1]))).vertex.tolist() == [3, 1]
