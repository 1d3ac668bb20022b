"""The explanation of any step. Those that only move the search along are worded here."""

from collections import Counter
from collections.abc import Callable, Sequence

from mislab import catalog
from mislab.trace.explain.bounds import explain_bound, explain_prune
from mislab.trace.explain.choices import explain_branch
from mislab.trace.explain.model import Explanation, Link, Mark, Moment, VertexRole
from mislab.trace.explain.reductions import effect_marks, explain_reduction
from mislab.trace.explain.words import agree, count, name, names, series, sizes, spelled
from mislab.trace.replay import Step

_BASICS = "independent-set"
_BRANCHING = "branching"
_COMPONENTS = catalog.RULES["components"].lesson
#: A vertex that is a target for several reasons gets the last, and rarest, of their shapes.
_HINTS: dict[str, tuple[VertexRole, str]] = {
    "almost-funnel": ("support", "leaves a funnel"),
    "almost-unconfined": ("other", "leaves an unconfined vertex"),
    "almost-twin": ("focus", "leaves twins"),
    "articulation": ("chosen", "articulation point"),
    "almost-packing": ("candidate", "tightens a constraint"),
}
#: The most targets of one kind that a hint marks.
_MOST_HINTS = 3


def explain(moment: Moment) -> Explanation:
    """The caption and highlights of a step. A reduction's are those of its witness."""
    return _KINDS[moment.step["kind"]](moment)


def _start(moment: Moment) -> Explanation:
    trace = moment.trace
    sentences = [
        f"It has {count(len(trace.labels), 'vertex')} and {count(len(trace.edges), 'edge')}.",
        "The goal is a largest set of vertices with no edge between any two of them.",
    ]
    return Explanation("The input graph", sentences, _BASICS)


def _split(moment: Moment) -> Explanation:
    parts = moment.step["components"]
    sentences = [
        f"The graph now consists of components of {sizes(parts)}, with no edge between them.",
        "We solve each one separately, smallest first, and then put their sets together.",
    ]
    title = f"Split into {len(parts)} components"
    return Explanation(title, sentences, _COMPONENTS, groups=moment.pieces("component"))


def _component(moment: Moment) -> Explanation:
    step, component = moment.step, moment.component
    sentences = [
        "A separate search starts on this component, which has "
        f"{count(len(step['focus']), 'vertex')}.",
        "Until it ends, “taken”, “best” and “bound” refer only to this component.",
    ]
    if step["best"]:
        sentences.append(
            f"It is the last one, and must give more than {step['best']} to improve the total."
        )
    title = f"Component {component.tag}, of {len(moment.ledger.parts)} in all"
    return Explanation(title, sentences, _COMPONENTS, groups=[component])


def _solved(moment: Moment) -> Explanation:
    step, component = moment.step, moment.component
    sentences = [
        f"Its best set has {count(len(step['take']), 'vertex')}: {names(step['take'])}.",
        f"The number of vertices taken is now {step['taken']}.",
    ]
    title = f"Component {component.tag} is solved"
    return Explanation(title, sentences, _COMPONENTS, effect_marks(moment), groups=[component])


def _child(moment: Moment) -> Explanation:
    return _drop_child(moment) if moment.step["side"] == "drop" else _take_child(moment)


def _drop_child(moment: Moment) -> Explanation:
    step = moment.step
    v = step["vertex"]
    mirrors = [u for u in step["drop"] if u != v]
    sentences = [f"This branch looks for the best set without {name(v)}."]
    lesson = _BRANCHING
    if mirrors:
        lesson = catalog.RULES["mirrors"].lesson
        sentences.append(
            f"Its {agree(mirrors, 'mirror', 'mirrors')} {names(mirrors)} "
            f"{agree(mirrors, 'is', 'are')} dropped too: to beat the take branch, a set needs "
            f"two neighbours of {name(v)}, and a mirror is adjacent to one of the two."
        )
    for constraint in step.get("constraints", ()):
        why = "" if mirrors else f", or else {name(v)} could be added"
        sentences.append(
            f"New constraint: the set needs at least {spelled(constraint['at_least'])} "
            f"of the neighbours of {name(v)}{why}."
        )
    neighbours = sorted(moment.graph[v]) if len(sentences) > 1 else []
    marks = [
        Mark("support", "its neighbours", neighbours),
        Mark("other", "mirror", mirrors),
        Mark("chosen", "branching vertex", [v]),
        *effect_marks(moment),
    ]
    links = [Link("strong", "", moment.edges_between([v, *mirrors], moment.graph[v]))]
    return Explanation(f"First branch: drop {name(v)}", sentences, lesson, marks, links)


