"""Names from a visitor's file stay text, wherever they are written."""

from __future__ import annotations

import html
import re

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def literal(text: object) -> str:
    """Markdown that Streamlit shows as exactly this text, on one line."""
    return _PUNCTUATION.sub(r"\\\g<0>", " ".join(str(text).splitlines()))


def plotly_literal(text: object) -> str:
    """A label that Plotly shows as exactly this text: no tags, formulas or template fields."""
    return html.escape(str(text), quote=False).replace("$", "&#36;").replace("%", "&#37;")
