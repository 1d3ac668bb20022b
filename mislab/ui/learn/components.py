"""The exercise and the table of contents as Streamlit elements."""

from __future__ import annotations

import json
from collections.abc import Callable

import streamlit as st

from mislab.course import exercises
from mislab.course.exercises.task import Json
from mislab.course.lessons import path
from mislab.views import assets

_component = st.components.v2.component(
    "mislab_learn", css=assets.text(*assets.LEARN_STYLES), js=assets.component("learn/mount.mjs")
)


def contents(current: str, on_open: Callable[[str], None]) -> None:
    """A button that names the current lesson, and unfolds all of them with the progress made."""
    key = "learn-contents"
    _component(
        key=key,
        data={"contents": {"chapters": path.contents(), "current": current}},
        width="content",
        on_open_change=lambda: on_open(str(st.session_state[key]["open"])),
    )


@st.fragment
def exercise(slug: str) -> None:
    """The lesson's exercise. The next task is sent ahead, so that it comes without a wait."""
    key = f"learn-exercise-{slug}"
    seed = st.session_state.get(key, {}).get("seed")
    seed = seed if isinstance(seed, int) else 0
    data = exercises.data(slug, (seed, seed + 1))
    _component(key=key, data={"exercise": json.dumps(data)}, on_seed_change=lambda: None)


def builder(data: Json, key: str, on_set: Callable[[object], None]) -> None:
    """A board on which to build a set. `on_set` gets what the browser says has been clicked."""
    _component(
        key=key,
        data={"exercise": json.dumps(data)},
        on_built_change=lambda: on_set(st.session_state[key]["built"]["set"]),
    )
