"""Pajek: `*Vertices N`, then any number of sections of edges, arcs, lists or matrices.

networkx's reader loses list sections, a second `*Arcs` section and vertices without a line.
"""

import re
from collections.abc import Iterator

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, quoted
from mislab.graphs.names import Name, is_count, is_number, to_number
from mislab.graphs.text import Text
from mislab.graphs.weights import names_weight

_WORD = re.compile(r'"([^"]*)"|(\S+)')
SIGNATURE = re.compile(r"(?im)^[ \t]*\*(?:vertices[ \t]+\d|(?:edges|arcs)(?:list)?[ \t]*$)")
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_OTHER_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(text: str) -> Draft:
    """Read the one network of a .net or .paj file."""
    parser = _Parser()
    draft = parser.draft
    draft.add_edges(parser.edges(text))
    if parser.count is None:
        raise GraphFileError('A Pajek file needs a line such as "*Vertices 5". There is none.')
    if not draft.fill_numbers(parser.count) and len(draft.ids) != parser.count:
        raise GraphFileError(
            f"The file declares {parser.count} vertices, but uses {len(draft.ids)} numbers."
        )
    draft.use_labels(parser.labels)
    return draft


class _Parser:
    def __init__(self) -> None:
        self.draft = Draft("pajek")
        self.count: int | None = None
        #: In a two-mode network, the number of vertices on the first side.
        self.first_side = 0
        self.labels: dict[Name, str] = {}
        self.known: dict[str, int] = {}
        self.section = ""
        self.matrix_entries = 0

    def edges(self, text: str) -> Iterator[tuple[int, int]]:
        for number, line in enumerate(Text(text).lines(), 1):
            words = [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()
            if not words or line.lstrip().startswith(("%", "#", "/*")):
                continue
            if line.lstrip().startswith("*"):
                self._open(line.strip().lstrip("* ").lower().split() or [""], number)
            elif self.section == "vertices":
                self._declare(words, number)
            elif self.section == "matrix":
                yield from self._matrix_entries(words, number)
            elif self.section.endswith("list"):
                head, *rest = (self._vertex(word.lstrip("-"), number) for word in words)
                yield from ((head, other) for other in rest)
            elif self.section in _EDGE_SECTIONS:
                if len(words) < 2:
                    raise at_line(number, f"an edge needs two vertices, but found {quoted(line)}.")
                self.draft.weighted |= words[2:3] not in ([], ["1"], ["1.0"])
                yield self._vertex(words[0], number), self._vertex(words[1], number)
        self._close()

    def _close(self) -> None:
        height, width = self._matrix_shape()
        if self.section == "matrix" and self.matrix_entries < height * width:
            raise GraphFileError(f"The {height} by {width} matrix is cut short.")

    def _matrix_shape(self) -> tuple[int, int]:
        width = (self.count or 0) - self.first_side
        return self.first_side or width, width

    def _open(self, words: list[str], number: int) -> None:
        self._close()
        section = words[0].partition(":")[0]
        if section == "vertices" and self.section in _OTHER_DATA:
            return
        if section == "vertices":
            if self.count is not None:
                raise at_line(number, "a second network starts here. A file may hold only one.")
            if len(words) < 2 or not is_count(words[1]):
                raise at_line(number, '"*Vertices" must be followed by their number.')
            self.count = int(words[1])
            limits.check_vertices(self.count)
            self.first_side = int(words[2]) if words[2:] and is_count(words[2]) else 0
        elif section in _EDGE_SECTIONS:
            if self.count is None:
                raise at_line(number, 'the edges come before a line such as "*Vertices 5".')
            self.draft.directed |= section.startswith("arcs")
            self.matrix_entries = 0
        elif section not in ("network", "description", *_OTHER_DATA):
            raise at_line(number, f"{quoted('*' + section)} is not a section of a Pajek network.")
        self.draft.has_vertex_weights |= section == "vector"  # A number for each vertex.
        self.section = section

    def _declare(self, words: list[str], number: int) -> None:
        if not is_count(words[0]):
            raise at_line(number, f"expected a vertex number, but found {quoted(words[0])}.")
        vertex = int(words[0])
        if vertex in self.draft.ids:
            raise at_line(number, f"vertex {vertex} is declared twice.")
        self.draft.add_vertices([vertex])
        self.known[str(vertex)] = vertex
        self.draft.has_vertex_weights |= names_weight(words[2:-1])
        if len(words) > 1:
            self.labels[vertex] = words[1]
            if not is_count(words[1]):
                self.known.setdefault(words[1], vertex)

    def _vertex(self, word: str, number: int) -> int:
        if word not in self.known:
            if not is_count(word) or int(word) > (self.count or 0):
                raise at_line(number, f"{quoted(word)} is not one of the {self.count} vertices.")
            self.known[word] = int(word)
        return self.known[word]

    def _matrix_entries(self, words: list[str], number: int) -> Iterator[tuple[int, int]]:
        """Rows may be wrapped over several lines, so entries are counted and not lines."""
        height, width = self._matrix_shape()
        self.draft.mirrored = True
        for word in words:
            if width <= 0 or self.matrix_entries >= width * height or not is_number(word):
                raise at_line(number, f"{quoted(word)} does not fit a {height} by {width} matrix.")
            row, column = divmod(self.matrix_entries, width)
            self.matrix_entries += 1
            if word != "0" and (value := to_number(word)):
                self.draft.weighted |= value != 1
                yield row + 1, self.first_side + column + 1
