"""The controls that Compare and Study share, and the runs that they ask for."""

from __future__ import annotations

from collections.abc import Sequence

import streamlit as st

from mislab import catalog
from mislab.solving import plugins
from mislab.study.design import Design, default_strategies
from mislab.study.profiles import BASELINE
from mislab.ui.shell import visitor
from mislab.ui.widgets.rules import marked_title
from mislab.views.text import literal

MAX_NUMBERINGS = 50
_TIME_LIMITS = (0.1, 1, 3, 10, 30, 60, 300)


def design_controls(page: str, numberings: int) -> Design:
    """The strategies, the numberings and the time limit, with the visitor's rules and bounds."""
    settings = visitor.current_settings()
    names = _strategies(page, can_pack="packing" in settings.rules)
    count = st.selectbox(
        "Numberings",
        counts := [1, 3, 5, 10, 20, MAX_NUMBERINGS],
        index=counts.index(numberings),
        key=f"{page}-numberings",
        persist_state="session",
        help="The order of the vertices decides ties, and so the number of branches. Every "
        "strategy runs under the same orders. The first is the one that Explore uses.",
        width=190,
    )
    limit = st.selectbox(
        "Limit",
        _TIME_LIMITS,
        index=_TIME_LIMITS.index(10),
        format_func="{:g} s".format,
        key=f"{page}-limit",
        persist_state="session",
        help="The time limit of each run.",
        width=160,
    )
    others = [seed for seed in range(count) if seed != settings.seed]
    own = {settings.strategy_name: settings.parameters} if settings.strategy_name in names else {}
    seeds = [settings.seed, *others[: count - 1]]
    return Design.of(names, seeds, limit, settings.rules, settings.bounds, own)


def menu_title(strategy: str) -> str:
    entry = catalog.STRATEGIES.get(strategy)
    return marked_title(entry) if entry else strategy


def _strategies(page: str, can_pack: bool) -> Sequence[str]:
    defaults = default_strategies()
    chosen = []
    with st.popover("Strategies", key=f"{page}-strategies"), st.container(gap="xsmall"):
        for name in plugins.strategy_names():
            locked = _why_locked(name, can_pack)
            ticked = st.checkbox(
                literal(menu_title(name)),
                name in defaults,
                key=f"{page}-strategy-{name}",
                persist_state="session",
                disabled=locked is not None,
                help=locked,
            )
            if name == BASELINE or (ticked and locked is None):
                chosen.append(name)
    return chosen


def _why_locked(name: str, can_pack: bool) -> str | None:
    if name == BASELINE:
        return "The others are measured against it."
    return None if name != "packing" or can_pack else "Left out while the packing rule is off."
