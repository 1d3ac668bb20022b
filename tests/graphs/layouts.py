"""Ways to write a graph as text, as programs and people do. They know nothing of the readers."""

import json

import networkx as nx
import pandas as pd

PEOPLE = ["Ann", "Bob", "Cyd", "Dee", "Eve", "Fay", "Gus", "Hal", "Ivy", "Joe", "Kim", "Lou"]
NAMES = {"from 0": range(12), "from 1": range(1, 13), "letters": "ABCDEFGHIJKL", "people": PEOPLE}
NUMBERS, ANY = ("from 0", "from 1"), tuple(NAMES)


def random_graph(rng, kinds):
    """A graph without isolated vertices, whose edges have weights and a random order or none."""
    while True:
        n = rng.randint(5, 12)
        shape = nx.gnp_random_graph(n, rng.choice([0.3, 0.5, 0.7]), seed=rng)
        if rng.random() < 0.15:
            shape = nx.random_regular_graph(rng.choice([2, 3, 4]), n + n % 2, seed=rng)
        if min(degree for _, degree in shape.degree) > 0 and len(shape.edges) > 4:
            break
    names, graph = NAMES[rng.choice(kinds)], nx.Graph()
    graph.add_nodes_from(names[: len(shape)])
    pairs = sorted(map(sorted, shape.edges))
    graph.add_weighted_edges_from((names[u], names[v], rng.randint(1, 30)) for u, v in pairs)
    graph.graph["order"] = list(graph.edges(data="weight"))
    if rng.random() < 0.3:
        rng.shuffle(graph.graph["order"])
    return graph


def edges(pattern, between="\n", before="", after="\n"):
    def write(g):
        items = (
            pattern.format(u=u, v=v, w=w, i=i) for i, (u, v, w) in enumerate(g.graph["order"], 1)
        )
        counts = {"n": len(g), "m": len(g.edges)}
        return before.format(**counts) + between.join(items) + after.format(**counts)

    return write


def lists(pattern, item="{u}", between=" ", before=""):
    def write(g):
        rows = (
            pattern.format(
                v=v,
                d=len(g[v]),
                all=between.join(item.format(u=u, w=e["weight"]) for u, e in g[v].items()),
            )
            for v in g
        )
        return before.format(n=len(g), m=len(g.edges)) + "\n".join(rows) + "\n"

    return write


def matrix(pattern="{all}", between=" ", no="0", yes="1", before=""):
    def write(g):
        def entry(u, v):
            return yes.format(w=g[u][v]["weight"]) if u in g[v] else "0" if u == v else no

        rows = (pattern.format(v=v, all=between.join(entry(u, v) for u in g)) for v in g)
        top = before.format(n=len(g), m=len(g.edges), names=between.join(map(str, g)))
        return top + "\n".join(rows) + "\n"

    return write


def frame(g):
    return pd.DataFrame([edge[:2] for edge in g.graph["order"]], columns=["source", "target"])


def incidence(g):
    return "".join(" ".join(str(int(v in edge)) for edge in g.edges) + "\n" for v in g)


def vertex_lines(pattern):
    return lambda g: "".join(pattern.format(v=v, x=17 * i % 97 + 20) for i, v in enumerate(g))


def joined(*parts):
    return lambda g: "".join(
        part.format(n=len(g), m=len(g.edges)) if isinstance(part, str) else part(g)
        for part in parts
    )


