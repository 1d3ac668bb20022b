"""Learn: the words of one lesson beside a player that shows it."""

from __future__ import annotations

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab.settings import BOUNDS, RULES
from mislab.ui import player
from mislab.ui.current import sample_graph
from mislab.ui.learn.lesson import Lesson
from mislab.ui.learn.path import CHAPTERS, LESSONS
from mislab.ui.shell import frame, visitor
from mislab.ui.text import literal

_SLUGS = list(LESSONS)
_LABELS = {
    lesson.entry.lesson: f"{_SLUGS.index(lesson.entry.lesson) + 1}. {name}: {lesson.entry.title}"
    for name, chapter in CHAPTERS.items()
    for lesson in chapter
}


def render() -> None:
    slug = _current_slug(frame.begin("learn"))
    lesson = LESSONS[slug]
    _navigation(slug)
    words, picture = st.columns([3, 7], gap="medium")
    with words:
        _explain(lesson)
    with picture:
        player.show(
            lesson.trace,
            key="learn",
            positions=lesson.figure.positions,
            step=lesson.step,
            compact=not lesson.tree,
            lesson_links=False,
        )


def _current_slug(messages: DeltaGenerator) -> str:
    """The lesson in the address, or else the one that the visitor last had open."""
    last: str = st.session_state.get("learn.last", _SLUGS[0])
    slug = st.query_params.get("lesson", last)
    if slug not in LESSONS:
        messages.warning(f"There is no lesson “{literal(slug[:60])}”. Choose one from the list.")
        slug = last
    st.session_state["learn.last"] = st.session_state["learn.picked"] = slug
    return slug


def _open(slug: str) -> None:
    st.query_params["lesson"] = slug


def _navigation(slug: str) -> None:
    index = _SLUGS.index(slug)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.selectbox(
            "Lesson",
            _SLUGS,
            format_func=_LABELS.__getitem__,
            key="learn.picked",
            on_change=lambda: _open(st.session_state["learn.picked"]),
            label_visibility="collapsed",
            width=340,
        )
        _neighbour_button("Previous", index - 1)
        _neighbour_button("Next", index + 1)
        st.caption(f"Lesson {index + 1} of {len(_SLUGS)}", width="content")
        st.space("stretch")
        hint = "Makes this lesson's graph and settings your own, in place of those you have."
        if st.button("Open in Explore", help=hint):
            _open_in_explore(LESSONS[slug])


def _neighbour_button(label: str, index: int) -> None:
    st.button(
        label,
        type="primary" if label == "Next" else "secondary",
        disabled=not 0 <= index < len(_SLUGS),
        on_click=lambda: _open(_SLUGS[index]),
    )


def _open_in_explore(lesson: Lesson) -> None:
    figure = lesson.figure
    if figure.sample:
        visitor.show_graph(sample_graph(figure.sample))
    else:
        visitor.set_graph(figure.graph, f"Lesson: {lesson.entry.title}", positions=figure.positions)
    visitor.open_in_explore(lesson.settings, lesson.step)


def _explain(lesson: Lesson) -> None:
    st.subheader(lesson.entry.title, anchor=False)
    if lesson.opening:
        st.markdown(literal(lesson.opening))
    st.markdown(literal(lesson.entry.definition))
    st.markdown(f"**{lesson.why_heading}.** {literal(lesson.entry.why)}")
    st.markdown(f"**In the player.** {literal(lesson.watch)}")
    if lesson.branches:
        counts = ", ".join(f"**{count}** {name}" for name, count in lesson.branches.items())
        st.markdown(f"Branchings on this graph: {counts}.")
    with st.expander(literal(lesson.question), key=f"learn.answer.{lesson.entry.lesson}"):
        st.markdown(literal(lesson.answer))
    rules, bounds = lesson.settings.rules, lesson.settings.bounds
    st.caption(f"Rules on: {_listed(rules, RULES)}. Bounds on: {_listed(bounds, BOUNDS)}.")


def _listed(names: tuple[str, ...], every: tuple[str, ...]) -> str:
    return "all" if names == every else ", ".join(names) or "none"
