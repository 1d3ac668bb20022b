"""Mermaid's flowcharts: `graph LR`, then statements such as `A[Algebra] --- B & C --> D`."""

import re
from itertools import product

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import at_offset, quoted
from mislab.graphs.formats.declared import group_warning
from mislab.graphs.names import Name

HEADER = re.compile(
    r"""\s*+(?:---\n(?:.*\n){0,50}?---\n)?(?:\s*+%%.*)*+\s*+  # front matter and comments
    (?:graph|flowchart)(?:[ \t]+(?:TD|TB|LR|RL|BT)|(?=\n.*(?:---|-->)))[ \t]*[;\n](?!\s*\{)""",
    re.VERBOSE,
)
_BETWEEN = re.compile(r"(?:[\s;]++|%%.*)*+")
_END = re.compile(r"[ \t]*(?:[;\n]|%%|\Z)")
_STYLING = re.compile(
    r"(?:style|classDef|class|linkStyle|click|direction)[ \t]+\w[^\n;]*"
    r"|(?:end|END)\b|acc(?:Title|Descr):.*"
)
_SUBGRAPH = re.compile(r"subgraph[ \t]+(\w*)[^\n;]*")
_VERTEX = re.compile(
    r"""[ \t]*+(?P<id>\w++(?:[-.]\w++)*+)
    (?: (?:[\[({]++[/\\]?|>) (?:"(?P<quoted>[^"]*+)"|(?P<label>[^\])}\n]*+)) [/\\]?[\])}]++
      | @\{[^}]*+\} )?
    (?::::\w+)?[ \t]*+""",
    re.VERBOSE,
)
_LINK = re.compile(
    r"""(?P<back>[<ox])?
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
    offset = header.end() if (header := HEADER.match(text)) else 0
    while (offset := _skip(text, offset)) < len(text):
        if other := _STYLING.match(text, offset) or _SUBGRAPH.match(text, offset):
            groups.update(other.groups())
            offset = other.end()
            continue
        tails, offset = _vertices(text, offset, draft, labels)
        while link := _LINK.match(text, offset):
            heads, offset = _vertices(text, link.end(), draft, labels)
            if link["line"][0] == "~":
                draft.note_once("Ignored the invisible links, which only arrange the drawing.")
            else:
                limits.check_listed_edges(len(tails) * len(heads))
                draft.add_edges(product(tails, heads))
                draft.directed |= bool(link["head"]) != bool(link["back"])
            tails = heads
        if not _END.match(text, offset):
            raise at_offset(text, offset, f"expected a link, but found {_rest(text, offset)}.")
    if linked := sorted(groups.intersection(draft.ids)):
        draft.warnings.append(group_warning(len(linked), linked[0]))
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
