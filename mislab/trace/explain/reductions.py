"""Why each reduction applies (its witness), and what it does (its effects)."""

from collections.abc import Callable, Sequence
from itertools import product

from mislab import catalog
from mislab.trace.explain import constraints
from mislab.trace.explain.model import Edge, Explanation, Link, Mark, Moment
from mislab.trace.explain.words import agree, count, name, names


def explain_reduction(moment: Moment) -> Explanation:
    return _RULES[moment.step["rule"]](moment)


def effect_marks(moment: Moment) -> list[Mark]:
    """What the step takes, drops, and leaves to be decided later."""
    step = moment.step
    defer = step.get("defer", {})
    return [
        Mark("take", "taken", step.get("take", [])),
        Mark("drop", "dropped", step.get("drop", [])),
        Mark("defer", "decided later", [*defer.get("miss", []), *defer.get("hit", [])]),
    ]


def new_edges(moment: Moment) -> list[Edge]:
    """The edges that the step adds."""
    these, those = moment.step.get("join", ([], []))
    return [(u, v) for u, v in product(these, those) if v not in moment.graph[u]]


def chain_highlights(moment: Moment) -> tuple[list[int], list[Mark], list[Link]]:
    """The set S of an unconfined or almost-unconfined witness, and how it grew."""
    witness = moment.step["witness"]
    v, child, chain = witness["v"], witness["child"], witness["chain"]
    members = [v, *(outside for _, outside in chain)]
    growth = [
        edge
        for length, (earlier, outside) in enumerate(chain, 1)
        for edge in [*moment.edges_between([earlier], members[:length]), (earlier, outside)]
    ]
    marks = [
        *(
            Mark("other", "child of S", [earlier], f"child {number}")
            for number, (earlier, _) in enumerate(chain, 1)
        ),
        Mark("support", "rest of the set S", members[1:], "in S"),
        Mark("focus", "tested vertex", [v], "in S"),
        Mark("other", "child of S", [child], "last child" if chain else "child"),
    ]
    links = [
        Link("half", "how S grew", growth),
        Link("strong", "", [(child, u) for u in sorted(moment.graph[child])]),
    ]
    return members, marks, links


def _explanation(
    moment: Moment, action: str, sentences: list[str], marks: list[Mark], links: list[Link]
) -> Explanation:
    entry = catalog.RULES[moment.step["rule"]]
    return Explanation(f"{entry.title}: {action}", sentences, entry.lesson, marks, links)


def _degree_one(moment: Moment) -> Explanation:
    v = moment.step["witness"]["v"]
    neighbours = list(moment.graph[v])
    sentences = [
        f"Vertex {name(v)} has no neighbour left, so taking it costs nothing.",
        "The degree-one rule covers this case too.",
    ]
    if neighbours:
        u = name(neighbours[0])
        sentences = [
            f"Vertex {name(v)} has only one neighbour, {u}.",
            f"In any set that contains {u}, we can replace {u} by {name(v)}, so we take "
            f"{name(v)} and drop {u}.",
        ]
    marks = [
        Mark("focus", f"degree {len(neighbours)}", [v]),
        Mark("support", "its neighbour", neighbours),
    ]
    links = [Link("strong", "", moment.edges_between([v], neighbours))]
    explanation = _explanation(moment, f"take {name(v)}", sentences, marks, links)
    if not neighbours:
        explanation.title = f"Degree zero: take {name(v)}"
    return explanation


def _domination(moment: Moment) -> Explanation:
    v, u = moment.step["witness"]["v"], moment.step["witness"]["u"]
    shared = sorted(moment.graph[u] - {v})
    sentences = [
        f"Vertex {name(v)} is adjacent to {name(u)} and to every other neighbour of "
        f"{name(u)}: {names(shared)}."
        if shared
        else f"Vertex {name(v)} is the only neighbour of {name(u)}.",
        f"In any set that contains {name(v)}, we can replace {name(v)} by {name(u)}, so we "
        f"drop {name(v)}.",
    ]
    marks = [
        Mark("focus", "not needed", [v]),
        Mark("other", "can replace it", [u]),
        Mark("support", "adjacent to both", shared),
    ]
    links = [Link("strong", "", [(u, v), *moment.edges_between([u, v], shared)])]
    return _explanation(moment, f"drop {name(v)}", sentences, marks, links)


