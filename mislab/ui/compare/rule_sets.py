"""Compare's rules: fewer for a graph that the paper's leave nothing of, and a table of each set."""

from collections.abc import Sequence

import streamlit as st

from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.server.work import JobContext, control_of
from mislab.solving.direct import MAX_VERTICES
from mislab.study import rules_table
from mislab.study.design import Design
from mislab.study.rule_sets import PAPER
from mislab.study.summary import Summary
from mislab.study.wording import CONTROL
from mislab.ui import jobs
from mislab.ui.compare.pair import settings_of
from mislab.ui.shell import visitor
from mislab.ui.widgets import charts
from mislab.views.advice import rule_choice
from mislab.views.charts.rules_grid import rules_grid
from mislab.views.text import literal

_SLOT = "rules-table"
#: The limit of each run in the table, in seconds. Weak rules make most searches endless.
_TIME_LIMIT = 1.0


def choose_if_free() -> None:
    """Put fewer rules into the address, if the paper's are nobody's choice and are too strong."""
    settings = visitor.current_settings()
    if visitor.are_rules_automatic() and not visitor.problem() and _has_paper_rules(settings):
        rules = rule_choice(visitor.searched_graph()).rules
        if rules is not PAPER:
            visitor.choose_rules(rules.applied_to(settings), automatically=True)


def offer_fewer(summaries: Sequence[Summary], current: CurrentGraph) -> None:
    """For a visitor or a link that has chosen rules which leave nothing to compare."""
    rivals = [s for s in summaries if s.is_fair and s.strategy != CONTROL]
    if visitor.are_rules_automatic() or any(s.first_sign or s.timeouts for s in rivals):
        return
    settings, choice = visitor.current_settings(), rule_choice(current)
    if set(choice.rules.rules) < set(settings.rules):
        st.button(
            "Compare with fewer rules",
            on_click=visitor.choose_rules,
            args=(choice.rules.applied_to(settings),),
            kwargs={"automatically": True},
        )


def _has_paper_rules(settings: Settings) -> bool:
    return (settings.rules, settings.bounds) == (PAPER.rules, PAPER.bounds)


def render(current: CurrentGraph, design: Design, baseline: str) -> None:
    if len(current.graph) > MAX_VERTICES:
        st.info(f"This table is made for graphs of up to {MAX_VERTICES:,} vertices.")
        return
    names = dict.fromkeys([baseline, *design.strategies])
    strategies = {name: settings_of(design, name) for name in names}
    limit = min(design.time_limit or _TIME_LIMIT, _TIME_LIMIT)

    def work(context: JobContext) -> list[rules_table.Column]:
        control = control_of(context, limit)
        return list(rules_table.columns(current.graph, strategies, control))[::-1]

    job = jobs.submit(_SLOT, (current.key, list(strategies.items()), limit), work)
    table = jobs.result_of(job, lambda _: "Running each strategy with each set of rules…")
    if job.done and job.cut_short:
        st.button("This table was stopped. Make it again", on_click=jobs.discard, args=(_SLOT,))
    if not table:
        return
    lesson, grid = rules_table.lesson(table), rules_grid(table, list(strategies))
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        st.markdown(literal(lesson), width="stretch")
        caption = charts.Caption("Branchings with each set of rules", lesson)
        charts.save_button("rules-table", caption, grid)
    st.html(grid)
    note = (
        "Each cell shows the branchings of one run. Read along a row to see what the rules "
        "save, and down a column to see what the strategy saves. A “+” adds a rule to those "
        "on its left. The shaded column has this page's rules. A strategy is not run (–) if "
        "the rule that it aims at is off."
    )
    if not all(count.is_whole for column in table for count in column.counts.values()):
        note += (
            f" A run with ≥ was stopped after {limit:g} s. If that happens in the first row, "
            "the other strategies and weaker rules are not tried."
        )
    st.caption(note)
