"""The scripts of the exercises and of the table of contents, for pages that have no server."""

from __future__ import annotations

import json
from functools import cache
from pathlib import Path

from mislab.ui import linker

STATIC = Path(__file__).parent / "static"


@cache
def styles() -> str:
    sheets = (STATIC / f"{name}.css" for name in ("learn", "board"))
    return "\n".join(sheet.read_text(encoding="utf-8") for sheet in sheets)


@cache
def library() -> str:
    """One plain script, which defines `MislabLearn.Exercise` and `MislabLearn.Contents`."""
    code = linker.script(STATIC / "standalone.mjs")
    return f"{{\n{code}globalThis.MislabLearn = withStyles({json.dumps(styles())});\n}}\n"