def _unconfined(moment: Moment) -> Explanation:
    v, child = moment.step["witness"]["v"], moment.step["witness"]["child"]
    members, marks, links = chain_highlights(moment)
    (parent,) = moment.graph[child].intersection(members)
    forced, keeps = "", f"{name(v)} keeps"
    if members[1:]:
        forced = f", which forces {names(members[1:])} (marked “in S”) to be there too"
        keeps = "the vertices in S keep"
    sentences = [
        f"Suppose that {name(v)} is in every maximum set{forced}.",
        f"But {name(child)} could replace {name(parent)}, because {keeps} all other neighbours "
        f"of {name(child)} out of the set.",
        f"So some maximum set does not contain {name(v)}, and we drop it.",
    ]
    return _explanation(moment, f"drop {name(v)}", sentences, marks, links)


def _lp(moment: Moment) -> Explanation:
    crown, pairs = moment.step["take"], moment.step["witness"]["matching"]
    heads = [dropped for dropped, _ in pairs]
    sentences = [f"{names(crown)} {agree(crown, 'has', 'have')} no neighbour left."]
    if pairs:
        sentences = [
            f"The crown, {names(crown)}, is an independent set.",
            "Each neighbour of the crown is paired with a different vertex of the crown.",
            "A set contains at most one vertex of each pair, so taking the whole crown loses "
            "nothing.",
        ]
    marks = [Mark("focus", "crown", crown), Mark("support", "its neighbours", heads)]
    links = [Link("clique", "pair", pairs)]
    return _explanation(moment, f"take {count(len(crown), 'vertex')}", sentences, marks, links)


def _packing(moment: Moment) -> Explanation:
    witness = moment.step["witness"]
    members = witness["members"]
    demand, marks, links = constraints.describe(moment)
    if "u" not in witness:
        taken = agree(members, "it", "them")
        sentences = [f"{demand}.", f"There is no other way to meet it, so we take {taken}."]
        return _explanation(moment, f"take {names(members)}", sentences, marks, links)
    u = witness["u"]
    blocked = moment.edges_between([u], members)
    left = len(members) - len(blocked)
    sentences = [
        f"{demand}.",
        f"Taking {name(u)} would leave {f'only {left}' if left else 'none'} of them, "
        f"so {name(u)} is dropped.",
    ]
    marks.append(Mark("focus", "removes too many", [u]))
    links.append(Link("strong", "", blocked))
    return _explanation(moment, f"drop {name(u)}", sentences, marks, links)


def _merger(moment: Moment, centre: Sequence[int]) -> list[str]:
    defer = moment.step["defer"]
    parts = [*defer["test"], *defer["hit"]]
    return [
        f"So some maximum set contains either {agree(centre, names(centre), 'the twins')}, or "
        f"{'both' if len(parts) == 2 else 'all three'} neighbours.",
        f"We count {len(centre)} for the set and merge all "
        f"{'three' if len(parts) == 2 else 'five'}: from now on, taking {name(parts[0])} "
        f"means taking {names(parts)}.",
    ]


def _fold(moment: Moment) -> Explanation:
    v, a, b = (moment.step["witness"][key] for key in "vab")
    opening = f"Vertex {name(v)} has just two neighbours, {names([a, b])}, and they are"
    marks = [Mark("focus", "degree 2", [v]), Mark("support", "its neighbours", [a, b])]
    links = [Link("strong", "", moment.edges_within([v, a, b]))]
    if "defer" in moment.step:
        sentences = [f"{opening} not adjacent.", *_merger(moment, [v])]
        return _explanation(moment, f"merge {names([v, a, b])}", sentences, marks, links)
    sentences = [
        f"{opening} adjacent.",
        f"A set contains at most one of the three, and {name(v)} is a safe choice because it "
        "has no other neighbours.",
    ]
    return _explanation(moment, f"take {name(v)}", sentences, marks, links)


