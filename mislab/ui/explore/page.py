"""Explore: the controls, a line of notes, and the player."""

from __future__ import annotations

import streamlit as st

from mislab.solving.direct import MAX_VERTICES
from mislab.ui import jobs
from mislab.ui.explore import building, front_door, game, level, opened, share, watch
from mislab.ui.explore.notes import too_large_to_search
from mislab.ui.explore.shown import Shown
from mislab.ui.shell import layout, visitor
from mislab.ui.widgets import controls, fields, player
from mislab.ui.widgets.rules import rules_popover
from mislab.views.current import CurrentGraph

#: Each mode's title, by its name in a link.
_MODES = {"watch": "Watch", "predict": "Predict", "choose": "You choose", "build": "Build a set"}
#: Notes are as slim as the shell's messages, and take no room when there are none.
_STYLE = """<style>
.st-key-explore-notes [data-testid="stAlertContainer"] { padding: 0.35rem 0.75rem; color: inherit; }
.st-key-explore-notes button { min-height: 2.2rem; }
.st-key-explore-notes > div:has(> [data-testid="stVerticalBlock"]:empty),
div:has(> .st-key-explore-notes:empty) { display: none; }
.st-key-front-door { margin-top: -0.55rem; }
</style>"""


def render() -> None:
    layout.begin("explore")
    front_door.show()
    st.html(_STYLE)
    mode = visitor.mode()
    _end_other_work(mode)
    row = controls.row()
    notes = st.container(key="explore-notes", gap="xsmall")
    with notes:
        playing = level.chosen()
    with row:
        if playing:
            strip = st.container(key="game-levels")
        else:
            controls.graph_picker()
            if mode != "build":
                controls.strategy_picker()
                rules_popover()
            st.space("stretch")
        fields.switch("Mode", "mode", _MODES)
    current, settings = visitor.current_graph(), visitor.current_settings()
    with notes:
        opened.take_checked()
        if playing:
            current, shown = level.graph_of(playing), level.play(playing)
            with strip:
                level.strip(playing, shown)
        elif len(current.graph) > MAX_VERTICES and mode != "build":
            shown = None
            too_large_to_search()
        elif mode == "build":
            shown, solved = None, building.prepare(current)
        elif mode == "choose":
            shown = game.you_choose(current, settings)
        else:
            shown = opened.opened_trace()
            shown = shown or watch.watch(current, settings, predict=mode == "predict")
    if shown and shown.instead:
        shown.instead()
    elif shown:
        _play(shown, current)
    elif mode == "build":
        building.show(current, solved)
    with row:
        share.menu(current, settings, shown)


def _play(shown: Shown, current: CurrentGraph) -> None:
    player.show(
        shown.whole or shown.trace,
        page="explore",
        positions=current.positions,
        step=shown.step,
        predict=shown.predict,
        hints=shown.hints,
        own_choices=shown.own_choices,
        scores=shown.scores,
        spares=shown.spares,
        on_pick=shown.on_pick,
    )


def _end_other_work(mode: str) -> None:
    """Watch and Predict share their search."""
    slots = {
        "watch": ("explore-watch",),
        "choose": ("explore-choose", *game.SLOTS),
        "build": (building.SLOT,),
    }
    for other in slots.keys() - {mode if mode in slots else "watch"}:
        for slot in slots[other]:
            jobs.discard(slot)
