"""You choose on a level, whose graph and rules stand in for the visitor's own."""

from dataclasses import replace
from functools import cache, partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab import catalog
from mislab.course.levels import Level, level_named, levels
from mislab.graphs.current import CurrentGraph
from mislab.solving.result import Result
from mislab.trace.explain.words import count, series
from mislab.trace.openings import first_branching
from mislab.ui.explore import game
from mislab.ui.shell import messages, visitor
from mislab.ui.widgets import fields
from mislab.ui.widgets.component import Component
from mislab.ui.widgets.player import Shown
from mislab.ui.widgets.two_trees import show_pair
from mislab.ui.widgets.what_if import Offer
from mislab.views import figures
from mislab.views.text import literal

_levels = Component("levels", "explore/level-strip.mjs", "explore/level-strip.css")
_STRIP = "explore-levels"
_ENDINGS = {"trees": "Both trees", "yours": "Your search", "par": "Par's search"}


def chosen() -> Level | None:
    """The level in the address, if there is one."""
    if not visitor.is_on_level():
        return None
    try:
        return level_named(visitor.activity("level"))
    except ValueError as error:
        messages.about_address("warning", str(error), partial(game.open_level, ""))
        return None


@cache
def graph_of(level: Level) -> CurrentGraph:
    return CurrentGraph(level.title, level.graph, None, level.positions)


def _strip(level: Level, result: Result | None) -> None:
    """The row of levels. A score needs a game that the student played here, to its end."""
    state = game.Game.current()
    counts = state.moves and not (state.together or state.handed_over) and game.was_played_here()
    score = result.branches if result and result.optimal and counts else None
    rows = [
        {"name": x.name, "number": x.number, "title": x.title, "par": x.par, "usual": x.usual}
        for x in levels().values()
    ]
    data = {"levels": rows, "current": level.name, "score": score}
    _levels(key=_STRIP, data=data, on_level_change=_open_clicked)


def _open_clicked() -> None:
    if clicked := st.session_state[_STRIP].get("level"):
        game.open_level(str(clicked["name"]))


def play(level: Level, strip: DeltaGenerator) -> Shown | None:
    """Write the level's words and buttons. Return what to play, once there is something."""
    state, settings = game.Game.current(), level.idea.settings()
    result = state.search(graph_of(level), settings)
    with strip:
        _strip(level, result)
    if result is None:
        return None
    shown = state.shown(result, Offer(strategy=level.idea.strategy))
    if result.optimal:
        return _end(level, state, result, shown)
    words, buttons = game.toolbar()
    idea = level.idea
    with buttons:
        _hint(level, state)
        state.buttons(settings, is_over=False)
    rules = series([catalog.RULES[rule].title.lower() for rule in settings.rules])
    lesson = f"[Lesson](.{catalog.lesson_link(idea.lesson)})"
    feedback = literal(state.feedback(graph_of(level), result, idea.strategy))
    advice = f"**{idea.title}.** {literal(idea.advice)} Rules: {rules}."
    words.markdown(f"{advice} {lesson}. {feedback}")
    return shown


def _hint(level: Level, state: game.Game) -> None:
    """explore/page.css hides it while a class votes."""
    with st.container(key="level-hint", horizontal=True, wrap=False, width="content"):
        if fields.flag(st.toggle, "Hint", "hints") and not state.handed_over:
            st.markdown(f"**Try {list(level.graph)[level.hint(state.moves)]}.**", width="content")


def _end(level: Level, state: game.Game, result: Result, shown: Shown) -> Shown:
    following = next((x for x in levels().values() if x.number == level.number + 1), None)
    words, buttons = game.toolbar()
    words.markdown(_verdict(level, state, result.branches, is_last=following is None))
    with buttons:
        titles = {"trees": "All trees", "yours": "The class's search"} if state.together else {}
        view = fields.switch("Show", "ending", _ENDINGS | titles)
        made_par = result.branches <= level.par and not state.handed_over
        st.button("Try again", on_click=state.restart, type="secondary" if made_par else "primary")
        st.button(
            "Next level" if following else "Free play",
            on_click=game.open_level,
            args=(following.name if following else "",),
            type="primary" if made_par else "secondary",
        )
    par = _par(level)
    assert par.trace is not None
    if view == "trees":
        usual = {"Max-degree": _max_degree(level)} if state.together else {}
        trees = figures.two_trees({state.player: result, **usual, "Par": par})["data"]
        return replace(shown, instead=partial(show_pair, trees, key="explore-level-trees"))
    if view == "par":
        shown = replace(shown, trace=par.trace, own_choices=range(0))
    return replace(shown, step=first_branching(shown.trace))


@cache
def _par(level: Level) -> Result:
    return level.play_par()


@cache
def _max_degree(level: Level) -> Result:
    return level.play(())


def _verdict(level: Level, state: game.Game, branches: int, is_last: bool) -> str:
    yours = f"{state.whose} search needed {count(branches, 'branching')}"
    needs = f"{yours}, and this level's idea needs {level.par}."
    if state.handed_over:
        over = f"{branches - level.par} over par. " * (branches > level.par)
        return f"**{over}Max-degree finished this game, so it earns no score.** {needs}"
    if branches > level.par:
        return f"**{branches - level.par} over par.** {needs}"
    praise = "Par!" if branches == level.par else f"{level.par - branches} under par!"
    last = " That was the last level." if is_last else ""
    return f"**★ {praise}** {yours}, where max-degree needs {level.usual}.{last}"
