"""Explore: the controls, a line of notes, and the player."""

from dataclasses import replace

import streamlit as st

from mislab.solving.direct import MAX_VERTICES
from mislab.ui import jobs
from mislab.ui.explore import building, front_door, game, level, opened, share, watch
from mislab.ui.explore.notes import too_large_to_search
from mislab.ui.shell import layout, visitor
from mislab.ui.widgets import controls, fields, player, question
from mislab.ui.widgets.rules import fewer_rules_line, rules_popover
from mislab.views import assets

#: Each mode's title, by its name in a link.
_MODES = {"watch": "Watch", "predict": "Predict", "choose": "You choose", "build": "Build a set"}
_STYLE = assets.style("explore/page.css")
_GAME_STYLE = assets.style("explore/page.css", "explore/game.css")


def render() -> None:
    layout.begin("explore")
    front_door.show()
    mode = visitor.mode()
    st.html(_STYLE if mode == "watch" else _GAME_STYLE)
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
    current, settings = visitor.searched_graph(), visitor.current_settings()
    with notes:
        opened.take_checked()
        with st.container():  # Always there, so that what follows keeps its place.
            if not playing:
                question.line()
            if not playing and mode != "build":
                fewer_rules_line()
        if playing:
            current, shown = level.graph_of(playing), level.play(playing, strip)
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
        player.show(replace(shown, asks_class=True), current.positions, "explore")
    elif mode == "build":
        building.show(current, solved)
    with row:
        share.menu(current, settings, shown)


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
