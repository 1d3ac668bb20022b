"""The bound `clique-conflicts`: cliques that cannot all give a vertex, and the chains of why."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mislab.trace.explain.model import Explanation, Group, Link, Mark, Moment, Stage
from mislab.trace.explain.words import agree, count, name, names


@dataclass(frozen=True)
class _Chain:
    #: The first is supposed, and each later one is the last that is left of its clique.
    taken: Sequence[int]
    emptied: Sequence[int]

    def story(self) -> str:
        first, *forced = self.taken
        forces = f"forces {names(forced)}, and so " if forced else ""
        clique = agree(self.emptied, "{}, a clique of one", "the whole clique {}")
        return f"{name(first)} {forces}rules out {clique.format(names(self.emptied))}"


def add_conflicts(moment: Moment, cover: Explanation) -> Explanation:
    """The cover, with a chain of its smallest conflict. Its stages go through every chain."""
    step = moment.step
    conflicts = sorted(step["witness"]["conflicts"], key=len)
    if not conflicts:
        return cover
    stages = list(_stages(moment, cover, conflicts))
    example = stages[0].explanation
    which = f"{len(conflicts)} separate groups" if conflicts[1:] else "one group"
    sentences = [
        f"What is left is covered by {count(len(cover.groups), 'clique')}, but {which} of them "
        f"cannot all give a vertex: {step['value']} in all.",
        f"For instance, taking {_chains(moment, conflicts[0])[0].story()}.",
    ]
    return replace(example, sentences=sentences, groups=cover.groups, stages=stages)


def _chains(moment: Moment, conflict: Sequence[int]) -> list[_Chain]:
    witness = moment.step["witness"]
    chains = map(_Chain, witness["chains"], witness["emptied"])
    return [chain for chain in chains if chain.taken[0] in conflict]


def _stages(
    moment: Moment, cover: Explanation, conflicts: Sequence[Sequence[int]]
) -> Iterator[Stage]:
    tinted = [replace(group, tint=place) for place, group in enumerate(cover.groups)]
    clique_of = {v: group for group in tinted for v in group.vertices}
    for number, conflict in enumerate(conflicts, 1):
        chains = _chains(moment, conflict)
        groups = [group for group in tinted if group.vertices[0] in conflict]
        for tried, chain in enumerate(chains, 1):
            first = chain.taken[0]
            start = f"and try {name(first)} from the clique {names(clique_of[first].vertices)}"
            if len(chains) == 1:
                start = f"and start with {name(first)}, a clique of one"
            outcome = f"So {name(first)} fails, and the next vertex of its clique is tried."
            if tried == len(chains):
                outcome = (
                    f"Nothing else can be tried, so the cliques give at most {len(groups) - 1}."
                )
            sentences = [
                f"Suppose that each of these {len(groups)} cliques gives a vertex, {start}.",
                f"Then {chain.story()}.",
                outcome,
            ]
            in_order = [clique_of[v] for v in [*chain.taken, chain.emptied[0], *conflict]]
            yield Stage(
                replace(
                    cover,
                    title=f"Conflict {number} of {len(conflicts)}: try {name(first)}",
                    sentences=sentences,
                    groups=groups,
                    close_up=list({group.tag: group.vertices for group in in_order}.values()),
                    marks=_marks(chain, clique_of),
                    links=_links(moment, chain, clique_of),
                )
            )


def _struck(chain: _Chain, clique_of: dict[int, Group]) -> list[int]:
    rivals = [u for v in chain.taken[1:] for u in clique_of[v].vertices if u != v]
    return [*rivals, *chain.emptied]


def _marks(chain: _Chain, clique_of: dict[int, Group]) -> list[Mark]:
    notes = ["suppose", *(f"forced {number}" for number in range(1, len(chain.taken)))]
    return [
        *(Mark("take", "the chain", [v], note) for v, note in zip(chain.taken, notes, strict=True)),
        Mark("drop", "ruled out", _struck(chain, clique_of)),
    ]


def _links(moment: Moment, chain: _Chain, clique_of: dict[int, Group]) -> list[Link]:
    """To each vertex that is ruled out, the edge from the first of the chain that does it."""
    struck = _struck(chain, clique_of)
    return [Link("strong", "", [moment.edges_between(chain.taken, [u])[0] for u in struck])]
