"""Edges that each have a name, as in a textbook: `e1 = (P, Q)`, `e2 = {Q, R}` or `e3: P - R`."""

import re
from dataclasses import dataclass

from mislab.graphs import footprint
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_offset, quoted
from mislab.graphs.names import is_number, is_short
from mislab.graphs.text import Text

FORMAT = "named-edges"
_NAME = r""""[^"\n]++"|'[^'\n]++'|\w++(?:[.'’]\w++)*+"""
_SPACED_NAME = rf"(?:{_NAME})(?:[ -]\w++)*+"
_WEIGHT = r"(?:[ ]*,[ ]*(?P<weight>-?[0-9.]++))?"
_START = rf"(?P<name>(?i:edge[ ])?(?:{_NAME}))[ \t]*+(?P<sign>[:=]|(?=\())[ \t]*+"
_EDGES = [
    re.compile(_START + rf"{form}(?=[ \t]*(?:[\n,;.}}#]|\Z))")
    for form in (
        rf"(?P<mark>[(\[{{<])\s*+(?P<u>{_SPACED_NAME}) *[,;]\s*+(?P<v>{_SPACED_NAME})"
        rf"{_WEIGHT}\s*+[)\]}}>]",
        rf"(?P<u>{_NAME}) *(?P<mark><?-{{1,3}}>?|[–—→↔]) *(?P<v>{_NAME})",
        rf"(?P<u>{_NAME})(?P<mark>, *|[ \t]+)(?P<v>{_NAME})(?![ \t]*,)",
    )
]
_VERTICES = re.compile(r"(?i)(?:V(?:\(G\))?|vertices|nodes) *[:=] *[{\[(]([^{}\[\]()]*+)[}\])]")
#: Separators, comments, a list of the edges' names, and the brackets around all edges.
_BETWEEN = re.compile(
    r"(?:[\s,;.{}]++|(?:#|//).*|(?:E(?:\(G\))?|[Ee]dges) *[:=] *(?:\{[\w\s,]*+\}|(?=[{\n])))*+"
)
#: Lines of words above the first edge, which end in a colon or stand apart.
_TITLE = re.compile(r"\s*+(?:[^\W\d][\w ,.]*+(?::[ ]*\n|\n(?=\n))\s*+)++")
_EDGE_NAME = re.compile(r"(?i)(?:e|edge)[ _]?[0-9]+")


@dataclass(frozen=True)
class NamedEdges:
    draft: Draft
    #: Whether the way of writing rules out that each name is a vertex with two neighbours.
    is_certain: bool


def read(text: str) -> Draft:
    """Read a text that was said to hold named edges."""
    return _draft(*_parse(text))


def find(text: Text) -> NamedEdges | None:
    """The graph, if all of the text is such edges, and their names are neither ends nor alike."""
    try:
        edges, vertices = _parse(text.whole())
    except GraphFileError:
        return None
    names = {_unquoted(edge["name"]) for edge in edges}
    ends = {_unquoted(end) for edge in edges for end in edge.group("u", "v")}
    is_lone_call = len(edges) == 1 and not edges[0]["name"][-1].isdigit()  # As in "edge(1, 2)".
    if len(names) < len(edges) or is_lone_call or not names.isdisjoint(ends):
        return None
    is_certain = all(map(_is_certain, edges))
    if not is_certain and (len(edges) < 3 or len(ends) == 2 * len(edges)):
        return None
    return NamedEdges(_draft(edges, vertices), is_certain)


def _is_certain(edge: re.Match[str]) -> bool:
    if _EDGE_NAME.fullmatch(_unquoted(edge["name"])):
        return True
    if edge["mark"] == "-":  # It may be the hyphen of one name.
        return is_short(edge["u"]) and is_short(edge["v"])
    is_pair = edge["mark"] in "({<" and edge["sign"] != ":" and not is_number(edge["name"])
    return is_pair or edge["mark"][-1] in "->–—→↔"


def _parse(text: str) -> tuple[list[re.Match[str]], list[str]]:
    edges, offset = [], title.end() if (title := _TITLE.match(text)) else 0
    vertices: list[str] = []
    while (gap := _BETWEEN.match(text, offset)) and gap.end() < len(text):
        if found := _VERTICES.match(text, gap.end()):
            vertices += filter(None, map(_unquoted, found[1].split(",")))
        elif found := next(filter(None, (form.match(text, gap.end()) for form in _EDGES)), None):
            edges.append(found)
            footprint.expect("named edges", len(edges))
        else:
            line = quoted(text[gap.end() :][:100].partition("\n")[0])
            raise at_offset(text, gap.end(), f'expected an edge like "e1 = (a, b)", not {line}.')
        offset = found.end()
    if not edges:
        raise GraphFileError('The file has no edge like "e1 = (a, b)".')
    return edges, vertices


def _draft(edges: list[re.Match[str]], vertices: list[str]) -> Draft:
    draft = Draft(FORMAT, declares_order=bool(vertices))
    draft.add_vertices(vertices)
    draft.add_edges((_unquoted(edge["u"]), _unquoted(edge["v"])) for edge in edges)
    if vertices and (others := list(draft.ids)[len(set(vertices)) :]):
        draft.objection = f"An edge ends at {quoted(others[0])}, which is not a declared vertex."
    draft.notes.append(f"Ignored the names of the edges, such as {quoted(edges[0]['name'])}.")
    draft.weighted = any(edge.groupdict().get("weight") for edge in edges)
    draft.directed = any(re.fullmatch("-+>|<-+|→", edge["mark"]) for edge in edges)
    return draft


def _unquoted(name: str) -> str:
    return name.strip().strip("\"'")