ONE = ("from 1",)
#: Files that leave no doubt. Each has a writer and the kinds of names that it can take.
CLEAN = {
    "edges": (edges("{u} {v}"), ANY),
    "tabs": (edges("{u}\t{v}"), ANY),
    "csv": (edges("{u},{v}", before="source,target\n"), ANY),
    "csv with weights": (edges("{u};{v};{w}", before="from;to;km\n"), ANY),
    "csv with ids": (edges("{i},{u},{v},x{w}", before="id,source,target,label\n"), ANY),
    "decimal weights": (edges("{u} {v} {w}.5"), ANY),
    "times": (edges("{u} {v} {w} 11676{i}"), ANY),
    "data": (edges("{u} {v} {{'weight': {w}}}"), ANY),
    "dashes": (edges("{u} - {v}"), ANY),
    "arrows": (edges("{u} -> {v}", ", "), ANY),
    "comments": (edges("{u} {v}", before="# A graph\n# from 2024\n"), ANY),
    "snap": (edges("{u}\t{v}", before="# Nodes: {n} Edges: {m}\n"), NUMBERS),
    "colon lists": (lists("{v}: {all}"), ANY),
    "comma lists": (lists("{v}: {all}", between=", "), ANY),
    "lad": (lists("{d} {all}", before="{n}\n"), ("from 0",)),
    "vertex word": (lists("Vertex {v}: {all}"), ANY),
    "arrow lists": (lists("{v} -> [{all}]", between=", "), ANY),
    "indexed lists": (lists("adj[{v}] = [{all}]", between=", "), NUMBERS),
    "matrix": (matrix(), ONE),
    "counted matrix": (matrix(before="{n} {m}\n"), ONE),
    "labelled matrix": (matrix("{v},{all}", ",", before=",{names}\n"), ANY),
    "sage matrix": (matrix("[{all}]"), ONE),
    "printed frame": (lambda g: frame(g).to_string(), ANY),
    "printed adjacency": (lambda g: nx.to_pandas_adjacency(g, weight=None).to_string(), ANY),
    "calls": (
        edges("G.add_edge({u!r}, {v!r})", before="import networkx as nx\nG = nx.Graph()\n"),
        ANY,
    ),
    "weighted calls": (edges("g.addEdge({u!r}, {v!r}, {w});", before="Graph g({n});\n"), NUMBERS),
    "facts": (edges("edge({u},{v}).", " "), ANY),
    "mathematica": (edges("UndirectedEdge[{u}, {v}]", ", ", "Graph[{{", "}}]"), ANY),
    "mathematica arrows": (edges("{u} <-> {v}", ", ", "Graph[{{", "}}]"), ANY),
    "sage": (lambda g: f"G = Graph({nx.to_dict_of_lists(g)})", ANY),
    "leetcode": (edges("[{u},{v}]", ",", "n = {n}, edges = [", "]"), NUMBERS),
    "mermaid": (edges("  {u}[Room {w}] --- {v}", before="flowchart TD\n"), ("letters", "people")),
    "tgf": (joined(vertex_lines("{v}\n"), "#\n", edges("{u} {v} near")), ANY),
    "e lines": (edges("e {u} {v}"), NUMBERS),
    "e lines with counts": (edges("e {u} {v}", before="{n} {m}\n"), NUMBERS),
    "java": (edges("{{{u}, {v}}}", ", ", "int[][] edges = {{", "}};"), NUMBERS),
    "framed": (
        edges("│ {u} │ {v} │", before="┌──┬──┐\n│ from │ to │\n├──┼──┤\n", after="\n└──┴──┘"),
        ANY,
    ),
    "headed lists": (lists("{v},{all}", between=",", before="Exam,First,Second,Third\n"), ANY),
    "sentences": (edges("{u} is connected to {v}"), NUMBERS),
    "full-width commas": (edges("{u}，{v}"), ANY),
}
#: Files that may be asked about or refused, but must never give another graph.
ODD = {
    "weights": (edges("{u} {v} {w}"), ANY),
    "n m": (edges("{u} {v}", before="{n} {m}\n"), ANY),
    "m n": (edges("{u} {v}", before="{m} {n}\n"), ANY),
    "n, then m": (edges("{u} {v}", before="{n}\n{m}\n"), ANY),
    "n m k": (edges("{u} {v}", before="{n} {m} 3\n"), ANY),
    "cases": (edges("{u} {v}", before="1\n{n} {m}\n"), ANY),
    "end mark": (edges("{u} {v}", before="{n}\n", after="\n-1 -1\n"), NUMBERS),
    "row numbers": (edges("{i} {u} {v}"), ANY),
    "numbered lines": (edges("{i}) {u} {v}"), ANY),
    "labelled edges": (edges("Edge {i}: {u} - {v}"), ANY),
    "keyword": (edges("edge {u} {v}"), ANY),
    "key and value": (edges("from={u} to={v}"), ANY),
    "relation": (edges("{u},knows,{v}", before="who,what,whom\n"), ANY),
    "weight between": (edges("{u}-({w})-{v}"), ANY),
    "tikz": (edges("\\draw ({u}) -- ({v});"), ANY),
    "angles": (edges("<{u},{v}>", ",", "V {n}\nE {{", "}}\n"), NUMBERS),
    "cypher": (edges("({u})-[:KNOWS]->({v})"), ANY),
    "assignments": (edges("a[{u}][{v}] = 1;"), NUMBERS),
    "pushes": (edges("adj[{u}].push_back({v});"), NUMBERS),
    "records": (edges("- source: {u}\n  target: {v}"), ANY),
    "named edges": (edges("e{i} = ({u}, {v})"), NUMBERS),
    "headed chains": (lists("Neighbours of {v}\n head -> {all}", between=" -> "), NUMBERS),
    "sql": (edges("INSERT INTO edges VALUES ({u!r}, {v!r});"), ANY),
    "one line": (edges("{u} {v}", "  "), ANY),
    "pairs in a line": (edges("{u},{v}", " "), ANY),
    "vertex weights": (joined("{n} {m}\n", vertex_lines("{x} "), "\n", edges("{u} {v}")), NUMBERS),
    "weight lines": (joined("{n} {m}\n", vertex_lines("{x}\n"), edges("{u} {v}")), NUMBERS),
    "id and weight": (joined("{n} {m}\n", vertex_lines("{v} {x}\n"), edges("{u} {v}")), NUMBERS),
    "places": (joined(vertex_lines("{v} {x} {x}.5\n"), edges("{u} {v}")), ANY),
    "sections": (joined("Nodes\n", vertex_lines("{v}\n"), "Edges\n", edges("{u} {v}")), ANY),
    "node table": (
        joined("id,label\n", vertex_lines("{v},n{x}\n"), edges("{u},{v}", before="from,to\n")),
        ANY,
    ),
    "twice": (joined(*[edges("{u} {v}", before="{n} {m}\n")] * 2), NUMBERS),
    "two rows": (joined(edges("{u}", " "), edges("{v}", " ")), ANY),
    "two lists": (
        joined(edges("{u!r}", ", ", "s = [", "]\n"), edges("{v!r}", ", ", "t = [", "]\n")),
        ANY,
    ),
    "lists": (lists("{v} {all}"), ANY),
    "counted lists": (lists("{v} {all}", before="{n} {m}\n"), ANY),
    "bare lists": (lists("{all}"), NUMBERS),
    "counted bare lists": (lists("{all}", before="{n}\n"), NUMBERS),
    "metis": (lists("{all}", before="{n} {m}\n"), NUMBERS),
    "degrees": (lists("{d} {all}"), NUMBERS),
    "ids and degrees": (lists("{v} {d} {all}", before="{n}\n"), ANY),
    "degrees in brackets": (lists("{v} ({d}): {all}"), ANY),
    "weighted lists": (lists("{v} {all}", "{u} {w}"), ANY),
    "weights after commas": (lists("{v}\t{all}", "{u},{w}", "\t"), ANY),
    "weights in pairs": (lists("{v}: {all}", "({u}, {w})", ", "), ANY),
    "visualgo": (lists("{d} {all}", "{u} {w}", before="{n}\n"), ("from 0",)),
    "closed lists": (lists("{v}: {all} 0", before="N={n}\n"), ONE),
    "lists closed by -1": (lists("{v} {all} -1"), NUMBERS),
    "linked lists": (lists("{v} -> {all} -> NULL", between=" -> "), ANY),
    "chains": (lists("{v} -> {all}", between=" -> "), ANY),
    "arrow, then spaces": (lists("{v} -> {all}"), ANY),
    "yaml": (lists("{v}:\n{all}", "  - {u}", "\n"), ANY),
    "arrays": (lambda g: json.dumps([list(g[v]) for v in g]), NUMBERS),
    "columns": (lambda g: json.dumps(frame(g).to_dict("list")), ANY),
    "nested dictionary": (lambda g: nx.to_pandas_adjacency(g).to_json(), ANY),
    "multiline": (lambda g: "\n".join(nx.generate_multiline_adjlist(g)), ANY),
    "minus one": (matrix(no="-1", yes="{w}"), ONE),
    "nines": (matrix(no="9999", yes="{w}"), ONE),
    "dashes for none": (matrix(no="-", yes="{w}"), ONE),
    "weighted matrix": (matrix(yes="{w}"), ONE),
    "matrix rows": (matrix("{v}: {all}"), ONE),
    "matrix and weights": (joined("{n}\n", vertex_lines("{x} "), "\n", matrix()), ONE),
    "labels last": (matrix("{all},{v}", ",", before="{names},name\n"), ("letters", "people")),
    "incidence": (incidence, ONE),
}
HEADERS = ["My graph\n", "Exercise 3:\n\n", "{n} vertices, {m} edges\n", "n = {n}\n", "BEGIN\n"]
FOOTERS = ["END\n", "\nAnswer: 3\n", "Total {m}\n", "That is all, folks\n", "[{m} rows]\n", "-1\n"]
COLUMNS = [" 0.5", ",ok", " # checked", "\t2024-01-31", ";"]
