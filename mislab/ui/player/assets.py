"""The player's script, put together from the files in `static/` with no build step."""

from __future__ import annotations

import json
from functools import cache
from importlib.resources import files

#: In order of dependence.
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
    "predict",
    "store",
    "picture",
    "controls",
    "player",
)
_STYLES = ("theme", "controls", "tree", "player")


def static(name: str) -> str:
    return (files("mislab.ui.player") / "static" / name).read_text(encoding="utf-8")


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
            *(static(f"{name}.js") for name in _SCRIPTS),
        ]
    )
