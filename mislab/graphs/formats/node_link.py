"""JSON as networkx, D3, Cytoscape and vis.js write it, and the same shapes typed by hand.

networkx's reader takes positions for ids, and so doubles the vertices of many D3 files.
"""

import json
import re
from itertools import compress, repeat
from typing import Any

from mislab.graphs import footprint, limits
from mislab.graphs.draft import Draft, Interpretations
from mislab.graphs.errors import GraphFileError, UnprovenError, at_line, quoted
from mislab.graphs.formats import literals
from mislab.graphs.formats.declared import Declared
from mislab.graphs.formats.literals import name_of
from mislab.graphs.names import is_count
from mislab.graphs.tables import (
    checks,
    counts,
    edge_checks,
    matrix,
    matrix_checks,
    name_checks,
    neighbour_lists,
    numbered_lists,
)
from mislab.graphs.tables.handwritten import FLAT_LIST
from mislab.graphs.tables.matrix import Matrix, value_of
from mislab.graphs.tables.table import Row, Table
from mislab.graphs.weights import names_weight

_SIGNATURE = re.compile(
    r"""(?:\s*+(?:\#\ |//).*)*+ \s*+ (?:Input:\s*)?         # comments,
    (?:\w{1,20}\ ?=\ ?\d+[,;\s]++){0,3} (?:\w{1,20}\ ?=\ ?)?  # and "n = 9, edges = ", before
    (?: (?:[\w.]{1,30}\()? (?: (?:[\[({]\s*+){2}            # brackets in brackets,
                             | \{\s*+["'] | \{\s*\w[\w\ ]*: ) # a dictionary,
      | [\[({] [^\[\](){},\n]++ , [^\[\](){}\n]*+ [\])}]    # a pair,
      | \[ [0-9\s.,]++ ;                                   # MATLAB's rows,
      | [\[{]\s*[\]}]\s*\Z )                                # or nothing in brackets""",
    re.VERBOSE,
)
#: The number of vertices, and perhaps of edges, above the brackets.
_COUNTS = re.compile(
    r"(?:\s*+(?:#|//).*)*+\s*+(\d{1,9})(?:[\s,]++(\d{1,9}))?"
    r"(?:[,;]?[ \t]*\n\s*+|[,;]? *(?=[\[({]{2}))"
    r"(?=(?:\w{1,20} ?= ?)?[\[({])"
)
#: What declares a variable, as in "const edges = " and "int[][] edges = ".
_TYPE = re.compile(r"(?m)^[a-zA-Z][\w<>\[\]:, ]{1,60}[\w>\]] (?=\w{1,20} ?= ?[\[{(\d])")
#: networkx writes an edge between two tuples as "(0, 0) (0, 1) {}".
_TUPLE_EDGE = re.compile(
    r"(?m)^(\(.{1,40}?\))[ \t](\(.{1,40}?\))(?: \{|\n(?:.*\n){0,20}?.*\1|.*\n(?:.*\n){0,20}?\2)"
)
#: How many rows are looked at to tell what a list of lists is.
_MOST_ROWS = 20_000
_VERTEX_KEYS = ("nodes", "vertices", "v")
_EDGE_KEYS = ("links", "edges", "e")
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"))


class CountError(UnprovenError):
    """The brackets hold a graph, but the numbers above them do not fit it."""


def announces(start: str) -> bool:
    """Whether a file that starts like this is JSON or bracketed pairs."""
    if counted := _COUNTS.match(start):
        start = start[counted.end() :]
    if FLAT_LIST.fullmatch(start) or _TUPLE_EDGE.search(start[:2000]):
        return False
    return _SIGNATURE.match(_without_types(start[:2000]) + start[2000:]) is not None


def _without_types(text: str) -> str:
    return _TYPE.sub("", text) if "=" in text[:200] else text


def read(text: str) -> Interpretations:
    """Read nodes and links, a list of pairs, a matrix, or neighbours in lists or a dictionary."""
    if counted := _COUNTS.match(text):
        found = _read("\n" * counted[0].count("\n") + text[counted.end() :])
        for draft in found.drafts:
            _apply_counts(draft, *counted.groups())
        return found
    return _read(text)


