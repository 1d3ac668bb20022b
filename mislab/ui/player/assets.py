"""The player's script, put together from the files in `static/` with no build step."""

from __future__ import annotations

import json
from functools import cache
from importlib.resources import files
from pathlib import Path

from mislab.ui import linker

_STATIC = Path(__file__).parent / "static"
#: The modules whose exports the scripts use, relative to `static/`.
_MODULES = (
    "../../static/elements.mjs",
    "../../maps/static/tree-map.mjs",
    "algorithm.mjs",
    "inset.mjs",
    "predictions.mjs",
    "ranking.mjs",
    "sizing.mjs",
    "spreading.mjs",
    "stamps.mjs",
    "unfolding.mjs",
)
#: Plain scripts, which share their top-level names, in order of dependence.
_SCRIPTS = (
    "dom",
    "pen",
    "scene",
    "labels",
    "painter",
    "graph",
    "tree-layout",
    "tree",
    "timeline",
    "caption",
    "store",
    "picture",
    "controls",
    "player",
)
_STYLES = ("theme", "controls", "tree", "algorithm", "player")


def static(name: str) -> str:
    return (_STATIC / name).read_text(encoding="utf-8")


@cache
def library() -> str:
    """vis-network, from the pyvis package, and the player. It defines `MislabPlayer`."""
    vis = files("pyvis") / "templates" / "lib" / "vis-9.1.2" / "vis-network.min.js"
    styles = "\n".join(static(f"{name}.css") for name in _STYLES)
    return "\n".join(
        [
            vis.read_text(encoding="utf-8"),
            f";const TEMPLATE = {json.dumps(static('player.html'))};",
            f"const STYLES = {json.dumps(styles)};",
            linker.script(*(_STATIC / name for name in _MODULES)),
            *(static(f"{name}.js") for name in _SCRIPTS),
        ]
    )
