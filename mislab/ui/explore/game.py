"""The game You choose: the student picks each branching vertex, against all the strategies."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab import catalog
from mislab.catalog.settings import CustomStrategy, Settings
from mislab.course.ideas import IDEAS
from mislab.graphs.current import CurrentGraph
from mislab.server.exploring import play
from mislab.server.work import JobContext, control_of
from mislab.solving import plugins
from mislab.solving.methods import Standard
from mislab.solving.pipeline import search
from mislab.solving.result import Result
from mislab.solving.retracing import Retrace
from mislab.solving.what_if import WhatIf
from mislab.trace.explain.words import count
from mislab.trace.model import Trace
from mislab.trace.outline import Outline
from mislab.ui import jobs
from mislab.ui.explore import notes, watch
from mislab.ui.shell import address, visitor
from mislab.ui.widgets import fields
from mislab.ui.widgets.player import LINKED, Shown
from mislab.ui.widgets.two_trees import show_pair
from mislab.ui.widgets.what_if import Offer
from mislab.views import figures
from mislab.views.links.query import numbers
from mislab.views.player import ranks
from mislab.views.player.frames import Json, first_drawable_step
from mislab.views.player.showing import Score
from mislab.views.text import literal

#: Each strategy's time in the final comparison.
RIVAL_SECONDS = 5
#: A move gets no rank if finding it takes longer.
_FEEDBACK_SECONDS = 3.0
SLOTS = _GAME, _RIVALS, _FEEDBACK, _USUAL = tuple(
    f"explore-{name}" for name in ("game", "rivals", "feedback", "usual")
)
_CLASS_ENDINGS = {"trees": "Both trees", "yours": "The class's search"}


@dataclass(frozen=True)
class Game:
    """A game as the address holds it. Its moves change the address."""

    moves: tuple[int, ...]
    handed_over: bool
    #: So many first moves are those of the search that the student branched off from.
    given: int = 0
    #: Whether a class has voted on a move. Such a game is not this browser's own.
    together: bool = False

    @classmethod
    def current(cls) -> Self:
        moves, given = tuple(numbers(visitor.activity("moves"))), address.get("given")[:6]
        count = min(int(given), len(moves)) if given.isdecimal() else 0
        together = bool(moves and address.get("together"))
        return cls(moves, bool(visitor.activity("finish")), count, together)

    @property
    def player(self) -> str:
        return "The class" if self.together else "You"

    @property
    def whose(self) -> str:
        return "The class's" if self.together else "Your"

    @property
    def own(self) -> range:
        """The numbers of the branchings that the student chose."""
        return range(self.given, len(self.moves))

    def move(self, vertex: int, by_class: bool = False) -> None:
        _go_to((*self.moves, vertex), together=by_class)

    def undo(self) -> None:
        _go_to(self.moves if self.handed_over else self.moves[:-1])

    def hand_over(self) -> None:
        _go_to(self.moves, handed_over=True)

    def replace_from(self, moves: Sequence[int]) -> None:
        """Play another vertex at an earlier branching."""
        _go_to(tuple(moves[:-1]))
        _go_to(tuple(moves), together=self.together)

    def restart(self) -> None:
        _go_to(())

    def search(self, current: CurrentGraph, settings: Settings) -> Result | None:
        """The search so far, or None while its progress or its error is on show."""
        pause = not self.handed_over
        work = partial(play, current, settings, self.moves, pause=pause)
        job = jobs.submit(_GAME, (current.key, settings, self.moves, pause), work)
        result = jobs.result_of(job)
        if job.error:
            st.button("Undo", on_click=self.undo)
        return result

    def shown(self, result: Result, offer: Offer) -> Shown:
        """What if can only be opened at branchings that have been made."""
        trace, options = result.trace, replace(LINKED, pick=True)
        assert trace is not None
        return Shown(
            trace,
            len(trace) - 1,
            options,
            own_choices=self.own,
            on_pick=self.move,
            what_if=offer,
            is_class_game=self.together,
        )

    def feedback(
        self, current: CurrentGraph, result: Result, strategy: str | CustomStrategy | None = None
    ) -> str:
        """Where the last move ranks, if that is quickly found."""
        trace = result.trace
        if not self.own or self.handed_over or trace is None:
            return ""
        job = jobs.submit(
            _FEEDBACK,
            (current.key, trace.settings, strategy, self),
            partial(_last_move, trace, strategy),
        )
        if not jobs.wait_quietly(job) or not job.result or not job.result.is_complete:
            return ""
        return ranks.feedback(job.result, str(trace.labels[job.result.chosen]), self.whose)

    def buttons(self, settings: Settings, *, is_over: bool) -> None:
        is_fresh = not self.moves and not self.handed_over
        strategy = catalog.strategy_title(settings.strategy_name).lower()
        st.button("Undo", on_click=self.undo, disabled=is_fresh)
        st.button("Start again", on_click=self.restart, disabled=is_fresh)
        st.button(literal(f"Let {strategy} finish"), on_click=self.hand_over, disabled=is_over)


def _go_to(moves: tuple[int, ...], *, handed_over: bool = False, together: bool = False) -> None:
    """A game stays the class's until it has no moves again."""
    before = Game.current()
    given, together = min(before.given, len(moves)), bool(moves) and (together or before.together)
    address.change(
        moves=",".join(map(str, moves)),
        finish="1" * handed_over,
        given=str(given or ""),
        together="1" * together,
    )
    st.session_state["explore.played"] = Game(moves, handed_over, given, together)


