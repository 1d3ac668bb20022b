"""The choice of two runs, and their trees side by side."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from mislab import catalog
from mislab.catalog import strategy_title
from mislab.catalog.presets import PRESETS, Preset
from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.server.work import Job, JobContext, control_of
from mislab.solving import plugins
from mislab.study.design import Design
from mislab.study.duel import Side, duel
from mislab.study.profiles import BASELINE
from mislab.ui import jobs
from mislab.ui.shell import address, visitor
from mislab.ui.widgets.binding import menu
from mislab.ui.widgets.rules import strategy_titles
from mislab.ui.widgets.two_trees import show_pair
from mislab.views import tree_pair
from mislab.views.text import literal

SLOT, REASON_SLOT = "trees", "reason"
_SAME = "same"


@dataclass(frozen=True)
class Entry:
    settings: Settings
    #: How its rules differ from the page's, if they do.
    note: str = ""

    @property
    def title(self) -> str:
        return strategy_title(self.settings.strategy_name)


@dataclass(frozen=True)
class Shown:
    """Two runs, with their trees packed for the browser."""

    entries: tuple[Entry, ...]
    sides: tuple[Side, ...]
    reason: str
    data: dict[str, Any]

    @property
    def titles(self) -> list[str]:
        return [f"{entry.title} {entry.note}".strip() for entry in self.entries]


def render(current: CurrentGraph, design: Design, rival: str, subject: str | None) -> Shown | None:
    """At first max-degree and `rival`; `subject` is a click away. Returns the runs once made."""
    left, right = st.columns(2, gap="small")
    with left:
        first = _choose(design, "left", BASELINE)
    with right:
        entries = (first, _choose(design, "right", rival))
    job = _job(SLOT, current, design, entries)
    shown = jobs.result_of(job, lambda now: f"Growing the trees. {jobs.describe_search(now)}")
    if shown is None:
        return None
    show_pair(
        shown.data,
        key="compare-trees",
        on_open=lambda side, step: visitor.open_in_explore(entries[side].settings, step),
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            "Both are drawn at one scale, under the numbering that Explore uses. A click on a node "
            "offers to open it there.",
            width="stretch",
        )
        if subject and all(entry.settings.strategy_name != subject for entry in entries):
            pair = {"left": "", "left_rules": "", "right": subject, "right_rules": ""}
            st.button(literal(f"Show {subject}"), on_click=address.change, kwargs=pair)
        if job.cut_short:
            st.button("Grow them again", on_click=jobs.discard, args=(SLOT,))
    return shown


def reason_for(current: CurrentGraph, design: Design, strategy: str, shown: Shown | None) -> str:
    """Why this strategy differs from max-degree, whichever trees are on show."""
    entries = tuple(Entry(_settings(design, name)) for name in (BASELINE, strategy))
    known = st.session_state.setdefault("compare.reason", {})
    key = (current.key, entries, design.time_limit)
    if key not in known:
        if shown is not None and shown.entries != entries:
            job = _job(REASON_SLOT, current, design, entries)
            shown = jobs.result_of(job, lambda _: "Finding the reason…")
        if shown is None or not all(side.tally.whole for side in shown.sides):
            return ""
        known.clear()
        known[key] = shown.reason
    return str(known[key])


def _choose(design: Design, side: str, default: str) -> Entry:
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        name = _pick(f"Strategy of the {side} tree", side, strategy_titles(), default)
        variants = _variants(design, needs_packing=name == "packing")
        titles = {key: variant.title for key, variant in variants.items()}
        key = _pick(f"Rules of the {side} tree", f"{side}_rules", titles, next(iter(variants)))
    settings, title = variants[key].applied_to(_settings(design, name)), titles[key]
    return Entry(settings, "" if key == _SAME else title[0].lower() + title[1:])


def _pick(label: str, field: str, titles: dict[str, str], default: str) -> str:
    """A choice that follows `default` until the visitor, or their link, makes another."""
    value = visitor.activity(field) if visitor.activity(field) in titles else default
    menu(
        label,
        f"compare-{field}",
        titles,
        value,
        lambda name: address.change(**{field: name}),
        label_visibility="collapsed",
    )
    return value


def _settings(design: Design, name: str) -> Settings:
    """A strategy's settings under the first numbering, also if it is not in the race."""
    common = design.strategies[BASELINE]
    rules = (*common.rules, "packing") if name == "packing" else common.rules
    settings = design.strategies.get(name) or Settings.of(
        plugins.resolve(name), rules, common.bounds
    )
    return replace(settings, seed=design.seeds[0])


def _variants(design: Design, needs_packing: bool) -> dict[str, Preset]:
    """The page's rules, those with one rule or bound switched, and the presets."""
    common = design.strategies[BASELINE]
    rules, bounds = common.rules, common.bounds
    variants = {_SAME: Preset("With the rules above", rules, bounds)}
    for name, preset in PRESETS.items():
        if (preset.rules, preset.bounds) != (rules, bounds):
            variants[name] = replace(preset, title=f"With “{preset.title}”")
    for name in catalog.RULES:
        word, switched = _switch(name, rules)
        variants[f"rule.{name}"] = Preset(f"{word} {name}", switched, bounds)
    for name in catalog.BOUNDS:
        word, switched = _switch(name, bounds)
        variants[f"bound.{name}"] = Preset(f"{word} the {name} bound", rules, switched)
    return {key: v for key, v in variants.items() if "packing" in v.rules or not needs_packing}


def _switch(name: str, on: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
    if name in on:
        return "Without", tuple(other for other in on if other != name)
    return "With", (*on, name)


def _job(
    slot: str, current: CurrentGraph, design: Design, entries: tuple[Entry, ...]
) -> Job[Shown]:
    def work(context: JobContext) -> Shown:
        found = duel(
            current.graph,
            *(entry.settings for entry in entries),
            names=[f"{entry.settings.strategy_name} {entry.note}".strip() for entry in entries],
            control=control_of(context, design.time_limit),
        )
        contenders = [
            tree_pair.Contender(entry.title, outline, entry.note, side.tally.whole)
            for entry, outline, side in zip(entries, found.outlines, found.sides, strict=True)
        ]
        return Shown(
            entries, found.sides, found.reason, tree_pair.data(contenders, list(current.graph))
        )

    return jobs.submit(slot, (current.key, entries, design.time_limit), work)