def _apply_counts(draft: Draft, n: str, m: str | None) -> None:
    shown = quoted(f"{n} {m or ''}")
    draft.notes.insert(
        0, f"Read {shown} as {'counts' if m else 'a count'}, not as part of the graph."
    )
    edges = None if m is None or draft.mirrored else int(m)
    if not counts.Counts(int(n), edges, 1, "").apply(draft, force=False):
        held = f"{draft.vertex_count:,} vertices and lists {draft.listed_edges:,} edges"
        raise CountError(f"{shown} does not match the graph below it, which names {held}.")


def _read(text: str) -> Interpretations:
    if text.lstrip().startswith("Input:"):  # As programming exercises put it.
        text = text.replace("Input:", "", 1).partition("Output:")[0]
    data = _unwrapped(_parsed(_without_types(text)))
    if isinstance(data, list):
        return _from_list(data)
    if not isinstance(data, dict):
        raise GraphFileError(f"Expected nodes and links, but found only {quoted(data)}.")
    if data.get("format") == "mislab-trace":
        return Interpretations([_from_trace(data)])
    draft = _from_fields(data)
    if _field(data, _EDGE_KEYS[:2]) is not None:
        sizes = (
            len(v) for k, v in data.items() if names_weight([k]) and isinstance(v, list | dict)
        )
        draft.has_vertex_weights |= draft.vertex_count in sizes
    return Interpretations([draft])


def _from_trace(data: dict[str, Any]) -> Draft:
    """The graph of a trace, whose edges give each vertex by its position in the labels."""
    labels = _list(data.get("labels"), "labels")
    nodes = [{"id": position, "name": label} for position, label in enumerate(labels)]
    draft = _from_links(nodes, _list(data.get("edges"), "edges"))
    draft.is_trace = True
    draft.warnings.append(
        "This is the trace of a search, and only its graph was read. To see the search, open the "
        "file as a trace on Explore, or check it with mislab verify."
    )
    return draft


def _from_fields(data: dict[str, Any]) -> Draft:
    for tails, heads in ((data.get(u), data.get(v)) for u, v in (*_END_KEYS[:3], ("s", "t"))):
        if not (isinstance(tails, list) and isinstance(heads, list)):
            continue
        if len(tails) == len(heads) > 1 and data.keys().isdisjoint(map(name_of, tails + heads)):
            return _from_links([], [list(pair) for pair in zip(tails, heads, strict=True)])
    lists = [key for key, value in data.items() if isinstance(value, list | dict)]
    if len(lists) == 1 and data.keys() == {"n", *lists} and lists[0].lower() not in _VERTEX_KEYS:
        data = {"n": data["n"], "edges": data[lists[0]]}  # Whatever the edges are called.
    nodes, links = _field(data, _VERTEX_KEYS), _field(data, _EDGE_KEYS)
    if isinstance(adjacency := data.get("adjacency"), list) and isinstance(nodes, list):
        links = [
            [node, other]
            for node, around in zip(nodes, adjacency, strict=False)
            for other in _list(around, "adjacency")
        ]
    if links is None or _lists_neighbours(data):
        if "nodes" in data:
            raise GraphFileError('The file has "nodes", but neither "links" nor "edges".')
        return _from_neighbours(data)
    count = str(nodes if isinstance(nodes, int | str) else _field(data, ("n", "num_nodes")))
    if nodes and not isinstance(nodes, int | str):
        draft = _from_links(nodes, _list(links, "links"))
        if "adjacency" in data:
            draft.objection = edge_checks.check_lost_edges(edge_checks.EdgeRows([], draft))
    elif _list(links, "links") and isinstance(links[0], list):
        draft = _from_list(links).drafts[0]
    else:
        draft = _from_links([], links)
    if is_count(count) and draft.vertex_count != int(count) and not draft.fill_numbers(int(count)):
        draft.warnings.append(f"The file declares {count} vertices, but names {len(draft.ids)}.")
    draft.directed = str(data.get("directed")).lower() == "true"
    draft.mirrored |= "adjacency" in data
    return draft


def rows(text: str) -> list[list[str]]:
    """The inner lists, if the text is nothing but a list of lists."""
    try:
        data = _unwrapped(_parsed(text)) if announces(text) else []
    except GraphFileError:
        return []
    is_table = isinstance(data, list) and all(isinstance(row, list) for row in data)
    return [list(map(name_of, row)) for row in data] if is_table else []