def _take_child(moment: Moment) -> Explanation:
    step = moment.step
    v = step["vertex"]
    neighbours = sorted(moment.graph[v])
    whose = agree(neighbours, "its neighbour", "its neighbours")
    removed = f", which removes {whose} {names(neighbours)}" if neighbours else ""
    sentences = [
        f"The search goes back to the graph of step {step['after']:,}.",
        f"This time {name(v)} goes into the set{removed}.",
    ]
    if step.get("constraints"):
        sentences.append(
            "New constraints: each removed neighbour must be adjacent to a second vertex of "
            "the set."
        )
    marks = [Mark("chosen", "branching vertex", [v]), *effect_marks(moment)]
    links = [Link("strong", "", [(v, u) for u in neighbours])]
    return Explanation(f"Second branch: take {name(v)}", sentences, _BRANCHING, marks, links)


def _skip(moment: Moment) -> Explanation:
    step = moment.step
    v, bound = step["vertex"], moment.trace.steps[step["after"]]["bound"]
    sentences = [
        f"At step {step['after']:,}, where we branched on {name(v)}, the bound was {bound}.",
        f"We have now found a set of size {step['best']}, so the take branch cannot give a "
        "larger one.",
    ]
    marks = [Mark("chosen", "branching vertex", [v])]
    return Explanation(f"No need to take {name(v)}", sentences, _BRANCHING, marks)


def _best(moment: Moment) -> Explanation:
    step, ledger = moment.step, moment.ledger
    size = len(step["set"])
    where = "this component" if moment.nested else "the whole graph"
    sentences = [f"Every vertex is decided, and the ones taken are an independent set of {where}."]
    if ledger.deferrals and ledger.deferrals[-1][0] > ledger.component:
        sentences.append("The choices that the rules left for later have now been made.")
    sentences.append(f"From now on, we look only for sets with more than {count(size, 'vertex')}.")
    title = f"New best{' in this component' if moment.nested else ''}: {count(size, 'vertex')}"
    return Explanation(title, sentences, _BRANCHING, [Mark("set", "in the set", step["set"])])


def _since_last_choice(steps: Sequence[Step], index: int) -> str:
    """A summary of the steps between the previous branching, if any, and step `index`."""
    start = next((i for i in range(index, 0, -1) if steps[i]["kind"] == "branch"), 0)
    kinds = Counter(step["kind"] for step in steps[start:index])
    nouns = {"reduce": "reduction", "split": "split", "prune": "prune", "best": "new best"}
    events = [count(kinds[kind], noun) for kind, noun in nouns.items() if kinds[kind]]
    since = f"since you chose {name(steps[start]['vertex'])}" if start else "so far"
    if not events:
        return f"No reduction has applied {since}."
    return f"{since[0].upper()}{since[1:]}: {series(events)}."


def _ask(moment: Moment) -> Explanation:
    sentences = [
        _since_last_choice(moment.trace.steps, moment.index),
        f"Click one of the {count(len(moment.graph), 'vertex')} left to branch on it, "
        "and try to keep the tree small.",
    ]
    title = f"Your turn: branching {moment.step['branches'] + 1}"
    return Explanation(title, sentences, _BRANCHING)


def _strongest(moment: Moment, candidates: list[int]) -> list[int]:
    """Those that rank first as max-degree ranks. In a sparse graph nearly all are candidates."""
    degree = max(map(moment.degree, candidates))
    edges = {
        v: len(moment.edges_within(moment.graph[v]))
        for v in candidates
        if moment.degree(v) == degree
    }
    fewest = min(edges.values())
    return [v for v in edges if edges[v] == fewest][:_MOST_HINTS]


def add_hints(moment: Moment, explanation: Explanation) -> None:
    """Show, at an `ask` step, what the strategies would aim at."""
    default, candidates = moment.step["default"], moment.step["candidates"]
    marks = [
        Mark(role, label, _strongest(moment, candidates[reason]))
        for reason, (role, label) in _HINTS.items()
        if candidates.get(reason)
    ]
    targets = "the best targets are marked"
    explanation.sentences.append(
        f"Max-degree would choose {name(default)}; "
        f"{targets if marks else 'the strategies see no target here'}."
    )
    explanation.marks += [*marks, Mark("default", "max-degree's choice", [default])]


def _end(moment: Moment) -> Explanation:
    step = moment.step
    size, branches = len(step["set"]), count(step["branches"], "branching")
    branches = branches if step["branches"] else "no branching"
    title = f"Done: a maximum set has {count(size, 'vertex')}"
    sentences = [f"No independent set is larger, and the search needed {branches} to prove it."]
    if not step["optimal"]:
        title = f"Stopped: {count(size, 'vertex')}, not proven optimal"
        sentences = [
            f"The search was stopped after {branches}.",
            f"A maximum set has at least {size} and at most {step['bound']} vertices.",
        ]
    if step["gap"]:
        sentences.append(f"The recording stops at step {moment.index - 1:,}.")
    return Explanation(title, sentences, _BASICS, [Mark("set", "in the set", step["set"])])


_KINDS: dict[str, Callable[[Moment], Explanation]] = {
    "start": _start,
    "reduce": explain_reduction,
    "bound": explain_bound,
    "prune": explain_prune,
    "split": _split,
    "component": _component,
    "solved": _solved,
    "branch": explain_branch,
    "child": _child,
    "skip": _skip,
    "best": _best,
    "ask": _ask,
    "end": _end,
}
