"""GML: `graph [ node [ id 1 ] edge [ source 1 target 2 ] ]`.

networkx's reader refuses repeated edges, repeated labels and accents, which real files have.
"""

import html
import re
from collections.abc import Iterator

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import GraphFileError, at_offset, quoted
from mislab.graphs.formats.declared import Declared
from mislab.graphs.weights import names_weight

SIGNATURE = re.compile(
    r"""(?:^|[\n"]) (?:[ \t]*+[a-z]\w*+[ \t]++[\w.-]++(?=[ \t])){0,20}? [ \t]*+  # as in "Version 1"
    graph\s*+\[\s*+(?:[a-z_][\w.-]*+(?:[\s\["]|\Z)|[\#\]]|\Z)""",
    re.IGNORECASE | re.VERBOSE,
)
#: A comment, a closing bracket, or a key with its value; anything else is an error.
_ITEM = re.compile(
    r"""\s*+(?: \#.* | (?P<close>\])
        | (?P<key>[A-Za-z_][\w.-]*+)\s*+
          (?: (?P<open>\[) | "(?P<text>(?:\\"(?!\s*[\n\]])|[^"])*+)" | (?P<word>[^\s\[\]"]++) )
        | (?P<other>\S{1,50}) | \Z)""",
    re.VERBOSE,
)
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w{1,20});")


def read(text: str) -> Draft:
    """Read the one graph of the file."""
    graph = Declared("gml")
    graphs = 0
    for path, fields, offset in _records(text):
        if path == ["graph"]:
            graphs += 1
            graph.draft.directed = fields.get("directed") == "1"
        elif path == ["graph", "node"]:
            label = fields.get("label", fields.get("name"))
            vertex = fields.get("id", label)
            if vertex is None:
                raise at_offset(text, offset, "this node has no id.")
            graph.vertex(vertex)
            graph.label(vertex, label or "")
            graph.draft.has_vertex_weights |= names_weight(fields)
            if fields.get("isgroup") == "1":
                graph.groups.add(vertex)
            if "gid" in fields:
                graph.groups.add(fields["gid"])
        elif path == ["graph", "edge"]:
            if "source" not in fields or "target" not in fields:
                raise at_offset(text, offset, "this edge lacks its source or its target.")
            graph.edge(fields["source"], fields["target"])
            graph.draft.weighted |= "weight" in fields or "value" in fields
    if graphs != 1:
        raise GraphFileError(f'A GML file must hold one "graph [ ... ]", but this has {graphs}.')
    return graph.finish()


def _records(text: str) -> Iterator[tuple[list[str], dict[str, str], int]]:
    """Each bracketed record as it closes: the keys that lead to it, its fields and its offset."""
    path: list[str] = []
    records: list[tuple[dict[str, str], int]] = [({}, 0)]
    for item in _ITEM.finditer(text):
        kind = item.lastgroup
        if kind in ("word", "text"):
            value = item[kind].replace('\\"', '"')
            if "&" in value:
                value = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value)
            records[-1][0].setdefault(item["key"].lower(), value)
        elif kind == "open":
            path.append(item["key"].lower())
            records.append(({}, item.end()))
            limits.check_depth(len(path))
        elif kind == "close" and path:
            yield path, *records.pop()
            path.pop()
        elif kind:
            cause = f"expected a key and its value, but found {quoted(item[kind])}."
            raise at_offset(text, item.end(), cause)
    if path:
        cause = f'"{path[-1][:20]} [" is never closed. The file may have been cut short.'
        raise at_offset(text, records[-1][1], cause)
