"""Which strategy needs the fewest branchings on this graph, and why?"""

from collections.abc import Sequence

import streamlit as st

from mislab import catalog
from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import counted
from mislab.server.batch import Batch
from mislab.solving import plan
from mislab.solving.direct import MAX_VERTICES
from mislab.study import head_to_head, table
from mislab.study.design import Design, default_strategies
from mislab.study.head_to_head import Count
from mislab.study.profiles import BASELINE
from mislab.study.summary import Summary
from mislab.study.verdict import ALL_STOPPED
from mislab.study.wording import CONTROL
from mislab.ui.compare import (
    costly,
    numbers,
    pair,
    parting,
    rule_sets,
    running,
    sweep,
    trees,
    why,
    yardstick,
)
from mislab.ui.shell import layout, visitor
from mislab.ui.widgets import charts, controls, fields, network_link, question, race
from mislab.ui.widgets.downloads import download
from mislab.ui.widgets.rules import fewer_rules_line, rules_popover
from mislab.views.charts.bars import bars
from mislab.views.text import literal

_TABS = {
    "why": "Why",
    "rules": "Rules and strategies",
    "costly": "Costly choices",
    "parting": "Where they first differ",
    "sweep": "Sweep a parameter",
    "numbers": "Numbers",
}
_WAITING = "The verdict follows when both trees are drawn."
_ABOUT_BEST = (
    "This tree was found by trying many vertices at each branching. That is far too slow for a "
    "strategy, but it shows how much a strategy could still gain."
)
_SOLVED = "The rules solve this graph with no branching, so no strategy makes a choice."


def render() -> None:
    rule_sets.choose_if_free()
    layout.begin("compare")
    with controls.row():
        controls.graph_picker()
        rules_popover()
        current, settings = visitor.searched_graph(), visitor.current_settings()
        design = race.design_controls("", 10, settings, _usual_extras(settings), pair.named())
        job = running.job(current, design)
    with st.container():
        question.line()
        fewer_rules_line()
        if len(current.graph) > MAX_VERTICES:
            st.caption(f"Trees are drawn for graphs of up to {MAX_VERTICES:,} vertices.")
            network_link.show()
    if job is None:
        st.info(running.invitation(current, design))
        return
    batch = race.follow(job)
    summaries = running.summaries_of(batch)
    with st.container():
        running.tell_if_stopped(job, batch, summaries)
    if any(summary.is_baseline for summary in summaries):
        _results(summaries, batch, current, design)
    elif batch.runs and not batch.running:
        _csv(batch)
    if batch.running:
        running.redraw_on_news(job, design, running.stage(batch, design))


def _usual_extras(settings: Settings) -> list[str]:
    """The control, and the visitor's strategy if it would not run otherwise, such as `scored`."""
    others = catalog.STRATEGIES.keys() - set(default_strategies())
    return [name for name in (CONTROL, settings.strategy_name) if name in others]


def _results(
    summaries: Sequence[Summary], batch: Batch, current: CurrentGraph, design: Design
) -> None:
    """Each part has a container that is always there, so that none restarts as others appear."""
    top, chart, middle, bottom = (st.container(gap="xsmall") for _ in range(4))
    has_branchings = any(summary.branches.most for summary in summaries)
    usual = pair.settings_of(design, BASELINE)
    is_early = batch.running and len(summaries[0].runs) < len(design.seeds)
    # Looking ahead would disturb the times of the others, but the control's matter little.
    is_control_left = not is_early and summaries[-1].strategy == CONTROL
    may_start = is_control_left or not batch.running
    best = yardstick.look_up(current, usual, summaries, may_start=may_start)
    entries, shown = None, None
    if has_branchings:
        with middle:
            has_trees = len(current.graph) <= MAX_VERTICES
            entries = pair.choose(design, _rivals(summaries, current), has_trees, best)
            shown = trees.render(current, design, entries) if entries and has_trees else None
    with top:
        if is_early:
            st.markdown(f"The verdict follows after {counted(len(design.seeds), 'seed')}.")
        else:
            charts.verdict(*_verdict(summaries, entries, shown), key="compare-verdict")
            rule_sets.offer_fewer(summaries, current)
    with chart:
        with st.container(key="compare-chart"):
            paired = [entry.strategy for entry in entries or () if not entry.note]
            markup = bars(summaries, paired, yardstick.row(best, summaries))
            st.html(markup)
        with st.container(key="compare-sizes", horizontal=True, vertical_alignment="center"):
            st.caption(literal(numbers.about(summaries, design)), width="stretch")
            if has_branchings:
                caption = charts.Caption("Branchings of each strategy", f"Graph: {current.name}")
                charts.save_button("compare-chart", caption, markup)
            _csv(batch)
    if has_branchings:
        with bottom:
            _details(summaries, current, design, shown)
    with chart:
        yardstick.follow(best)


def _details(
    summaries: Sequence[Summary], current: CurrentGraph, design: Design, shown: trees.Shown | None
) -> None:
    baseline = pair.baseline()
    right = shown.entries[1].strategy if shown else baseline
    views = {
        "why": lambda: why.render(summaries, shown),
        "rules": lambda: rule_sets.render(current, design, baseline),
        "costly": lambda: costly.render(
            current, design, right if right in design.strategies else baseline
        ),
        "parting": lambda: parting.render(current, design, shown),
        "sweep": lambda: sweep.render(current, design, baseline),
        "numbers": lambda: numbers.render(summaries),
    }
    name, tab = fields.tabs("tab", _TABS)
    with tab:
        views[name]()


def _csv(batch: Batch) -> None:
    download(
        "Download CSV",
        lambda: table.to_csv(batch.runs),
        "runs.csv",
        type="tertiary",
        icon=":material/download:",
    )


def _rivals(summaries: Sequence[Summary], current: CurrentGraph) -> list[str]:
    """Whom to set beside the baseline, the most wanted first.

    A plug-in or a plan leads whenever it is the visitor's strategy. On a sample, so does any
    that clearly wins.
    """
    focus, baseline = visitor.current_settings().strategy_name, pair.baseline()
    wins = any(s.strategy == focus and s.outcome == "fewer" for s in summaries)
    leads = focus != baseline and (focus not in catalog.STRATEGIES or (current.sample and wins))
    others = [head_to_head.lead(summaries, focus) or baseline]
    has_run = focus == plan.NAME or any(summary.strategy == focus for summary in summaries)
    return [focus, *others] if leads and has_run else others


def _verdict(
    summaries: Sequence[Summary], entries: pair.Entries | None, shown: trees.Shown | None
) -> tuple[str, str]:
    """It is about the two runs whose trees are on show."""
    if not any(run.optimal for summary in summaries for run in summary.runs):
        return ALL_STOPPED, ""
    if not any(summary.branches.most for summary in summaries):
        return _SOLVED, ""
    if entries is None:
        return _WAITING, ""
    if entries[0] == entries[1]:
        return "Choose a second strategy, or other rules, to compare with.", ""
    raced = {summary.strategy: Count.of(summary) for summary in summaries}
    in_chart = [None if entry.note else raced.get(entry.strategy) for entry in entries]
    drawn = shown.counts if shown else (None, None)
    other, own = (count or tree for count, tree in zip(in_chart, drawn, strict=True))
    if own is None or other is None:
        return _WAITING, ""
    if own.strategy == plan.NAME:
        return head_to_head.headline(own, other), _ABOUT_BEST
    evidence = head_to_head.evidence(summaries, own.strategy) if all(in_chart) else ""
    rest = " ".join(filter(None, (evidence, shown.reason if shown else "")))
    return head_to_head.headline(own, other), rest
