"""GraphML and GEXF, read as a stream with expat.

networkx's readers build the whole document first, expand entities, skip nested graphs, and fail
on unknown versions and on attribute values that are of no interest here.
"""

import re
from xml.parsers import expat

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_line, quoted
from mislab.graphs.formats.declared import Declared
from mislab.graphs.weights import names_weight

SIGNATURE = re.compile(r"(?i)\s*<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|html|svg)[\s>])")
_CONTENT = ("data", "default", "desc")
_LABEL_KEYS = ("label", "name")


def read(text: str) -> Draft:
    """Read the one graph of a GraphML or GEXF file, with any graphs nested in it."""
    body = text.lstrip()
    parser = expat.ParserCreate("utf-8")
    handler = _Handler(parser, skipped_lines=text.count("\n", 0, len(text) - len(body)))
    parser.buffer_text = True
    parser.StartElementHandler = handler.start
    parser.EndElementHandler = handler.end
    parser.CharacterDataHandler = handler.characters
    parser.EntityDeclHandler = parser.SkippedEntityHandler = handler.refuse_entity
    try:
        parser.Parse(body.encode(errors="replace"), True)
    except expat.ExpatError as error:
        raise handler.error(f"the XML is broken ({expat.ErrorString(error.code)}).") from None
    return handler.finish()


class _Handler:
    def __init__(self, parser: expat.XMLParserType, skipped_lines: int) -> None:
        self.parser = parser
        self.skipped_lines = skipped_lines
        self.graph = Declared("graphml")
        self.path: list[str] = []
        self.open_vertices: list[str] = []
        #: The root's prefix and namespace.
        self.own = ("", "")
        #: The depth of the open element whose content is no part of the graph, or 0.
        self.foreign = 0
        self.graphs = 0
        #: What each GraphML key is called.
        self.keys: dict[str, str] = {}
        #: Whether GEXF's open list of attributes is that of the vertices.
        self.describes_vertices = False
        #: The text of the label that is being read.
        self.label: list[str] | None = None

    def error(self, cause: str) -> GraphFileError:
        return at_line(self.parser.CurrentLineNumber + self.skipped_lines, cause)

    def refuse_entity(self, *_: object) -> None:
        raise self.error(
            "XML entities are refused, because they can make a file grow without limit."
        )

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        prefix, _, tag = tag.lower().rpartition(":")
        parent = self.path[-1] if self.path else ""
        self.path.append(tag)
        limits.check_depth(len(self.path))
        if not parent:
            self.own = prefix, attributes.get(f"xmlns:{prefix}".rstrip(":"), "")
            self._root(tag)
        elif self.foreign or tag in _CONTENT or self._is_foreign(prefix, attributes):
            self._content(tag, parent, attributes)
        elif parent in ("graph", "edges") and tag == "edge":
            self._edge(attributes)
        elif parent in ("graph", "nodes") and tag == "node":
            self._node(attributes)
        elif tag in ("graph", "nodes") and parent == "node" and self.open_vertices:
            self.graph.groups.add(self.open_vertices[-1])
        elif tag == "graph" and len(self.path) == 2:
            self.graphs += 1
            default = attributes.get("edgedefault") or attributes.get("defaultedgetype") or ""
            self.graph.draft.directed = default.lower() == "directed"
        elif tag == "hyperedge":
            raise self.error("a hyperedge joins more than two vertices, so this is not a graph.")
        elif tag == "key":
            self.keys[attributes.get("id", "")] = attributes.get("attr.name", "").lower()
            if attributes.get("for") == "node":
                self._vertex_attribute(attributes.get("attr.name") or attributes.get("id"))
        elif tag == "attributes":
            self.describes_vertices = attributes.get("class") == "node"
        elif tag == "attribute" and self.describes_vertices:
            self._vertex_attribute(attributes.get("title") or attributes.get("id"))
        elif tag == "parent" and "for" in attributes:
            self.graph.groups.add(attributes["for"])

    def _vertex_attribute(self, *names: str | None) -> None:
        self.graph.draft.has_vertex_weights |= names_weight(names)

    def _is_foreign(self, prefix: str, attributes: dict[str, str]) -> bool:
        if prefix:
            return prefix != self.own[0]
        return "xmlns" in attributes and attributes["xmlns"] not in ("", self.own[1])

    def _content(self, tag: str, parent: str, attributes: dict[str, str]) -> None:
        """Data of any shape, in which only weights and labels matter."""
        self.foreign = self.foreign or len(self.path)
        if tag in ("data", "nodelabel", "label.text"):
            key = self.keys.get(attributes.get("key", "")) or attributes.get("key")
            self.graph.draft.weighted |= parent == "edge" and key == "weight"
            if parent == "node":
                self._vertex_attribute(key)
            if self.open_vertices and (tag != "data" or (parent == "node" and key in _LABEL_KEYS)):
                self.label = []

    def _root(self, tag: str) -> None:
        if tag == "html":
            raise GraphFileError("This is a web page, not a graph. Download the raw file instead.")
        if tag not in ("graphml", "gexf"):
            raise GraphFileError(f"This XML file holds {quoted(tag)}, not GraphML or GEXF.")
        self.graph.draft.format = tag

    def _node(self, attributes: dict[str, str]) -> None:
        if "id" not in attributes:
            raise self.error("this node has no id.")
        self.graph.vertex(attributes["id"])
        self.graph.label(attributes["id"], attributes.get("label", ""))
        self.open_vertices.append(attributes["id"])
        if len(attributes) > 1:
            self._vertex_attribute(*attributes)
        if "pid" in attributes:
            self.graph.groups.add(attributes["pid"])

    def _edge(self, attributes: dict[str, str]) -> None:
        if "source" not in attributes or "target" not in attributes:
            raise self.error("this edge lacks its source or its target.")
        self.graph.edge(attributes["source"], attributes["target"])
        draft = self.graph.draft
        draft.weighted |= "weight" in attributes
        draft.directed |= attributes.get("directed") == "true"
        draft.directed |= attributes.get("type") == "directed"

    def characters(self, text: str) -> None:
        if self.label is not None:
            self.label.append(text)

    def end(self, _: str) -> None:
        tag = self.path.pop()
        if self.label is not None:
            if (label := "".join(self.label).strip()) and self.open_vertices:
                self.graph.labels.setdefault(self.open_vertices[-1], label)
            self.label = None
        if self.foreign:
            self.foreign *= len(self.path) >= self.foreign
        elif tag == "node" and self.path[-1] in ("graph", "nodes"):
            self.open_vertices.pop()

    def finish(self) -> Draft:
        if self.graphs != 1:
            raise GraphFileError(f"The file must hold one graph, but it has {self.graphs}.")
        return self.graph.finish()
