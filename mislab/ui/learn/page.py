"""Learn: the words of one lesson beside a player that shows it, and its exercise below."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from mislab.catalog import STRATEGIES, lesson_link
from mislab.course import exercises
from mislab.course.lessons.lesson import CODE_KEY, Demo, Lesson
from mislab.course.lessons.path import AFTER_ROUTE, LESSONS, ROUTE, contents
from mislab.graphs.current import CurrentGraph
from mislab.ui.explore import branching_off
from mislab.ui.learn import large_networks
from mislab.ui.shell import address, layout, messages, visitor
from mislab.ui.widgets import exercise, fields, network_link, player
from mislab.ui.widgets.what_if import Offer
from mislab.views import assets, terms
from mislab.views.player.showing import PlayerOptions
from mislab.views.text import literal

_SLUGS = list(LESSONS)
_HREF = f".{lesson_link('{slug}')}"
_STYLE = assets.style("learn/page.css")


def render() -> None:
    layout.begin("learn")
    slug = _current_slug()
    lesson = LESSONS[slug]
    st.html(_STYLE)
    _navigation(lesson)
    with st.container(key="learn-lesson"):
        words, picture = st.columns([3, 7], gap="medium")
    with words:
        _explain(lesson)
    with picture:
        if lesson.demo:
            demo, options = lesson.demo, PlayerOptions(scrolls=True, opens=lesson.demo.opens)
            options = replace(options, subject=slug, term_lessons=_HREF)
            is_strategy = lesson.entry in STRATEGIES.values()
            offer = Offer(partial(_branch_here, demo, lesson.title)) if is_strategy else None
            shown = player.Shown(demo.trace, demo.step, options, what_if=offer)
            player.show(shown, demo.figure.positions, "learn", "lesson_")
        elif slug == network_link.SLUG:
            large_networks.render()
    with st.container() if lesson.demo or slug == network_link.SLUG else picture:
        _exercise(slug)
    _way_on(lesson)


def _current_slug() -> str:
    slug = address.get("lesson") or _SLUGS[0]
    if slug in LESSONS:
        return slug
    text = f"There is no lesson “{slug[:60]}”. Choose one from the list."
    messages.about_address("warning", text, lambda: _open(""))
    return _SLUGS[0]


def _open(slug: str) -> None:
    address.change(lesson=slug)


@st.fragment
def _exercise(slug: str) -> None:
    """The next task is sent ahead, so that it comes without a wait."""
    key, asked = f"learn-exercise-{slug}", address.get("lesson_task")[:9]
    seed = st.session_state.get(key, {}).get("seed")
    seed = seed if isinstance(seed, int) else int(asked) if asked.isdecimal() else 0
    where = address.place("learn", "task", "lesson_")
    exercise.show(exercises.data(slug, (seed, seed + 1)), key, where)


def _navigation(lesson: Lesson) -> None:
    index = _SLUGS.index(lesson.slug)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        exercise.component(
            key="learn-contents",
            data={"contents": {"chapters": contents(), "current": lesson.slug}},
            width="content",
            on_open_change=lambda: _open(str(st.session_state["learn-contents"]["open"])),
        )
        _neighbour_button("Next", index + 1)


def _neighbour_button(label: str, index: int) -> None:
    st.button(
        label,
        type="secondary" if label == "Previous" else "primary",
        disabled=not 0 <= index < len(_SLUGS),
        on_click=lambda: _open(_SLUGS[index]),
    )


def _way_on(lesson: Lesson) -> None:
    """What a first reading does not need comes last, beside the way to the next lesson."""
    index = _SLUGS.index(lesson.slug) + 1
    if lesson.slug == ROUTE[-1]:
        st.markdown(AFTER_ROUTE)
    with st.container(horizontal=True, vertical_alignment="center", key="learn-way-on"):
        if lesson.code:
            st.button("The code that runs", on_click=lambda: address.change(code="1"))
        hint = "Replaces your graph and settings with those of this lesson."
        if lesson.demo and st.button("Open in Explore", help=hint):
            _open_in_explore(lesson.demo, lesson.title)
        st.space("stretch")
        _neighbour_button("Previous", index - 2)
        if index < len(_SLUGS):
            _neighbour_button(f"On to “{LESSONS[_SLUGS[index]].title}”", index)
        else:
            label = "Now play the levels"
            address.link("explore", label, mode="choose", level="1")
    if lesson.code and address.get("code"):
        _show_code(lesson)


def _graph_of(demo: Demo, title: str) -> CurrentGraph:
    return demo.figure if demo.figure.sample else replace(demo.figure, name=f"Lesson: {title}")


def _open_in_explore(demo: Demo, title: str) -> None:
    visitor.open_in_explore(demo.settings, demo.step, _graph_of(demo, title))


def _branch_here(demo: Demo, title: str, moves: Sequence[int]) -> None:
    changes = branching_off.fields_for(_graph_of(demo, title), demo.settings, moves)
    address.go_to("explore", **changes)


def _explain(lesson: Lesson) -> None:
    marked = terms.marked(lesson, _HREF, literal)
    with st.container():
        st.subheader(lesson.title, anchor=False)
        for heading, text in lesson.before_picture:
            _paragraph(heading, marked[text])
            if lesson.recall and heading == lesson.recall.heading:
                exercise.component(key="learn-sketch", data={"sketch": lesson.recall.data()})
    with st.container(key="learn-after-picture"):
        for heading, text in lesson.after_picture:
            _paragraph(heading, marked[text])
        with fields.flag(st.expander, literal(lesson.question), "answer"):
            st.markdown(literal(lesson.answer))


def _paragraph(heading: str, markup: str) -> None:
    st.markdown(f"**{heading}.** {markup}" if heading else markup, unsafe_allow_html=True)


@st.dialog("The code that runs", width="large", on_dismiss=lambda: address.change(code=""))
def _show_code(lesson: Lesson) -> None:
    words, code = st.columns([1, 3], gap="medium")
    for heading, text in ((lesson.title, lesson.definition), *lesson.parts):
        words.markdown(f"**{literal(heading)}.** {literal(text)}")
    words.caption(literal(CODE_KEY))
    code.code(lesson.code, wrap_lines=True)