def _twin(moment: Moment) -> Explanation:
    witness = moment.step["witness"]
    twins, shared = [witness["u"], witness["v"]], witness["shared"]
    opening = f"{names(twins)} have the same three neighbours, {names(shared)}"
    inner = moment.edges_within(shared)
    marks = [Mark("focus", "twins", twins), Mark("support", "shared neighbours", shared)]
    links = [
        Link("strong", "", moment.edges_between(twins, shared)),
        Link("clique", "edge among them", inner),
    ]
    if "defer" in moment.step:
        sentences = [f"{opening}, with no edge among them.", *_merger(moment, twins)]
        action = "merge five vertices"
        return _explanation(moment, action, sentences, marks, links)
    sentences = [
        f"{opening}.",
        f"{names(inner[0])} are adjacent, so a set contains at most two of the three, and the "
        "twins can replace those.",
    ]
    return _explanation(moment, f"take {names(twins)}", sentences, marks, links)


def _at_the_end(moment: Moment, choice: str) -> str:
    """How a choice that is put off stays possible."""
    added = new_edges(moment)
    if not added:
        return f"At the end, {choice} is added to the set."
    edges = agree(added, "The new edge makes", f"The {len(added)} new edges make")
    return f"{edges} sure that {choice} can be added at the end."


def _funnel(moment: Moment) -> Explanation:
    u, v, clique = (moment.step["witness"][key] for key in ("u", "v", "clique"))
    rest = f"the neighbours of {name(v)} form a clique: {names(clique)}"
    if len(clique) == 1:
        rest = f"the only neighbour of {name(v)} is {names(clique)}"
    elif not clique:
        rest = f"{name(v)} has no neighbour"
    dropped = moment.step.get("drop", [])
    common = f" and their common {agree(dropped, 'neighbour', 'neighbours')}" if dropped else ""
    sentences = [
        f"Apart from {name(u)}, {rest}.",
        f"So some maximum set contains either {name(v)} or {name(u)}: we count one vertex now, "
        f"and remove both{common}.",
        _at_the_end(moment, "one of the two"),
    ]
    marks = [Mark("focus", "the pair", [u, v]), Mark("support", "clique", clique)]
    links = [
        Link("strong", "", moment.edges_between([v], [u, *clique])),
        Link("clique", "clique edge", moment.edges_within(clique)),
    ]
    return _explanation(moment, f"either {name(v)} or {name(u)}", sentences, marks, links)


def _desk(moment: Moment) -> Explanation:
    a, b = moment.step["witness"]["a"], moment.step["witness"]["b"]
    sentences = [
        f"{names([*a, *b])} form a desk: a square in which each pair of opposite corners has "
        "at most two outer neighbours.",
        "So some maximum set contains a whole pair: we count two vertices now, and remove the "
        "square.",
        _at_the_end(moment, "one pair"),
    ]
    marks = [Mark("focus", "one pair", a), Mark("support", "the other pair", b)]
    outer = [(v, u) for v in [*a, *b] for u in sorted(moment.graph[v].difference(a, b))]
    links = [Link("clique", "the square", moment.edges_between(a, b)), Link("strong", "", outer)]
    return _explanation(moment, f"either {names(a)}, or {names(b)}", sentences, marks, links)


_RULES: dict[str, Callable[[Moment], Explanation]] = {
    "degree-one": _degree_one,
    "domination": _domination,
    "unconfined": _unconfined,
    "lp": _lp,
    "packing": _packing,
    "fold": _fold,
    "twin": _twin,
    "funnel": _funnel,
    "desk": _desk,
}
