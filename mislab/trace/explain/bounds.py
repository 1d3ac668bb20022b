"""Upper bounds with the covers that prove them, and every reason to give a node up."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from mislab import catalog
from mislab.trace.explain import constraints
from mislab.trace.explain.conflicts import add_conflicts
from mislab.trace.explain.model import Explanation, Group, Link, Moment
from mislab.trace.explain.words import count, names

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


def _conflicts(moment: Moment) -> Explanation:
    return add_conflicts(moment, _cover(moment))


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


_BOUNDS: dict[str, Callable[[Moment], Explanation]] = {
    "clique-cover": _cover,
    "lp": _fractional_matching,
    "cycle-cover": _cover,
    "clique-conflicts": _conflicts,
}
