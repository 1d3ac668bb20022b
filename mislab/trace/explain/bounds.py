"""Upper bounds with the covers that prove them, and every reason to give a node up."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from mislab import catalog
from mislab.trace.explain import constraints
from mislab.trace.explain.model import Explanation, Group, Link, Mark, Moment, Stage
from mislab.trace.explain.words import agree, count, name, names

_LESSON = catalog.BOUNDS["clique-cover"].lesson


def explain_bound(moment: Moment) -> Explanation:
    step = moment.step
    total = step["taken"] + step["value"]
    explanation = _proof(moment)
    explanation.title = f"Bound: at most {min(total, step['bound'])}, so the search goes on"
    verdict = "which is"
    if step["bound"] < total:
        verdict = f"but an earlier bound of {step['bound']} still holds, and is"
        if explanation.stages:
            del explanation.sentences[1:]  # The example gives way.
    explanation.sentences.append(f"{_sum(moment)}, {verdict} more than {_target(moment)}.")
    return explanation


def explain_prune(moment: Moment) -> Explanation:
    step = moment.step
    if step["cause"] == "constraint":
        return _broken_constraint(moment)
    if step["cause"] == "bound":
        explanation = _proof(moment)
        explanation.title = f"Prune: at most {step['taken'] + step['value']} here"
        explanation.sentences.append(f"{_sum(moment)}, which is not more than {_target(moment)}.")
        return explanation
    if step["cause"] == "inherited":
        sentence = (
            f"An earlier bound of {step['bound']} still holds, and is not more than "
            f"{_target(moment)}."
        )
        return Explanation(f"Prune: at most {step['bound']} here", [sentence], _LESSON)
    if not moment.trace.labels:
        sentence = "There is nothing to search: its only independent set is the empty one."
        return Explanation("The graph has no vertices", [sentence], "independent-set")
    if step["cause"] == "exhausted":
        sentence = (
            f"No vertex is left, and the number taken, {step['taken']}, is not more than "
            f"{_target(moment)}."
        )
        return Explanation("Prune: no better than before", [sentence], _LESSON)
    component = moment.component
    sentence = (
        f"Component {component.tag} has no set that is large enough to make the total more "
        f"than {_target(moment)}."
    )
    lesson = catalog.RULES["components"].lesson
    return Explanation(
        "Prune: a component's set is too small", [sentence], lesson, groups=[component]
    )


def _target(moment: Moment) -> str:
    best = moment.step["best"]
    return f"the size to beat here, {best}" if moment.nested else f"the best so far, {best}"


def _sum(moment: Moment) -> str:
    taken, value = moment.step["taken"], moment.step["value"]
    return f"That gives {taken} taken + {value} = {taken + value}"


def _proof(moment: Moment) -> Explanation:
    """The sentence and the picture that show the bound on what remains; the title is left open."""
    method = moment.step["method"]
    entry, proof = catalog.BOUNDS[method], _BOUNDS[method](moment)
    return replace(proof, lesson=entry.lesson, is_from_paper=entry.is_from_paper)


def _cover(moment: Moment) -> Explanation:
    step = moment.step
    cliques, cycles = step["witness"]["cliques"], step["witness"].get("cycles", [])
    groups = [
        Group("clique", "clique: at most 1", moment.tag(tag), clique, moment.edges_within(clique))
        for tag, clique in enumerate(cliques)
    ]
    for tag, cycle in enumerate(cycles, len(cliques)):
        edges = list(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
        groups.append(Group("cycle", "cycle: at most half", moment.tag(tag), cycle, edges))
    parts = [count(len(p), noun) for p, noun in ((cycles, "cycle"), (cliques, "clique")) if p]
    shares = ["half of each cycle (rounded down)"] * bool(cycles)
    shares += ["one vertex of each clique"] * bool(cliques)
    sentence = (
        f"The remaining graph is covered by {' and '.join(parts) or 'nothing'}, and a set has "
        f"at most {' and '.join(shares) or 'nothing'}: {step['value']} in all."
    )
    return Explanation("", [sentence], "", groups=groups)


def _fractional_matching(moment: Moment) -> Explanation:
    """Each pair of the witness is half an edge, and no vertex is in more than two pairs."""
    pairs = moment.step["witness"]["matching"]
    halves = Counter((min(pair), max(pair)) for pair in pairs)
    weight = f"{len(pairs) // 2 or ''}½" if len(pairs) % 2 else len(pairs) // 2
    left, value = len(moment.graph), moment.step["value"]
    sentences = [
        f"The marked edges have a total weight of {weight}, with at most 1 at any vertex.",
        f"Each has an end outside the set, so at least {left - value} of the "
        f"{count(left, 'vertex')} must stay out, which leaves {value}.",
    ]
    links = [
        Link("clique", "weight 1", [edge for edge, times in halves.items() if times == 2]),
        Link("half", "weight ½", [edge for edge, times in halves.items() if times == 1]),
    ]
    return Explanation("", sentences, "", links=links)


def _broken_constraint(moment: Moment) -> Explanation:
    witness = moment.step["witness"]
    demand, marks, links = constraints.describe(moment)
    if "edge" in witness:
        obstacle = f"But {names(witness['edge'])} are adjacent."
        links.append(Link("culprit", "cannot both be taken", [witness["edge"]]))
    else:
        left = len(witness["members"])
        obstacle = f"But {f'only {left}' if left else 'none'} {'are' if left > 1 else 'is'} left."
    closing = "For every set here, another branch has one that is at least as large."
    lesson = catalog.RULES["packing"].lesson
    title = "Prune: a constraint cannot be met"
    return Explanation(title, [f"{demand}.", obstacle, closing], lesson, marks, links)


@dataclass(frozen=True)
class _Chain:
    """Why a vertex of a conflict fails: what it forces, and the clique that then runs empty."""

    #: The first is supposed, and each later one is the last that is left of its clique.
    taken: Sequence[int]
    emptied: Sequence[int]

    def story(self) -> str:
        first, *forced = self.taken
        forces = f"forces {names(forced)}, and so " if forced else ""
        clique = agree(self.emptied, "the clique of just {}", "the whole clique {}")
        return f"{name(first)} {forces}excludes {clique.format(names(self.emptied))}"


def _conflicts(moment: Moment) -> Explanation:
    """The cover, with a chain of its smallest conflict. Its stages go through every chain."""
    step, cover = moment.step, _cover(moment)
    conflicts = sorted(step["witness"]["conflicts"], key=len)
    if not conflicts:
        return cover
    stages = list(_stages(moment, cover, conflicts))
    example = stages[0].explanation
    which = f"each of {len(conflicts)} groups" if conflicts[1:] else "one group"
    sentences = [
        f"The graph is covered by {count(len(cover.groups), 'clique')}, but in {which} of "
        f"them, one clique must stay unused, which leaves {step['value']}.",
        f"For example, taking {_chains(moment, conflicts[0])[0].story()}.",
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
                start = f"and start with {name(first)}, which is alone in its clique"
            outcome = f"So {name(first)} fails, and the next vertex of its clique is tried."
            if tried == len(chains):
                outcome = (
                    "Its clique has no other vertex to try, so these cliques give at most "
                    f"{len(groups) - 1}."
                )
            sentences = [
                f"Suppose that each of these {len(groups)} cliques gives a vertex, {start}.",
                f"Taking {chain.story()}.",
                outcome,
            ]
            in_order = [clique_of[v] for v in [*chain.taken, chain.emptied[0], *conflict]]
            close_up = list({group.tag: group.vertices for group in in_order}.values())
            title = f"Conflict {number} of {len(conflicts)}: try {name(first)}"
            marks, links = _chain_highlights(moment, chain, clique_of)
            yield Stage(Explanation(title, sentences, cover.lesson, marks, links, groups, close_up))


def _chain_highlights(
    moment: Moment, chain: _Chain, clique_of: dict[int, Group]
) -> tuple[list[Mark], list[Link]]:
    """Each vertex that is ruled out gets the edge from the first of the chain that does it."""
    rivals = [u for v in chain.taken[1:] for u in clique_of[v].vertices if u != v]
    struck = [*rivals, *chain.emptied]
    notes = ["suppose", *(f"forced {number}" for number in range(1, len(chain.taken)))]
    marks = [
        *(Mark("take", "the chain", [v], note) for v, note in zip(chain.taken, notes, strict=True)),
        Mark("drop", "ruled out", struck),
    ]
    return marks, [Link("strong", "", [moment.edges_between(chain.taken, [u])[0] for u in struck])]


_BOUNDS: dict[str, Callable[[Moment], Explanation]] = {
    "clique-cover": _cover,
    "lp": _fractional_matching,
    "cycle-cover": _cover,
    "clique-conflicts": _conflicts,
}