def _parsed(text: str) -> Any:
    brackets = list(map(text.count, "[({"))
    limits.check_listed_edges(max(brackets) - 2 * limits.current().vertices)
    footprint.expect("brackets", sum(brackets))
    footprint.expect("characters in brackets", len(text))
    try:
        return json.loads(text)
    except RecursionError:
        limits.check_depth(limits.MAX_DEPTH + 1)
    except json.JSONDecodeError as error:
        try:
            return literals.parse(text)
        except GraphFileError:
            if re.match(r'[\s\[]*\{\s*"', text):
                raise at_line(error.lineno, f"the JSON is broken ({error.msg}).") from None
            raise
    except ValueError:
        raise GraphFileError("The JSON holds a number with thousands of digits.") from None


def _unwrapped(data: Any) -> Any:
    """The graph inside a wrapper such as {"graph": ...}, or the value of a lone `name = ...`."""
    for _ in range(3):
        if not isinstance(data, dict) or "nodes" in data or _field(data, _EDGE_KEYS) is not None:
            break
        if isinstance(inner := _field(data, ("graph", "elements", "data", "network")), dict):
            data = inner
        elif len(data) == 1 and isinstance(only := next(iter(data.values())), dict | list):
            items = only.values() if isinstance(only, dict) else only
            if only and all(isinstance(item, dict | list) for item in items):
                data = only
    return data


def _field(data: dict[str, Any], keys: tuple[str, ...]) -> Any:
    """The value under the first of these keys that has one, in any letter case."""
    found = [value for key in keys for name, value in data.items() if name.lower() == key]
    return next((value for value in found if value not in (None, [])), next(iter(found), None))


def _list(value: Any, what: str) -> list[Any]:
    if not isinstance(value, list):
        raise GraphFileError(f'Expected a list for "{what}", but found a single value.')
    return value


def _lists_neighbours(data: dict[str, Any]) -> bool:
    """Whether "e" is a vertex in a dictionary of neighbours, and not the list of edges."""
    links = _field(data, ("e",))
    if links is None or _field(data, _EDGE_KEYS[:2]) is not None:
        return False
    others = {key.lower() for key in data} - {"v", "e"}
    return bool(others) or not isinstance(links, list) or any(isinstance(x, str) for x in links)


def _from_list(items: list[Any]) -> Interpretations:
    """A matrix, numbered lists of neighbours, Cytoscape's elements, or edges."""
    if not items:
        raise GraphFileError("The list of edges is empty.")
    if not any(isinstance(item, list | dict) for item in items):
        items = [items]
    if not all(isinstance(item, list) for item in items[:_MOST_ROWS]):
        if any(isinstance(item, list) for item in items) and isinstance(items[0], dict):
            raise GraphFileError("The file holds more than one value in brackets.")
        is_node = [isinstance(i, dict) and _is_node(_flattened(i)) for i in items]
        links = [item for item, node in zip(items, is_node, strict=True) if not node]
        return Interpretations([_from_links(list(compress(items, is_node)), links)])
    rows = [(number, list(map(name_of, row))) for number, row in enumerate(items[:_MOST_ROWS], 1)]
    table, square = Table.of([row for row in rows if row[1]]), Matrix(rows)
    is_square = len(items) > 2 and square.is_square and not square.is_ragged
    if is_square and (len(items) > 3 or matrix.fits(square)):
        return Interpretations([matrix_checks.read_and_check(table, square)])
    lists = numbered_lists.read_rows_if_symmetric(rows) if len(items) < _MOST_ROWS else None
    if lists and any(len(cells) != 2 for _, cells in rows):
        return Interpretations([lists])
    edges = _from_links([], items)
    case = edge_checks.EdgeRows(rows, edges)
    edges.objection = edge_checks.check_widths(case) or edge_checks.check_lost_edges(case)
    cause = "The pairs could be edges, or could each list the two neighbours of a vertex."
    return Interpretations([edges, lists] if lists else [edges], cause)


def _is_node(item: dict[str, Any]) -> bool:
    return "id" in item and not any(u in item or v in item for u, v in _END_KEYS)


