"""Explore: the controls, a line of notes, and the player."""

from __future__ import annotations

import streamlit as st

from mislab.ui import jobs, player
from mislab.ui.explore import game, opened, share, watch
from mislab.ui.explore.shown import PLAYER, Shown
from mislab.ui.shell import frame, visitor
from mislab.ui.widgets import controls

_WATCH, _PREDICT, _CHOOSE = _MODES = ("Watch", "Predict", "You choose")
_MODE = "explore-mode"
#: Notes are as slim as the shell's messages, and take no room when there are none.
_STYLE = """<style>
.st-key-explore-notes [data-testid="stAlertContainer"] { padding: 0.35rem 0.75rem; color: inherit; }
.st-key-explore-notes button { min-height: 2.2rem; }
.st-key-explore-notes > div:has(> [data-testid="stVerticalBlock"]:empty),
div:has(> .st-key-explore-notes:empty) { display: none; }
</style>"""


def render() -> None:
    frame.begin("explore")
    st.html(_STYLE)
    if st.session_state.pop("explore.reset-mode", False) or _MODE not in st.session_state:
        st.session_state[_MODE] = _WATCH
    row = controls.row()
    with row:
        controls.graph_picker()
        controls.strategy_picker()
        controls.rules_popover()
        st.space("stretch")
        mode = st.segmented_control(
            "Mode",
            _MODES,
            required=True,
            key=_MODE,
            on_change=_change_mode,
            label_visibility="collapsed",
        )
    current, settings = visitor.current_graph(), visitor.current_settings()
    with st.container(key="explore-notes", gap="xsmall"):
        opened.take_checked()
        if mode == _CHOOSE:
            shown = game.you_choose(current, settings)
        else:
            shown = opened.opened_trace(current, settings)
            shown = shown or watch.watch(current, settings, predict=mode == _PREDICT)
    if shown:
        _play(shown)
    with row:
        share.menu(current, settings, shown)


def _play(shown: Shown) -> None:
    player.show(
        shown.trace,
        key=PLAYER,
        positions=visitor.current_graph().positions,
        step=shown.step,
        predict=shown.predict,
        hints=shown.hints,
        own_choices=shown.own_choices,
        scores=shown.scores,
        on_pick=shown.on_pick,
        on_step=share.follow,
    )


def _change_mode() -> None:
    """End the work of the mode that is left. Watch and Predict share theirs."""
    opened.close()
    left = (
        ("explore",) if st.session_state[_MODE] == _CHOOSE else ("explore-game", "explore-rivals")
    )
    for slot in left:
        jobs.discard(slot)
