"""Just the answer to the visitor's question, in their own names, and its proof."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial

import streamlit as st

from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import counted
from mislab.graphs.writers import file_name, to_vertex_table
from mislab.server.solving import Solved, solve
from mislab.solving.methods import Standard
from mislab.solving.pipeline import search
from mislab.solving.questions import COVER, LOOPS, SET, Question
from mislab.ui import jobs
from mislab.ui.graphs import editor
from mislab.ui.shell import address, visitor
from mislab.ui.widgets import question
from mislab.ui.widgets.downloads import download
from mislab.views import posed
from mislab.views.player.frames import MOST_VERTICES
from mislab.views.proof import document
from mislab.views.text import literal

_SLOT = "graphs-solve"
_MOST_NAMES = 40
#: The steps that are recorded for a proof. A longer search is too long to read anyway.
_MOST_STEPS = 50_000


def controls() -> None:
    with st.container(
        key="graphs-question", horizontal=True, vertical_alignment="center", gap="xsmall"
    ):
        question.switch()
        st.button(
            "Solve",
            help=visitor.question().definition,
            on_click=_start,
            disabled=editor.is_emptied(),
        )


def outcome(current: CurrentGraph) -> list[Hashable]:
    """Show the search's progress or its result. Returns the answer, if there is one."""
    if is_emptied := editor.is_emptied():
        st.caption(
            "The drawing is empty, so there is nothing to solve. Until you add a vertex, the other "
            f"pages still use your last graph, “{literal(current.name)}”."
        )
    if is_emptied or not address.get("solve"):
        jobs.discard(_SLOT)
        return []
    asked, settings = visitor.question(), visitor.current_settings()
    job = jobs.submit(
        _SLOT,
        (current.key, asked, settings),
        lambda context: solve(posed.problem_of(current, asked), settings, context),
    )
    if (solved := jobs.result_of(job)) is None:
        return []
    answer = solved.problem.answer(solved.result.independent_set)
    _show(current, solved, answer, job.stopped or job.timed_out)
    return answer


def _start() -> None:
    jobs.discard(_SLOT)
    address.change(solve="1")


def _show(current: CurrentGraph, solved: Solved, answer: list[Hashable], stopped: bool) -> None:
    asked, names = solved.problem.question, ", ".join(map(str, answer[:_MOST_NAMES]))
    if len(answer) > _MOST_NAMES:
        names += f" and {len(answer) - _MOST_NAMES:,} more"
    save = partial(download, icon=":material/download:")
    with st.container(key="graphs-result", border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown(_verdict(solved, len(answer), stopped), width="stretch")
            for kind, vertices in _tables(solved, answer).items():
                label = f"{kind.noun.capitalize()} ({len(vertices):,})"
                name = file_name(current.name, f"-{kind.name}.csv")
                save(label, partial(_table, vertices), name, len(vertices) <= 1_000)
            if solved.settings:
                name = file_name(current.name, f"-{asked.name}-proof.html")
                about = "A document to read or print, which shows why no better answer exists."
                save("Proof", partial(_proof, current, solved), name, False, help=about)
        st.markdown(literal(names))
        if solved.problem.left_out:
            st.caption(LOOPS)
        if solved.result.optimal and not solved.settings and len(current.graph) <= MOST_VERTICES:
            st.caption(
                "Explore's search takes longer on this graph, and may end with another answer of "
                "the same size. Its Share menu saves the proof."
            )


def _tables(solved: Solved, answer: list[Hashable]) -> dict[Question, list[Hashable]]:
    """The answer. What an independent set leaves out is a cover, unless there are loops."""
    problem = solved.problem
    if problem.question is not SET or problem.loops:
        return {problem.question: answer}
    cover = replace(problem, question=COVER).answer(solved.result.independent_set)
    return {SET: answer, COVER: cover}


def _table(vertices: list[Hashable]) -> bytes:
    """Excel needs the byte-order mark to show accents; other programs are better off without."""
    table = to_vertex_table(vertices)
    return table.encode("utf-8" if table.isascii() else "utf-8-sig")


def _proof(current: CurrentGraph, solved: Solved) -> str:
    assert solved.settings is not None
    result = search(solved.problem.searched(), Standard(solved.settings, max_steps=_MOST_STEPS))
    return document.write(current.name, solved.problem, result, current.positions).html


def _verdict(solved: Solved, size: int, stopped: bool) -> str:
    asked, vertices = solved.problem.question, counted(size, "vertex", "vertices")
    if solved.result.optimal:
        return f"**A {asked.best} {asked.noun} has {vertices}.**"
    how = "Stopped early with" if stopped else "A part is too large to search. Found"
    article = "an" if asked.noun[0] in "aeiou" else "a"
    bound = solved.problem.bound(solved.result.upper_bound)
    return (
        f"**{how} {article} {asked.noun} of {vertices}.** It is not proven to be a {asked.best} "
        f"one, but none has {'fewer' if asked is COVER else 'more'} than {bound:,}."
    )