def _last_move(
    trace: Trace, strategy: str | CustomStrategy | None, context: JobContext
) -> WhatIf | None:
    outline = Outline.of_steps(trace.steps)
    step = int(outline.step[outline.branchings[-1]])
    return Retrace.of(trace, outline, step, strategy).what_if(
        control_of(context, _FEEDBACK_SECONDS)
    )


def was_played_here() -> bool:
    """Whether the game's last move was made in this session, and did not come in a link."""
    return bool(st.session_state.get("explore.played") == Game.current())


def open_level(name: str) -> None:
    """Begin a level, or with no name a game on the visitor's own graph."""
    address.change(level=name)
    _go_to(())


def toolbar() -> tuple[DeltaGenerator, DeltaGenerator]:
    """Places for a game's words and its buttons: side by side, or stacked on a narrow screen."""
    with st.container(key="game-bar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        return st.container(), st.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", width="content"
        )


def you_choose(current: CurrentGraph, settings: Settings) -> Shown | None:
    """Write the game's buttons and notes. Return what to play, once there is something."""
    game = Game.current()
    if (result := game.search(current, settings)) is None:
        return None
    shown = game.shown(result, Offer(game.replace_from))
    if (result.optimal and not result.branches) or first_drawable_step(shown.trace) is None:
        _offer_levels()
        return watch.watch(current, settings, predict=False)  # It says why there is no game.
    is_over = shown.trace.steps[-1]["kind"] == "end"
    scores = _scores(current, settings, game, result) if result.optimal else []
    words, buttons = toolbar()
    feedback = "" if is_over else game.feedback(current, result)
    words.markdown(literal(feedback or _status(game, result, scores, is_over)))
    trees = _beside_max_degree(current, settings, result) if game.together and scores else None
    with buttons:
        if trees and fields.switch("Show", "ending", _CLASS_ENDINGS) == "trees":
            shown = replace(shown, instead=partial(show_pair, trees, key="explore-class-trees"))
        _offer_levels()
        hints = not trees and fields.flag(st.toggle, "Hints", "hints", disabled=is_over)
        game.buttons(settings, is_over=is_over)
    return replace(shown, options=replace(shown.options, hints=hints), scores=scores)


def _beside_max_degree(current: CurrentGraph, settings: Settings, result: Result) -> Json | None:
    """The class's tree and max-degree's, if both are quickly found and recorded whole."""
    usual = Settings.of("max-degree", settings.rules, settings.bounds, settings.seed)

    def work(context: JobContext) -> Result:
        return play(current, usual, (), context, pause=False, time_limit=RIVAL_SECONDS)

    job = jobs.submit(_USUAL, (current.key, usual), work)
    if not jobs.wait_for(job, lambda _: "Drawing max-degree's tree…") or not job.result:
        return None
    results = {"The class": result, "Max-degree": job.result}
    if not all(x.optimal and x.trace and x.trace.complete for x in results.values()):
        return None
    trees: Json = figures.two_trees(results)["data"]
    return trees


def _offer_levels() -> None:
    st.button("Play the levels", type="primary", on_click=open_level, args=(next(iter(IDEAS)),))


def _status(game: Game, result: Result, scores: list[Score], is_over: bool) -> str:
    if not is_over:
        return "Any vertex leads to the right answer. Good ones get there with fewer branchings."
    rivals = [score for score in scores if not score.yours]
    if not rivals:
        return notes.outcome(result)
    yours = f"{game.whose} search needed {count(result.branches, 'branching')}"
    best = rivals[0]
    if best.finished and best.branches < result.branches:
        return f"{yours}. {best.name} needs {best.branches:,}."
    fewest = min(score.branches for score in rivals)
    if result.branches < fewest:
        return f"{yours}, fewer than every strategy!"
    return f"{yours}, and no strategy needs fewer." if result.branches == fewest else f"{yours}."


def _scores(current: CurrentGraph, settings: Settings, game: Game, result: Result) -> list[Score]:
    """The student's count among the strategies', or nothing while those are being found."""
    key = (current.key, settings, plugins.strategies())
    job = jobs.submit(_RIVALS, key, partial(_rivals, current, settings))
    if not jobs.wait_for(job, lambda _: "Running every strategy on this graph…") or not job.result:
        return []
    text = f"{result.branches:,}"
    if result.branches > len(game.own):
        text += f" ({len(game.own)} by {game.player.lower()})"
    scores = [Score(game.player, result.branches, text, yours=True), *job.result]
    return sorted(scores, key=lambda score: (not score.finished, score.branches))


def _rivals(current: CurrentGraph, settings: Settings, context: JobContext) -> list[Score]:
    scores = []
    for name in plugins.strategy_names():
        try:
            rival = Settings.of(
                plugins.resolve(name), settings.rules, settings.bounds, settings.seed
            )
            method = Standard(settings if name == settings.strategy_name else rival)
            result = search(current.graph, method, control_of(context, RIVAL_SECONDS))
        except ValueError:  # It cannot run under these rules, or it is a plug-in that failed.
            continue
        text = f"{result.branches:,}" if result.optimal else f"{result.branches:,}+ (stopped)"
        title = catalog.strategy_title(name)
        scores.append(Score(title, result.branches, text, finished=result.optimal))
    return scores
