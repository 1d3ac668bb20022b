"""Graphviz's DOT language.

networkx needs pydot or pygraphviz for it, and through pydot loses what stands in subgraphs.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from mislab.graphs import limits
from mislab.graphs.cliques import Bicliques
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_offset, quoted
from mislab.graphs.names import Name
from mislab.graphs.weights import names_weight

_GAP = r"(?:\s++|//.*|/\*(?s:.*?)\*/|\#.*)*+"
_STRING = r'"(?:[^"\\]|\\(?s:.))*+"'
SIGNATURE = re.compile(
    rf"(?i){_GAP}(?:strict\s+)?(?:di)?graph\b{_GAP}(?:{_STRING}|[\w.-]+)?{_GAP}\{{"
)
_TOKEN = re.compile(
    rf"""{_GAP}(?: (?P<link>--|->) | (?P<string>{_STRING}(?:\s*\+\s*{_STRING})*+)
        | (?P<word>-?[\w.\x80-\U0010ffff]++) | (?P<mark>\S) | (?P<end>\Z))""",
    re.VERBOSE,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")


class _Html(str):
    """An id that was written in angle brackets. As a label, it is markup."""


@dataclass
class _Scope:
    """A graph or subgraph: the vertices that it mentions, and its own subgraphs by name."""

    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, _Scope] = field(default_factory=dict)


def read(text: str) -> Draft:
    """Read the one graph of the file. An edge to a subgraph is an edge to each of its vertices."""
    return _Parser(text).graph()


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """The kind, text and offset of each token. All four ways to write an id have the kind "id"."""
    offset = 0
    while match := _TOKEN.match(text, offset):
        kind, offset = match.lastgroup or "end", match.end()
        value = match[kind]
        if kind == "string":
            value = "".join(part[1:-1] for part in re.findall(_STRING, value))
            yield "id", value.replace("\\\n", "").replace('\\"', '"'), offset
        elif kind == "word":
            yield value.lower() if value.lower() in _KEYWORDS else "id", value, offset
        elif value == "<":
            start, offset = offset, _end_of_html(text, offset)
            yield "id", _Html(text[start : offset - 1]), offset
        else:
            yield value if kind == "mark" else kind, value, offset


def _is_plain(label: str) -> bool:
    return not isinstance(label, _Html) and not re.search(r"^<|\\N|\|", label)


def _end_of_html(text: str, start: int) -> int:
    depth = 1
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise at_offset(text, start, 'a "<" is never closed.')


class _Parser:
    """Recursive descent over the grammar, with one token of lookahead."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = _tokens(text)
        self.kind, self.value, self.offset = next(self.tokens)
        self.draft = Draft("dot", exact_ids=True)
        self.edges = Bicliques(self.draft)
        self.labels: dict[Name, str] = {}

    def accept(self, *kinds: str) -> bool:
        if self.kind not in kinds:
            return False
        self.kind, self.value, self.offset = next(self.tokens)
        return True

    def expect(self, kind: str) -> str:
        value = self.value
        if not self.accept(kind):
            raise self.error("a name" if kind == "id" else f'"{kind}"')
        return value

    def error(self, expected: str) -> GraphFileError:
        found = "the end of the file" if self.kind == "end" else quoted(self.value)
        return at_offset(self.text, self.offset, f"expected {expected}, but found {found}.")

    def graph(self) -> Draft:
        self.accept("strict")
        if not self.accept("graph", "digraph"):
            raise self.error('"graph" or "digraph"')
        self.accept("id")
        self.block(_Scope(), depth=1)
        self.accept(";")
        if self.kind != "end":
            raise self.error("the end of the file after one graph")
        self.edges.finish()
        self.draft.use_labels(self.labels)
        return self.draft

    def block(self, scope: _Scope, depth: int) -> None:
        """The statements between braces."""
        limits.check_depth(depth)
        self.expect("{")
        while not self.accept("}"):
            kind = self.kind
            if self.accept("graph", "node", "edge"):
                if self.accept("="):
                    self.expect("id")
                elif names_weight(self.attributes()):
                    self.draft.has_vertex_weights |= kind == "node"
            elif not self.accept(";", ","):
                self.statement(scope, depth)

    def statement(self, scope: _Scope, depth: int) -> None:
        tails = self.operand(scope, depth)
        scope.members.update(tails)
        is_edge = self.kind == "link"
        while self.kind == "link":
            self.draft.directed |= self.value == "->"
            self.accept("link")
            heads = self.operand(scope, depth)
            self.edges.add(tails, heads)
            scope.members.update(heads)
            tails = heads
        attributes = self.attributes()
        if is_edge:
            self.draft.weighted |= "weight" in attributes
            return
        self.draft.has_vertex_weights |= names_weight(attributes)
        if (label := attributes.get("label")) and _is_plain(label):
            self.labels.update(dict.fromkeys(tails, re.sub(r"\\[nlr]", " ", label)))

    def operand(self, scope: _Scope, depth: int) -> dict[str, None]:
        """A subgraph's vertices, or a list of vertices. An assignment has none."""
        if self.accept("subgraph") or self.kind == "{":
            name = self.value if self.kind == "id" else ""
            inner = scope.subgraphs.setdefault(name, _Scope()) if self.accept("id") else _Scope()
            if self.kind == "{":
                self.block(inner, depth + 1)
            return inner.members
        vertices: dict[str, None] = {}
        while True:
            vertex = self.expect("id")
            if self.accept("="):
                self.expect("id")
                return {}
            while self.accept(":"):  # A port.
                self.expect("id")
            vertices[vertex] = None
            self.draft.ids[vertex]
            if not (self.accept(",") and self.kind == "id"):
                return vertices

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.expect("id")
                if self.accept("="):
                    found[key.lower()] = self.value
                    if not self.accept(*_KEYWORDS):
                        self.expect("id")
                self.accept(",", ";")
        return found