def _from_neighbours(data: dict[str, Any]) -> Draft:
    if not data:
        raise GraphFileError("The file holds no vertices and no edges.")
    if all(isinstance(row, dict) and row.keys() == data.keys() for row in data.values()):
        rows = [(n, [name_of(row[v] or 0) for v in data]) for n, row in enumerate(data.values(), 1)]
        square = Matrix(rows, list(data), list(data))
        if len(data) > 1 and all(cell and value_of(cell) is not None for cell in square.cells()):
            return matrix_checks.read_and_check(Table(), square)
    draft = Draft("json", mirrored=True)
    lists: list[Row] = []
    draft.add_vertices(data)
    for vertex, around in data.items():
        if not isinstance(around, list | dict):
            raise GraphFileError(
                f'Expected "nodes" and "links" or "edges", or a list of neighbours for each '
                f"vertex, but {quoted(vertex)} has a single value."
            )
        names = []
        for other in around:
            if isinstance(other, list) and len(other) == 2 and name_of(other) not in data:
                other, draft.weighted = other[0], True
            names.append(_id(other, f"A neighbour of {quoted(vertex)}"))
        draft.add_edges(zip(repeat(vertex), names))
        lists.append((len(lists) + 1, [vertex, *names]))
    case = checks.NamedRows(lists[:_MOST_ROWS], draft)
    draft.objection = neighbour_lists.check_repeats(case) or name_checks.check_sides_meet(case)
    return draft


def _from_links(nodes: Any, links: list[Any]) -> Draft:
    graph = Declared("json")
    graph.draft.declares_order = bool(nodes)
    if isinstance(nodes, dict):
        nodes = [{**(v if isinstance(v, dict) else {}), "id": key} for key, v in nodes.items()]
    nodes = [_flattened(node) for node in _list(nodes, "nodes")]
    limits.check_vertices(len(nodes))
    limits.check_listed_edges(len(links))
    pairs = [_ends(link, number, graph.draft) for number, link in enumerate(links, 1)]
    by_number = bool(links) and isinstance(links[0], dict) and type(links[0].get("source")) is int
    ids = _node_ids(nodes, {end for pair in pairs for end in pair}, by_number, graph.draft)
    for vertex, node in zip(ids, nodes, strict=True):
        graph.vertex(vertex)
        label = _field(node, ("name", "label", "id")) if isinstance(node, dict) else node
        graph.label(vertex, "" if label is None else name_of(label))
    graph.draft.add_edges(pairs)
    graph.draft.has_vertex_weights = names_weight({key for node in nodes for key in _keys(node)})
    return graph.finish()


def _keys(node: Any) -> list[str]:
    """The names of a node's attributes, which graphology and JSON Graph keep one level down."""
    if not isinstance(node, dict):
        return []
    inner = (value for value in node.values() if isinstance(value, dict))
    return [*node, *(key for attributes in inner for key in attributes)]


def _flattened(item: Any) -> Any:
    """Cytoscape keeps everything one level down, under "data"."""
    wrapped = isinstance(item, dict) and isinstance(item.get("data"), dict)
    return {**item["data"], **item} if wrapped else item


def _node_ids(nodes: list[Any], ends: set[str], by_number: bool, draft: Draft) -> list[str]:
    """What the links call each node: its id, else its name, else its position in the list."""
    candidates = []
    for key in ("id", "key", "name", "label", "index"):
        values = [_field(node, (key,)) if isinstance(node, dict) else node for node in nodes]
        is_text = key in ("name", "label") and all(isinstance(value, str) for value in values)
        if None not in values and not (by_number and is_text):  # The name "3" is not position 3.
            candidates.append([name_of(value) for value in values])
    for ids in candidates:
        if ends <= set(ids):
            return ids
    positions = [str(position) for position in range(len(nodes))]
    if ends <= set(positions) or not candidates:
        if candidates and any(map(is_count, candidates[0])):
            draft.warnings.append(
                "The ends of the links do not match the nodes' ids, so they were read as "
                "positions in the list of nodes."
            )
        return positions
    return candidates[0]


def _ends(link: Any, number: int, draft: Draft) -> tuple[str, str]:
    if isinstance(link, dict):
        draft.weighted |= "weight" in link or "value" in link
        if "source" in link and "target" in link:
            link = [link["source"], link["target"]]
        else:
            link = {key.lower(): value for key, value in _flattened(link).items()}
            draft.weighted |= "weight" in link
            link = next(([link[u], link[v]] for u, v in _END_KEYS if u in link and v in link), None)
    if not isinstance(link, list) or not 2 <= len(link) <= 3:
        raise GraphFileError(
            f'Edge number {number} is not a pair, and has no "source" and "target".'
        )
    draft.weighted |= len(link) > 2 and link[2] not in ([], {})
    return _id(link[0], "An end of an edge"), _id(link[1], "An end of an edge")


def _id(value: Any, what: str) -> str:
    name = "" if value is None else name_of(value)
    if not name:
        raise GraphFileError(f"{what} has no name.")
    return name
