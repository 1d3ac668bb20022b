"""Strategies against sets of rules on one graph: what the rules save, and what a strategy saves."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import networkx as nx

from mislab.catalog.presets import Preset
from mislab.catalog.settings import Settings
from mislab.graphs.errors import counted
from mislab.graphs.indexed import IndexedGraph
from mislab.solving.control import Control
from mislab.solving.methods import Standard
from mislab.solving.pipeline import search
from mislab.study.head_to_head import Count
from mislab.study.rule_sets import RULE_SETS, rules_off
from mislab.study.wording import CONTROL, gain, name_of


@dataclass(frozen=True)
class Column:
    rules: Preset
    #: By strategy, the baseline first. One that aims at a rule which is off is not tried.
    counts: dict[str, Count]
    #: Whether these are the rules that the comparison itself has.
    is_current: bool = False

    @property
    def baseline(self) -> Count:
        return next(iter(self.counts.values()))

    @property
    def best(self) -> Count | None:
        """The strategy with the fewest branchings, if it beats the baseline."""
        rivals = [c for c in self.counts.values() if c.is_whole and c.strategy != CONTROL]
        best = min(rivals, key=lambda count: count.branches, default=self.baseline)
        return best if best.branches < self.baseline.branches else None


def columns(
    graph: nx.Graph, strategies: Mapping[str, Settings], control: Control
) -> Iterator[Column]:
    """One for each set of rules, the strongest first. The first strategy is the baseline.

    Once that cannot finish, weaker sets are not tried, but for the one that it came with.
    """
    indexed, (baseline, own) = IndexedGraph.of(graph), next(iter(strategies.items()))
    sets = {(rules.rules, rules.bounds): rules for rules in RULE_SETS}
    current = sets.setdefault((own.rules, own.bounds), Preset("Rules above", own.rules, own.bounds))

    def count(name: str, rules: Preset) -> Count:
        result = search(indexed, Standard(rules.applied_to(strategies[name])), control)
        return Count(name, result.branches, result.optimal)

    is_hopeless = False
    for rules in sorted(sets.values(), key=lambda rules: -len(rules.rules)):
        cannot_run = baseline == "packing" and "packing" not in rules.rules
        if cannot_run or (is_hopeless and rules is not current):
            continue
        counts = {baseline: count(baseline, rules)}
        is_hopeless = not counts[baseline].is_whole
        for name in [] if is_hopeless else list(strategies)[1:]:
            if not rules_off(name, rules.rules):
                counts[name] = count(name, rules)
        if control.cancel and control.cancel():
            return
        yield Column(rules, counts, rules is current)


def lesson(table: list[Column]) -> str:
    """What the rules save and what the best strategy saves, in columns from weak to strong."""
    weakest, strongest = table[0].baseline, table[-1].baseline
    sentences = []
    if strongest.is_whole and weakest.branches > strongest.branches:
        start = f"{'' if weakest.is_whole else 'over '}{counted(weakest.branches, 'branching')}"
        sentences.append(
            f"From the first column to the last, the rules reduce the work of {weakest.name} "
            f"from {start} to {strongest.branches:,}."
        )
    savings = [(c.best, c.baseline) for c in table if c.best and c.baseline.is_whole]
    if savings:
        best, other = min(savings, key=lambda pair: pair[0].branches / pair[1].branches)
        sentences.append(
            f"Within one column, the largest gain is that of {best.name}: {best.branches:,} "
            f"against {other.branches:,}, which is {gain(best.branches, other.branches)}."
        )
    elif strongest.is_whole:
        sentences.append(f"No strategy beats {name_of(strongest.strategy)} in any column.")
    return " ".join(sentences)
