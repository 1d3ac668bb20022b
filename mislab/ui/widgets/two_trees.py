"""Two trees side by side, as a Streamlit element."""

from collections.abc import Callable
from typing import Any

from mislab.ui.widgets.component import Component
from mislab.views import assets

_two_trees = Component("two_trees", "trees/two-trees.mjs", *assets.TREES_STYLES)


def show_pair(
    data: dict[str, Any], *, key: str, on_open: Callable[[int, int], None] | None = None
) -> None:
    """Show what `tree_pair.data` made.

    With `on_open`, a node that is clicked can be opened: it gets the side, 0 or 1, and the step.
    """
    result = _two_trees(key=key, data={**data, "opens": bool(on_open)}, on_open_change=lambda: None)
    if on_open and (opened := result.get("open")):
        on_open(1 if opened["side"] else 0, max(0, int(opened["step"])))
