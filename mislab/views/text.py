"""Names from a visitor's file stay text, wherever they are written."""

import html
import re

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
#: Streamlit turns :names:, arrows and addresses into icons and links even when they are escaped.
#: These are places inside such patterns, where an empty span breaks them without showing.
_SEAMS = re.compile(r"(?<=[:@])(?=\S)|(?<=[-<>~])(?=[-=>])|(?<=www)(?=\.)", re.IGNORECASE)
_EMPTY_SPAN = ":gray[]"


def literal(text: object) -> str:
    """Markdown that Streamlit shows as exactly this text, on one line."""
    pieces = _SEAMS.split(" ".join(str(text).splitlines()).lstrip(" \t"))
    return _EMPTY_SPAN.join(_PUNCTUATION.sub(r"\\\g<0>", piece) for piece in pieces)


def plotly_literal(text: object) -> str:
    """A label that Plotly shows as exactly this text: no tags, formulas or template fields."""
    return html.escape(str(text), quote=False).replace("$", "&#36;").replace("%", "&#37;")
