"""The player as a Streamlit element."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import asdict

import streamlit as st

from mislab import catalog
from mislab.graphs.drawing import Positions
from mislab.solving.whole import WholeSteps
from mislab.trace.model import Trace
from mislab.ui.widgets import repeating
from mislab.views import assets
from mislab.views.player.frames import Frames, TooLargeError
from mislab.views.player.showing import Opening, PlayerOptions, Score, Showing
from mislab.views.player.timeline import STRIDES

_library = st.components.v2.component(
    "mislab_player_library", js=f"{assets.player_library()}\nexport default function () {{}}\n"
)
_player = st.components.v2.component("mislab_player", js=assets.text("shell/mount.js"))


def show(
    trace: Trace,
    *,
    key: str,
    positions: Positions | None = None,
    step: int = 0,
    height: int | None = None,
    scrolls: bool = False,
    compact: bool = False,
    opens: Opening | None = None,
    steps: range | None = None,
    lesson_links: bool = True,
    predict: bool = False,
    hints: bool = False,
    own_choices: int = 0,
    scores: Sequence[Score] = (),
    spares: Sequence[str] = (),
    on_pick: Callable[[int], None] | None = None,
    on_step: Callable[[int], None] | None = None,
) -> None:
    """Show the trace, opened at `step`.

    The player keeps its place for as long as it gets the same trace object and arguments.
    `positions` has a point for each label, with y upwards. Without a `height` in pixels the player
    fills the window, less a little if the page `scrolls` on below it. `opens` names what is on
    show at first. `compact` leaves out the tree, and `steps` limits the player to a range.
    `on_pick` gets the vertex clicked at an `ask` step, and `on_step` each step that the player
    comes to rest on. `spares` are further questions for Predict, from `spare_questions`.
    """
    lessons = f".{catalog.lesson_link('{slug}')}" if lesson_links else None
    options = PlayerOptions(
        height, compact, lessons, predict, hints, bool(on_pick), bool(on_step), scrolls, opens=opens
    )
    arguments = (trace, steps, own_choices, step, options)
    known, showing = st.session_state.get(_state_key(key), (None, None))
    if known != arguments:
        try:
            frames = (
                showing.frames if known and known[:3] == arguments[:3] else Frames(*arguments[:3])
            )
        except TooLargeError as error:
            st.info(str(error))
            return
        showing = Showing(frames, positions, step, options)
        st.session_state[_state_key(key)] = (arguments, showing)
    with st.container(gap=None):
        load_library(key)
        _mount(showing, key, scores, spares, on_pick, on_step)


def load_library(key: str) -> None:
    """Send the player's code, which defines `MislabPlayer` for the components of this page."""
    _library(key=f"{key}-library")


def current_step(key: str) -> int:
    """The step at which the player with this key was last known to rest."""
    _, showing = st.session_state.get(_state_key(key), (None, None))
    return 0 if showing is None else int(showing.step)


def restart(key: str) -> None:
    """Make the player with this key open at its `step` again."""
    st.session_state.pop(_state_key(key), None)


def _state_key(key: str) -> str:
    return f"{key}-showing"


@st.fragment
def _mount(
    showing: Showing,
    key: str,
    scores: Sequence[Score],
    spares: Sequence[str],
    on_pick: Callable[[int], None] | None,
    on_step: Callable[[int], None] | None,
) -> None:
    """A fragment, so that a request for more frames does not run the whole page."""
    place = st.session_state.get(key, {}).get("place") or {}
    stride = "branch" if showing.options.predict else "step"
    is_current = place.get("id") == showing.id and place.get("stride") in STRIDES
    if is_current:
        showing.step, stride = showing.frames.timeline.clamp(int(place["step"])), place["stride"]
    wanted = showing.window(stride, urgent=is_current and bool(place.get("urgent")))
    steps, notice = showing.frames.trace.steps, None
    if isinstance(steps, WholeSteps):
        notice = repeating.fetch(steps, f"{key}-repeat", showing.step, wanted)
        wanted = [index for index in wanted if steps.has(index)]
    data = showing.data(
        wanted,
        has_map=is_current and bool(place.get("mapped")),
        notice=notice and asdict(notice),
        scores=[asdict(score) for score in scores] or None,
        spares=spares,
        # The player must see an answer even if the window is the same as before.
        answers=None if showing.is_whole and not notice else place.get("sent"),
    )
    result = _player(
        key=key, data={"json": data}, on_place_change=lambda: None, on_pick_change=lambda: None
    )
    if on_step:
        on_step(showing.step)
    if on_pick and (pick := result.get("pick")) and pick["id"] == showing.id:
        on_pick(int(pick["vertex"]))
        st.rerun()
