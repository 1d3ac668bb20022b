"""The choice of two runs, and their trees side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from mislab import catalog, plugins
from mislab.settings import Settings
from mislab.study.design import Design
from mislab.study.duel import Side, duel
from mislab.study.profiles import BASELINE
from mislab.ui import jobs
from mislab.ui.current import CurrentGraph
from mislab.ui.maps import pair
from mislab.ui.maps.component import show_pair
from mislab.ui.shell import visitor
from mislab.ui.text import literal
from mislab.ui.widgets.controls import strategy_title
from mislab.ui.widgets.presets import PRESETS

SLOT, REASON_SLOT = "trees", "reason"
_SAME = "With the rules above"

#: The rules and the bounds that are on.
Switches = tuple[tuple[str, ...], tuple[str, ...]]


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


def render(current: CurrentGraph, design: Design, rival: str) -> Shown | None:
    """At first max-degree and `rival`. Returns the runs once they are made."""
    entries = tuple(
        _choose(current, design, side, default, column)
        for side, default, column in zip(
            ("left", "right"), (BASELINE, rival), st.columns(2, gap="small"), strict=True
        )
    )
    job = _job(SLOT, current, design, entries)
    if not jobs.wait_for(job, lambda now: f"Growing the trees. {jobs.describe_search(now)}"):
        return None
    if (shown := job.result) is None:
        st.error(literal(jobs.explain(job.error)))
        return None
    show_pair(
        shown.data,
        key="compare-trees",
        on_open=lambda side, step: visitor.open_in_explore(entries[side].settings, step),
    )
    st.caption(
        "Both are drawn at one scale, under the numbering that Explore uses. A click on a node "
        "offers to open it there."
    )
    if job.stopped:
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
            shown = job.result if jobs.wait_for(job, lambda _: "Finding the reason…") else None
        if shown is None or not all(side.tally.whole for side in shown.sides):
            return ""
        known.clear()
        known[key] = shown.reason
    return str(known[key])


def _choose(current: CurrentGraph, design: Design, side: str, default: str, column: Any) -> Entry:
    with column, st.container(horizontal=True, wrap=False, gap="xsmall"):
        key = f"compare-{side}-{current.key}"
        name = _pick(f"Strategy of the {side} tree", plugins.strategy_names(), default, key)
        settings = _settings(design, name)
        variants = _variants(design, needs_packing=name == "packing")
        label = _pick(
            f"Rules of the {side} tree", [*variants], next(iter(variants)), f"{key}-rules"
        )
    rules, bounds = variants[label]
    settings = Settings.of(settings.strategy, rules, bounds, settings.seed, settings.parameters)
    return Entry(settings, "" if label == _SAME else label[0].lower() + label[1:])


def _pick(label: str, options: Sequence[str], default: str, key: str) -> str:
    """A choice that follows `default` until the visitor makes their own."""
    chosen = st.session_state.setdefault("compare.chosen", {})
    value = chosen[key] if chosen.get(key) in options else default
    widget = f"{key}-{default}"
    return st.selectbox(
        label,
        options,
        options.index(value),
        format_func=strategy_title,
        key=widget,
        on_change=lambda: chosen.update({key: st.session_state[widget]}),
        label_visibility="collapsed",
    )


def _settings(design: Design, name: str) -> Settings:
    """A strategy's settings under the first numbering, also if it is not in the race."""
    common = design.strategies[BASELINE]
    rules = (*common.rules, "packing") if name == "packing" else common.rules
    settings = design.strategies.get(name) or Settings.of(
        plugins.resolve(name), rules, common.bounds
    )
    return replace(settings, seed=design.seeds[0])


def _variants(design: Design, needs_packing: bool) -> dict[str, Switches]:
    """The page's rules, the presets, and the page's with any one rule or bound switched."""
    common = design.strategies[BASELINE]
    rules, bounds = common.rules, common.bounds
    variants = {_SAME: (rules, bounds)}
    for preset in PRESETS.values():
        if (preset.rules, preset.bounds) != (rules, bounds):
            variants[f"With rules: {preset.title.lower()}"] = preset.rules, preset.bounds
    for name in catalog.RULES:
        variants[_switched(name, "", rules)] = _toggled(name, rules), bounds
    for name in catalog.BOUNDS:
        variants[_switched(name, " bound", bounds)] = rules, _toggled(name, bounds)
    return {label: on for label, on in variants.items() if "packing" in on[0] or not needs_packing}


def _switched(name: str, noun: str, on: Sequence[str]) -> str:
    return f"{'Without' if name in on else 'With'} {'the ' if noun else ''}{name}{noun}"


def _toggled(name: str, on: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(other for other in on if other != name) if name in on else (*on, name)


def _job(
    slot: str, current: CurrentGraph, design: Design, entries: tuple[Entry, ...]
) -> jobs.Job[Shown]:
    def work(context: jobs.JobContext) -> Shown:
        found = duel(
            current.graph,
            *(entry.settings for entry in entries),
            names=[f"{entry.settings.strategy_name} {entry.note}".strip() for entry in entries],
            time_limit=design.time_limit,
            progress=context.report,
            cancel=context.cancelled,
        )
        contenders = [
            pair.Contender(entry.title, outline, entry.note, side.tally.whole)
            for entry, outline, side in zip(entries, found.outlines, found.sides, strict=True)
        ]
        return Shown(entries, found.sides, found.reason, pair.data(contenders, list(current.graph)))

    return jobs.submit(slot, (current.key, entries, design.time_limit), work)
