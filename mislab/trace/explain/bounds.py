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
    explanation.title = f"Bound: at most {min(total, step['bound'])}, so go on"
    explanation.sentences.append(f"{_sum(moment)}, which is more than {_target(moment)}.")
    if step["bound"] < total:
        del explanation.sentences[1:-1]  # An example gives way.
        explanation.sentences.append(
            f"The tighter bound of {step['bound']} from above still holds."
        )
    return explanation


def explain_prune(moment: Moment) -> Explanation:
    step = moment.step
    if step["cause"] == "constraint":
        return _broken_constraint(moment)
    if step["cause"] == "bound":
        explanation = _proof(moment)
        explanation.title = f"Prune: at most {step['taken'] + step['value']} here"
        explanation.sentences.append(f"{_sum(moment)}, which cannot beat {_target(moment)}.")
        return explanation
    if step["cause"] == "inherited":
        sentence = (
            f"The bound here is already {step['bound']}, which cannot beat {_target(moment)}."
        )
        return Explanation(f"Prune: at most {step['bound']} here", [sentence], _LESSON)
    if not moment.trace.labels:
        sentence = "There is nothing to search: its only independent set is the empty one."
        return Explanation("The graph has no vertices", [sentence], "independent-set")
    if step["cause"] == "exhausted":
        sentence = f"No vertex is left, and {step['taken']} taken cannot beat {_target(moment)}."
        return Explanation("Prune: no better than before", [sentence], _LESSON)
    component = moment.component
    sentence = (
        f"Component {component.tag} has no set large enough for the total "
        f"to beat {_target(moment)}."
    )
    lesson = catalog.RULES["components"].lesson
    return Explanation("Prune: a component falls short", [sentence], lesson, groups=[component])


def _target(moment: Moment) -> str:
    best = moment.step["best"]
    return f"this component's target of {best}" if moment.nested else f"the best so far, {best}"


def _sum(moment: Moment) -> str:
    taken, value = moment.step["taken"], moment.step["value"]
    return f"{taken} taken + {value} = {taken + value}"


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
        f"What is left is covered by {' and '.join(parts) or 'nothing'}, and a set holds at most "
        f"{' and '.join(shares) or 'nothing'}: {step['value']} in all."
    )
    return Explanation("", [sentence], "", groups=groups)


def _fractional_matching(moment: Moment) -> Explanation:
    """Each pair of the witness is half an edge, and no vertex is in more than two pairs."""
    pairs = moment.step["witness"]["matching"]
    halves = Counter((min(pair), max(pair)) for pair in pairs)
    weight = f"{len(pairs) // 2 or ''}½" if len(pairs) % 2 else len(pairs) // 2
    sentence = (
        f"The marked edges weigh {weight} in all and at most 1 at any vertex, and each has an end "
        f"outside the set, so at most {moment.step['value']} of the "
        f"{count(len(moment.graph), 'vertex')} left can be in it."
    )
    links = [
        Link("clique", "weight 1", [edge for edge, times in halves.items() if times == 2]),
        Link("half", "weight ½", [edge for edge, times in halves.items() if times == 1]),
    ]
    return Explanation("", [sentence], "", links=links)


def _broken_constraint(moment: Moment) -> Explanation:
    witness = moment.step["witness"]
    demand, marks, links = constraints.describe(moment)
    if "edge" in witness:
        obstacle = f"But {names(witness['edge'])} are adjacent."
        links.append(Link("culprit", "cannot both be taken", [witness["edge"]]))
    else:
        left = len(witness["members"])
        obstacle = f"But {f'only {left}' if left else 'none'} {'are' if left > 1 else 'is'} left."
    closing = "Any set from here is matched or beaten in another branch."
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
        clique = agree(self.emptied, "{}, a clique of one", "the whole clique {}")
        return f"{name(first)} {forces}rules out {clique.format(names(self.emptied))}"


def _conflicts(moment: Moment) -> Explanation:
    """The cover, with a chain of its smallest conflict. Its stages go through every chain."""
    step, cover = moment.step, _cover(moment)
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
