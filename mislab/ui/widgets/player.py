"""The player as a Streamlit element."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import streamlit as st

from mislab import catalog
from mislab.graphs.drawing import Positions
from mislab.solving.whole import WholeSteps
from mislab.trace.model import Trace
from mislab.ui.shell import address, visitor
from mislab.ui.widgets import repeating, what_if
from mislab.ui.widgets.component import Component
from mislab.ui.widgets.what_if import Offer
from mislab.views import assets
from mislab.views.player.frames import Frames, TooLargeError
from mislab.views.player.showing import PlayerOptions, Score, Showing
from mislab.views.player.timeline import STRIDES

#: The options of a player that links each step to its lesson.
LINKED = PlayerOptions(lessons=f".{catalog.lesson_link('{slug}')}")

_library = st.components.v2.component(
    "mislab_player_library", js=f"{assets.player_library()}\nexport default function () {{}}\n"
)
_player = Component("player", "shell/player-mount.mjs", "class/poll.css", "class/asking.css")


@dataclass(frozen=True)
class Shown:
    """What a player shows. It keeps its place for as long as it gets the same trace object."""

    trace: Trace
    #: Where it opens if the address names no step.
    step: int
    options: PlayerOptions = LINKED
    #: The range of steps that it is limited to.
    span: range | None = None
    own_choices: range = range(0)
    scores: Sequence[Score] = ()
    #: Further questions for Predict, from `spare_questions`.
    spares: Sequence[str] = ()
    #: Gets the vertex that is clicked at an `ask` step, and whether the class chose it.
    on_pick: Callable[[int, bool], None] | None = None
    #: Whether it offers "Ask the class", and whether the class has made a move of this game.
    asks_class: bool = False
    is_class_game: bool = False
    #: The search with its unrecorded steps as well, if it can be run again for them.
    whole: Trace | None = None
    what_if: Offer | None = None
    #: Draws what takes the player's place.
    instead: Callable[[], None] | None = None


def show(shown: Shown, positions: Positions | None, page: str, prefix: str = "") -> None:
    """The player's fields in the address of this `page` begin with `prefix`."""
    key = f"{page}-{prefix}player"
    source = (shown.whole or shown.trace, shown.span, shown.own_choices)
    arguments = (source, shown.step, shown.options)
    known, showing = st.session_state.get(f"{key}-showing", (None, None))
    if known != arguments:
        try:
            frames = showing.frames if known and known[0] == source else Frames(*source)
        except TooLargeError as error:
            st.info(str(error))
            return
        showing = Showing(frames, positions, shown.step, shown.options)
        if (asked := address.get(f"{prefix}step")[:15]).isdecimal():
            showing.step = frames.timeline.clamp(int(asked))  # Its frames are sent first.
        st.session_state[f"{key}-showing"] = (arguments, showing)
    with st.container(gap=None):
        load_library(key)
        where = None if visitor.problem() else address.place(page, "step", prefix)
        _mount(showing, key, where, shown)


def load_library(key: str) -> None:
    """Send the player's code, which defines `MislabPlayer` for the components of this page."""
    _library(key=f"{key}-library")


@st.fragment
def _mount(showing: Showing, key: str, where: dict[str, Any] | None, shown: Shown) -> None:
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
    request = st.session_state.get(key, {}).get("what_if") or {}
    request = request if request.get("id") == showing.id else None
    offer, frames = shown.what_if, showing.frames
    data = showing.data(
        wanted,
        has_map=is_current and bool(place.get("mapped")),
        notice=notice,
        whatIf=offer
        and what_if.answer(offer, frames, f"{key}-what-if", request, shown.is_class_game),
        scores=[asdict(score) for score in shown.scores] or None,
        spares=shown.spares,
        # The player must see an answer even if the window is the same as before.
        answers=None if showing.is_whole and not notice else place.get("sent"),
    )
    result = _player(
        key=key,
        data={
            "json": data,
            "where": where,
            "asksClass": shown.asks_class,
            "isClassGame": shown.is_class_game,
        },
        on_place_change=lambda: None,
        on_pick_change=lambda: None,
        on_what_if_change=lambda: None,
        on_branch_change=lambda: None,
    )
    if offer and (branch := result.get("branch")) and branch["id"] == showing.id:
        what_if.branch_here(offer, frames, branch)
        st.rerun()
    if shown.on_pick and (pick := result.get("pick")) and pick["id"] == showing.id:
        shown.on_pick(int(pick["vertex"]), bool(pick.get("byClass")))
        st.rerun()
