"""An exercise, or a set to build, as an element of a page."""

import json
from typing import Any

from mislab.ui.widgets.component import Component
from mislab.views import assets

#: It draws the table of contents too.
component = Component("learn", "learn/mount.mjs", *assets.LEARN_STYLES)


def show(data: dict[str, Any], key: str, where: dict[str, Any]) -> None:
    """`where` comes from `address.place`. The state's `seed` is that of the task that is wanted."""
    component(
        key=key, data={"exercise": json.dumps(data), "where": where}, on_seed_change=lambda: None
    )
