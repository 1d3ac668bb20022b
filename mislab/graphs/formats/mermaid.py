"""Mermaid's flowcharts: `graph LR`, then statements such as `A[Algebra] --- B & C --> D`."""

import re

from mislab.graphs.cliques import Bicliques
from mislab.graphs.draft import Draft
from mislab.graphs.errors import at_offset, quoted
from mislab.graphs.formats.declared import group_warning
from mislab.graphs.names import Name

#: A directive, which may take several lines, or a comment.
_COMMENT = r"%%\{(?s:.{0,5000}?)\}%%|%%.*"
HEADER = re.compile(
    rf"""\s*+(?:```mermaid\s++)?(?:---\n(?:.*\n){{0,50}}?---\n)?  # front matter
    (?:\s*+(?:{_COMMENT}))*+\s*+
    (?:graph|flowchart(?:-elk|-v2)?)
    (?:[ \t]+(?:TD|TB|LR|RL|BT)|(?<=-elk)|(?<=-v2)|(?=[ \t]*\n(?:.*\n){{0,20}}?.*(?:---|-->|==>)))
    [ \t]*(?:%%.*)?[;\n](?!\s*\{{)""",
    re.VERBOSE,
)
_BETWEEN = re.compile(rf"(?:[\s;]++|{_COMMENT}|```\s*\Z)*+")
_END = re.compile(r"[ \t]*(?:[;\n]|%%|\Z)")
_STYLING = re.compile(
    r"(?:style|classDef|class|linkStyle|click|direction)[ \t]+\w[^\n;]*"
    r"|end(?![-.]?\w)|acc(?:Title|Descr)[ \t]*:.*|accDescr\s*\{[^}]*+\}"
)
#: The settings of an edge that has an id, as in `e1@{ animate: true }`.
_SETTINGS = re.compile(r"([\w-]++)@\{[^}]*+\}")
_SUBGRAPH = re.compile(r"subgraph[ \t]+(\w*)[^\n;]*")
_VERTEX = re.compile(
    r"""[ \t]*+(?P<id>\w++(?:[-.]\w++)*+)
    (?: (?:[\[({]++[/\\]?|>) (?:"(?P<quoted>[^"]*+)"|(?P<label>[^\])}\n]*+)) [/\\]?[\])}]++
      | @\{[^}]*+\} )?
    (?::::\w+)?[ \t]*+""",
    re.VERBOSE,
)
_LINK = re.compile(
    r"""(?:(?P<id>[\w-]++)@)? (?P<back>[<ox])?
    (?: (?:--|==|-\.)(?![-=.>]|[ox]\s)[^\n]{1,200}? )??  # with a text in its middle
    (?P<line>-{2,}+(?=[>ox])|-{3,}+|={2,}+(?=[>ox])|={3,}+|-?\.++-|~{3,}+)
    (?P<head>>|(?<![-=]{3})[ox]|[ox](?=\s))?
    (?:[ \t]*\|[^|\n]*+\|)?""",
    re.VERBOSE,
)


def read(text: str) -> Draft:
    """Read the flowchart, with or without its first line."""
    draft = Draft("mermaid")
    labels: dict[Name, str] = {}
    groups: set[str] = set()
    edges, edge_ids = Bicliques(draft), set()
    offset = header.end() if (header := HEADER.match(text)) else 0
    while (offset := _skip(text, offset)) < len(text):
        if other := _STYLING.match(text, offset) or _SUBGRAPH.match(text, offset):
            groups.update(other.groups())
            offset = other.end()
            continue
        if (settings := _SETTINGS.match(text, offset)) and settings[1] in edge_ids:
            offset = settings.end()
            continue
        tails, offset = _vertices(text, offset, draft, labels)
        while link := _LINK.match(text, offset):
            heads, offset = _vertices(text, link.end(), draft, labels)
            edge_ids.add(link["id"])
            if link["line"][0] == "~":
                draft.note_once("Ignored the invisible links, which only arrange the drawing.")
            else:
                edges.add(tails, heads)
                draft.directed |= bool(link["head"]) != bool(link["back"])
            tails = heads
        if not _END.match(text, offset):
            raise at_offset(text, offset, f"expected a link, but found {_rest(text, offset)}.")
    if linked := sorted(groups.intersection(draft.ids)):
        draft.warnings.append(group_warning(len(linked), linked[0]))
    edges.finish()
    draft.use_labels(labels)
    return draft


def _skip(text: str, offset: int) -> int:
    between = _BETWEEN.match(text, offset)
    return between.end() if between else offset


def _rest(text: str, offset: int) -> str:
    return quoted(text[offset : offset + 100].partition("\n")[0])


def _vertices(
    text: str, offset: int, draft: Draft, labels: dict[Name, str]
) -> tuple[list[str], int]:
    """One vertex, or several with "&" between them, and where they end."""
    found = []
    while vertex := _VERTEX.match(text, offset):
        found.append(vertex["id"])
        draft.add_vertices(found[-1:])
        if label := vertex["quoted"] or vertex["label"]:
            labels[vertex["id"]] = label.rstrip("/\\")
        if not text.startswith("&", vertex.end()):
            return found, vertex.end()
        offset = vertex.end() + 1
    raise at_offset(text, offset, f"expected a vertex, but found {_rest(text, offset)}.")
