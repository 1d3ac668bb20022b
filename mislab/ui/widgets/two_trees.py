"""Two trees side by side, as a Streamlit element."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from mislab.views import assets

_two_trees = st.components.v2.component(
    "mislab_two_trees", js=assets.component("trees/two-trees.mjs")
)


def show_pair(
    data: dict[str, Any],
    *,
    key: str,
    height: int | None = None,
    on_open: Callable[[int, int], None] | None = None,
) -> None:
    """Show what `tree_pair.data` made. Without a `height` in pixels, it takes most of the window.

    With `on_open`, a node that is clicked can be opened: it gets the side, 0 or 1, and the step.
    """
    options = {"height": height, "opens": on_open is not None}
    result = _two_trees(key=key, data={**data, **options}, on_open_change=lambda: None)
    if on_open and (opened := result.get("open")):
        on_open(1 if opened["side"] else 0, max(0, int(opened["step"])))
