"""Keeps a widget in step with a value that can also change elsewhere."""

import secrets
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

Change = Callable[[Any], object]


def bound(name: str, value: object, change: Change) -> dict[str, Any]:
    """The `key` and `on_change` for a widget whose default is `value`.

    A value set through the session state reaches the browser late, and in a closed popover never.
    Until then the browser sends its old value back, as if the visitor had chosen it. So a widget
    that is out of step is replaced by a new one. So is every widget of an earlier session.
    """
    state = st.session_state
    record = f"{name}.shown"
    count, shown = state.get(record, (secrets.randbelow(10**9), value))
    if shown != value:
        count += 1
    state[record] = (count, value)
    key = f"{name}-{count}"

    def on_change() -> None:
        # The browser may still send the value of a widget that was replaced, or was not drawn.
        if state[record][0] == count and state[record][1] != state[key]:
            state[record] = (count, state[key])
            change(state[key])

    return {"key": key, "on_change": on_change}


def menu(
    label: str, name: str, titles: Mapping[Any, str], value: object, change: Change, **options: Any
) -> None:
    """A drop-down list that shows `value`, which is a key of `titles`."""
    keys, binding = list(titles), bound(name, value, change)
    st.selectbox(
        label, keys, keys.index(value), lambda key: titles.get(key, key), **binding, **options
    )
