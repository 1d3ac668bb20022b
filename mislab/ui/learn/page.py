"""Learn: the words of one lesson beside a player that shows it, and its exercise below."""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mislab.course.lessons.lesson import CODE_KEY, Demo, Lesson
from mislab.course.lessons.path import LESSONS
from mislab.ui.learn import components, large_networks
from mislab.ui.shell import layout, visitor
from mislab.ui.widgets import player
from mislab.views import assets
from mislab.views.current import sample_graph
from mislab.views.text import literal

_SLUGS = list(LESSONS)
#: What a lesson shows in place of a player, by its slug.
_LIVE: dict[str, Callable[[], None]] = {large_networks.SLUG: large_networks.render}
_STYLE = assets.style("learn/page.css")


def render() -> None:
    slug = _current_slug(layout.begin("learn"))
    lesson = LESSONS[slug]
    st.html(_STYLE)
    _navigation(lesson)
    with st.container(key="learn-lesson"):
        words, picture = st.columns([3, 7], gap="medium")
    with words:
        _explain(lesson)
    with picture:
        if lesson.demo:
            _play(lesson.demo)
        elif slug in _LIVE:
            _LIVE[slug]()
    with st.container() if lesson.demo or slug in _LIVE else picture:
        components.exercise(slug)
    _way_on(_SLUGS.index(slug) + 1)


def _current_slug(messages: DeltaGenerator) -> str:
    """The lesson in the address, or else the one that the visitor last had open."""
    last: str = st.session_state.get("learn.last", _SLUGS[0])
    slug = st.query_params.get("lesson", last)
    if slug not in LESSONS:
        messages.warning(f"There is no lesson “{literal(slug[:60])}”. Choose one from the list.")
        slug = last
    st.session_state["learn.last"] = slug
    return slug


def _open(slug: str) -> None:
    st.query_params["lesson"] = slug


def _navigation(lesson: Lesson) -> None:
    index = _SLUGS.index(lesson.slug)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        components.contents(lesson.slug, _open)
        _neighbour_button("Previous", index - 1)
        _neighbour_button("Next", index + 1)


def _neighbour_button(label: str, index: int) -> None:
    st.button(
        label,
        type="secondary" if label == "Previous" else "primary",
        disabled=not 0 <= index < len(_SLUGS),
        on_click=lambda: _open(_SLUGS[index]),
    )


def _way_on(index: int) -> None:
    with st.container(horizontal=True, horizontal_alignment="right", key="learn-way-on"):
        if index < len(_SLUGS):
            _neighbour_button(f"On to “{LESSONS[_SLUGS[index]].title}”", index)
        else:
            label = "Now play the levels"
            visitor.page_link("explore", label, mode="choose", level="1")


def _play(demo: Demo) -> None:
    player.show(
        demo.trace,
        key="learn",
        positions=demo.figure.positions,
        step=demo.step,
        lesson_links=False,
        scrolls=True,
        opens=demo.opens,
    )


def _open_in_explore(demo: Demo, title: str) -> None:
    figure = demo.figure
    if figure.sample:
        visitor.show_graph(sample_graph(figure.sample))
    else:
        visitor.set_graph(figure.graph, f"Lesson: {title}", positions=figure.positions)
    visitor.open_in_explore(demo.settings, demo.step)


def _explain(lesson: Lesson) -> None:
    st.subheader(lesson.title, anchor=False)
    for heading, text in lesson.words:
        st.markdown(f"**{heading}.** {literal(text)}" if heading else literal(text))
    with st.expander(literal(lesson.question), key=f"learn.answer.{lesson.slug}"):
        st.markdown(literal(lesson.answer))
    with st.container(horizontal=True, gap="xsmall"):
        if lesson.code and st.button("The code that runs"):
            _show_code(lesson)
        hint = "Makes this lesson's graph and settings your own, in place of those you have."
        if lesson.demo and st.button("Open in Explore", help=hint):
            _open_in_explore(lesson.demo, lesson.title)


@st.dialog("The code that runs", width="large")
def _show_code(lesson: Lesson) -> None:
    words, code = st.columns([1, 3], gap="medium")
    for heading, text in ((lesson.title, lesson.definition), *lesson.parts):
        words.markdown(f"**{literal(heading)}.** {literal(text)}")
    words.caption(literal(CODE_KEY))
    code.code(lesson.code, wrap_lines=True)
