"""Sets of rules under which strategies can be compared, and the choice of one for a small graph.

The paper's rules solve nearly every small graph with no branching. But a strategy that aims at a
rule is only tried fairly with that rule on. So the sets here keep such rules for as long as they
can, and first give up those that most often solve a graph alone.
"""

import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import networkx as nx

from mislab.catalog.presets import PRESETS, Preset
from mislab.catalog.settings import TARGETED, Settings
from mislab.engine.statistics import Statistics
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.control import Control
from mislab.solving.methods import Standard
from mislab.solving.pipeline import search
from mislab.solving.result import Result

#: Up to this size, rules are chosen for a graph, and Compare starts with no click.
SMALL_VERTICES, SMALL_EDGES = 300, 5_000
#: If the paper's rules leave more branchings than this, they stay, whoever wins.
PLENTY = 20
#: A page waits for the choice, so it ends after so many seconds with what it knows by then.
PATIENCE = 1.5

_AIMED_AT = {
    **dict.fromkeys(("articulation", "edge-cut", "nested-dissection"), ("components",)),
    **{name: (name,) for name in ("twin", "funnel", "unconfined", "packing")},
    "combined": ("twin", "funnel", "unconfined", "packing"),
}
#: Nested dissection takes ten times as long as all of these together.
_TRIED = tuple(name for name in TARGETED if name != "nested-dissection")


def _sets(*steps: tuple[str, tuple[str, ...]]) -> list[Preset]:
    sets = [PRESETS["none"]]
    for title, added in steps:
        rules = Settings.of(rules=(*sets[-1].rules, *added)).rules
        sets.append(Preset(title, rules, sets[-1].bounds))
    return sets


PAPER = PRESETS["paper"]
#: From the weakest to the strongest. Each holds the one before it.
RULE_SETS = (
    *_sets(
        ("Packing, twin", ("packing", "twin")),
        ("+ components", ("components",)),
        ("+ degree one", ("degree-one",)),
        ("+ unconfined", ("unconfined",)),
    ),
    PAPER,
)

#: What a set of rules leaves of a graph: no branching, equal counts, or something to compare.
Finding = Literal["solved", "tie", "differ"]


@dataclass(frozen=True)
class RuleChoice:
    rules: Preset = PAPER
    under_paper: Finding = "differ"
    under_chosen: Finding = "differ"
    #: Under fewer rules than the paper's: the best strategy that finds a target, if any does.
    strategy: str | None = None
    #: False if time ran out before every set was tried that had to be.
    is_final: bool = True


def rules_off(strategy: str, rules: Collection[str]) -> list[str]:
    """The rules that this strategy aims at, and that are not among `rules`."""
    return [rule for rule in _AIMED_AT.get(strategy, ()) if rule not in rules]


def was_fair(strategy: str, rules: Collection[str], statistics: Statistics | None) -> bool:
    """Whether a run had the rules that it aimed at. Combined need not have used all its kinds."""
    off = rules_off(strategy, rules)
    if strategy != "combined" or statistics is None:
        return not off
    used = [rule for rule in _AIMED_AT[strategy] if f"almost-{rule}" in statistics.reasons]
    return set(off).isdisjoint(used or off)


def is_small(graph: nx.Graph) -> bool:
    return len(graph) <= SMALL_VERTICES and graph.number_of_edges() <= SMALL_EDGES


def choose_rules(graph: nx.Graph, patience: float = PATIENCE) -> RuleChoice:
    """The strongest set under which the strategies differ, or else the strongest that branches."""
    if not is_small(graph):
        return RuleChoice()
    indexed, deadline = IndexedGraph.of(graph), time.monotonic() + patience
    # With a time limit in place of `cancel`, the search would go on to wait for the compiler.
    control = Control(cancel=lambda: time.monotonic() > deadline)
    if _has_plenty(indexed, deadline):
        return RuleChoice()
    tried: list[RuleChoice] = []
    for rules in reversed(RULE_SETS):
        results = _fair_results(indexed, rules, control)
        if not all(result.optimal for result in results.values()):
            return replace(_most_telling(tried), is_final=False)
        finding = _finding(results)
        under_paper = tried[0].under_paper if tried else finding
        tried.append(RuleChoice(rules, under_paper, finding, _best(results) if tried else None))
        if finding == "differ":
            break
    return _most_telling(tried)


def _has_plenty(graph: IndexedGraph, deadline: float) -> bool:
    """Whether the paper's rules leave many branchings. A long search is not finished."""
    counts = [0]
    control = Control(
        progress=lambda now: counts.append(now.branches),
        cancel=lambda: counts[-1] > PLENTY or time.monotonic() > deadline,
    )
    return search(graph, Standard(Settings.of()), control).branches > PLENTY


def _fair_results(graph: IndexedGraph, rules: Preset, control: Control) -> dict[str, Result]:
    """Max-degree's result and, if that has branchings, those of the strategies whose rule is on."""

    def run(strategy: str) -> Result:
        return search(graph, Standard(Settings.of(strategy, rules.rules, rules.bounds)), control)

    first = run("max-degree")
    fair = [name for name in _TRIED if first.branches and not rules_off(name, rules.rules)]
    return {"max-degree": first, **{name: run(name) for name in fair}}


def _finding(results: Mapping[str, Result]) -> Finding:
    counts = {result.branches for result in results.values()}
    return "differ" if len(counts) > 1 else "tie" if max(counts) else "solved"


def _best(results: Mapping[str, Result]) -> str | None:
    counts = {name: result.branches for name, result in results.items() if result.targeted_branches}
    return min(counts, key=counts.__getitem__, default=None)


def _most_telling(tried: Sequence[RuleChoice]) -> RuleChoice:
    order = ("differ", "tie", "solved")
    return min(tried, key=lambda choice: order.index(choice.under_chosen), default=RuleChoice())
