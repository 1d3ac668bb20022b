"""Exercises on the rules."""

from itertools import combinations, permutations
from random import Random

from mislab.course.exercises.small_graphs import Edge, SmallGraph, Vertex, insist, names, scatter
from mislab.course.exercises.task import Drawing, Task, Verdict, click, not_adjacent, right, wrong
from mislab.trace.explain.words import count


def domination(random: Random) -> Task:
    graph = scatter(random, 9, 15)

    def judge(v: Vertex) -> Verdict:
        private = {u: graph[u] - graph[v] - {v} for u in sorted(graph[v])}
        u = min(private, key=lambda u: len(private[u]))
        if not private[u]:
            shared = graph[u] - {v}
            text = f"{v} is adjacent to {u} and to all other neighbours of {u} ({names(shared)})."
            return right(
                f"{text} So {u} can replace {v} in any set.",
                focus=[u],
                support=shared,
                strong=graph.spokes([u, v], to={u, *shared}),
            )
        w = min(private[u])
        text = (
            f"No neighbour of {v} fits the rule. For example, {u} fails because of its neighbour "
            f"{w}"
        )
        return not_adjacent(text, (v, w), focus=[u], fault=[w], strong=[(v, u), (u, w)])

    return click(graph, "Click a vertex that domination can drop.", judge)


def fold(random: Random) -> Task:
    graph = scatter(random, 10, 21, least=3, crossings=4)

    def judge(a: Vertex, b: Vertex) -> Verdict:
        cut = (a, b)
        rest = graph.without(edge=cut)
        for v in cut:
            if len(rest[v]) == 2:
                outcome = "They are not adjacent, so the rule merges the three."
                if rest.edges(rest[v]):
                    outcome = f"They are adjacent, so the rule takes {v}."
                text = f"Now {v} has just two neighbours, {names(rest[v])}. {outcome}"
                return right(
                    text, removed=[cut], focus=[v], support=rest[v], strong=rest.spokes([v])
                )
        text = f"That leaves {a} with {len(rest[a])} neighbours and {b} with {len(rest[b])}."
        drawing = Drawing(removed=[cut], strong=rest.spokes(cut), notes=rest.degrees(a, b))
        return wrong(f"{text} The rule needs a vertex with exactly two.", **drawing)

    return click(
        graph, "Click an edge to delete, so that the fold rule applies.", judge, kind="edge"
    )


def twin(random: Random) -> Task:
    graph = scatter(random, 11, 19, plant="ua ub uc va vb vc", sealed="uv", crossings=4)

    def judge(u: Vertex, v: Vertex) -> Verdict:
        shared = graph[u] & graph[v]
        drawing = Drawing(support=shared, strong=graph.spokes([u, v], to=shared))
        if v in graph[u]:
            text = f"{u} and {v} are adjacent, and twins are never adjacent."
            return wrong(text, culprit=[(u, v)])
        if odd := graph[u] ^ graph[v]:
            w = min(odd)
            has, lacks = (u, v) if w in graph[u] else (v, u)
            drawing |= Drawing(fault=[w], culprit=[(has, w)])
            return not_adjacent(f"Only {has} has {w} as a neighbour", (lacks, w), **drawing)
        if len(shared) != 3:
            return wrong(f"They have {len(shared)} neighbours, but twins have three.", **drawing)
        outcome = "No two of those are adjacent, so the rule merges all five."
        if inner := graph.edges(shared):
            outcome = f"{names(inner[0])} are adjacent, so the rule takes both twins."
        return right(f"Both have exactly the neighbours {names(shared)}. {outcome}", **drawing)

    return click(graph, "Click two vertices that are twins.", judge, 2)


def funnel(random: Random) -> Task:
    graph = scatter(random, 10, 17, least=3, crossings=3)

    def judge(a: Vertex, b: Vertex) -> Verdict:
        if b not in graph[a]:
            return not_adjacent("A funnel needs an edge between its two vertices", (a, b))
        gaps = []
        for v, u in ((a, b), (b, a)):
            others = graph[v] - {u}
            if not graph.gaps(others):
                text = f"Apart from {u}, the neighbours of {v} are a clique: {names(others)}."
                return right(text, support=others, strong=graph.edges({v, *others}))
            gaps.append(graph.gaps(others)[0])
        text = (
            f"The other neighbours of {a} are not a clique, because {names(gaps[0])} are not "
            f"adjacent. The other neighbours of {b} are not a clique either, because "
            f"{names(gaps[1])} are not adjacent."
        )
        spokes = [*graph.spokes([a], to=gaps[0]), *graph.spokes([b], to=gaps[1])]
        return wrong(text, fault={*gaps[0], *gaps[1]}, missing=gaps, strong=spokes)

    prompt = (
        "Click two adjacent vertices that form a funnel. For one of the two, all its other "
        "neighbours must be a clique."
    )
    task = click(graph, prompt, judge, 2)
    insist(sum(verdict.right for verdict in task.verdicts.values()) <= 6)
    return task


def desk(random: Random) -> Task:
    graph = scatter(random, 9, 13, plant="ab bc cd da")
    fitting = combinations((v for v in graph if len(graph[v]) in (3, 4)), 4)
    squares = (group for group in fitting if all(len(graph[v] & {*group}) == 2 for v in group))
    insist(any(_judge_desk(graph, *corners).right for corners in squares))
    prompt = "Click the four corners of a desk."
    return click(graph, prompt, lambda *corners: _judge_desk(graph, *corners), 4)


def _judge_desk(graph: SmallGraph, *corners: Vertex) -> Verdict:
    def sides(order: tuple[Vertex, ...]) -> list[Edge]:
        return list(zip(order, (*order[1:], order[0]), strict=True))

    ring = max(permutations(corners), key=lambda o: sum(v in graph[u] for u, v in sides(o)))
    square = [(u, v) for u, v in sides(ring) if v in graph[u]]
    if gaps := [side for side in sides(ring) if side not in square]:
        return not_adjacent("These four do not form a cycle", gaps[0], strong=square)
    pairs = [(ring[0], ring[2]), (ring[1], ring[3])]
    if diagonals := [(u, v) for u, v in pairs if v in graph[u]]:
        text = f"The square has a diagonal: {names(diagonals[0])} are adjacent."
        return wrong(text, strong=square, culprit=diagonals)
    for v in corners:
        if len(graph[v]) not in (3, 4):
            text = f"{v} has degree {len(graph[v])}, but a corner needs degree 3 or 4."
            return wrong(text, strong=square, fault=[v], notes=graph.degrees(v))
    outer = [graph.around(pair).difference(corners) for pair in pairs]
    if shared := outer[0] & outer[1]:
        text = f"Both pairs of opposite corners are adjacent to {names(shared)}."
        return wrong(text, strong=square, fault=shared, culprit=graph.spokes(shared, to=corners))
    for pair, beyond in zip(pairs, outer, strict=True):
        if len(beyond) > 2:
            text = f"{names(pair)} have more than two outer neighbours: {names(beyond)}."
            return wrong(text, strong=square, fault=beyond, culprit=graph.spokes(pair, to=beyond))
    text = (
        f"Outside the square, {names(pairs[0])} are adjacent only to {names(outer[0])}. The "
        f"corners {names(pairs[1])} are adjacent only to {names(outer[1])}."
    )
    return right(text, strong=square, parts={"piece": [sorted(beyond) for beyond in outer]})


def children(graph: SmallGraph, members: set[Vertex]) -> dict[Vertex, set[Vertex]]:
    """Each child of the set S, with its outside neighbours."""
    near = graph.around(members)
    return {u: graph[u] - near - members for u in sorted(near) if len(graph[u] & members) == 1}


def grow(graph: SmallGraph, v: Vertex) -> tuple[set[Vertex], Vertex | None]:
    """S as far as it grows from v, and the child that makes v unconfined, if there is one."""
    members = {v}
    while outside := children(graph, members):
        child = min(outside, key=lambda u: len(outside[u]))
        if len(outside[child]) != 1:
            return members, None if outside[child] else child
        members |= outside[child]
    return members, None


def unconfined(random: Random) -> Task:
    graph = scatter(random, 10, 16)
    v = random.choice(list(graph))
    outside = children(graph, {v})
    insist(len(outside) > 2 and all(outside.values()) and grow(graph, v)[1] is not None)
    tested = Drawing(focus=[v], notes={v: "S"})

    def judge(w: Vertex) -> Verdict:
        if w == v:
            return wrong(f"{v} is in S already.", **tested)
        if w in outside:
            text = f"{w} is a child of S. Only an outside neighbour of a child can join S."
            return wrong(text, focus=[v], culprit=[(v, w)], notes={v: "S", w: "child"})
        if not (parents := [u for u in outside if w in outside[u]]):
            text = f"{w} is outside, but it is not adjacent to any child ({names(outside)})."
            return wrong(text, focus=[v], support=list(outside), culprit=graph.spokes([w]))
        child = min(parents, key=lambda u: len(outside[u]))
        drawing = Drawing(focus=[v], support=[child], notes={v: "S", child: "child"})
        drawing["strong"] = [(v, child), (child, w)]
        if others := outside[child] - {w}:
            text = (
                f"{w} can join S only if a child has no other outside neighbour. But the child "
                f"{child} also has {names(others)}."
            )
            drawing |= Drawing(fault=others, culprit=graph.spokes([child], to=others))
            return wrong(text, **drawing)
        text = f"{w} is the only outside neighbour of the child {child}. If you continue, "
        return right(f"{text}a child has none left. So {v} is unconfined.", **drawing)

    prompt = f"The rule tests {v}, so S starts with just {v}. Click a vertex that can join S next."
    return click(graph, prompt, judge, facts={"v": v}, **tested)


def crown(random: Random) -> Task:
    graph = scatter(random, 9, 13, plant="da db eb ec fa fc", sealed="abc", crossings=3)

    def judge(*group: Vertex) -> Verdict:
        if inner := graph.edges(group):
            return wrong(
                f"A crown is independent, but {names(inner[0])} are adjacent.", culprit=inner
            )
        heads = sorted(graph.around(group))
        for partners in permutations(group, len(heads)):
            pairs = list(zip(heads, partners, strict=True))
            if all(v in graph[u] for u, v in pairs):
                paired = ", ".join(f"{u} with {v}" for u, v in pairs)
                text = f"No two are adjacent, and each neighbour gets a partner: {paired}."
                return right(text, support=heads, strong=pairs)
        crowd, partners = next(
            (crowd, partners)
            for size in range(2, len(heads) + 1)
            for crowd in combinations(heads, size)
            if len(partners := tuple(graph.around(crowd).intersection(group))) < size
        )
        text = (
            f"The neighbours {names(crowd)} each need a different partner in the crown. But there "
            f"{'is' if len(partners) == 1 else 'are'} only {names(partners)} for them."
        )
        return wrong(text, support=heads, fault=crowd, culprit=graph.spokes(crowd, to=group))

    return click(graph, "Click three vertices that together are a crown.", judge, 3)


def mirrors(random: Random) -> Task:
    graph = scatter(random, 10, 17, crossings=3)
    v = random.choice(list(graph))
    far = graph.around(graph[v]) - {v}
    insist(len(graph[v]) > 2 and sum(bool(graph.gaps(graph[v] - graph[w])) for w in far) > 1)

    def judge(w: Vertex) -> Verdict:
        if w == v:
            return wrong(f"{v} cannot be its own mirror.", focus=[v])
        if w in graph[v]:
            return wrong(f"A mirror must not be adjacent to {v}.", focus=[v], culprit=[(v, w)])
        if w not in far:
            text = f"{w} shares no neighbour with {v}."
            return wrong(text, focus=[v], support=graph[v], culprit=graph.spokes([w]))
        rest = graph[v] - graph[w]
        drawing = Drawing(focus=[v], support=rest, strong=graph.edges({v, *rest}))
        if gaps := graph.gaps(rest):
            text = f"The neighbours of {v} that are not adjacent to {w} must be a clique"
            return not_adjacent(text, gaps[0], **drawing)
        if not rest:
            return right(f"Every neighbour of {v} is adjacent to {w}.", focus=[v], support=graph[v])
        text = f"The neighbours of {v} that are not adjacent to {w} form a clique: {names(rest)}."
        return right(text, **drawing)

    prompt = f"The solver branches on {v}. Click a mirror of {v}."
    return click(graph, prompt, judge, facts={"v": v}, focus=[v])


def ruled_out(graph: SmallGraph, members: set[Vertex], needed: int) -> list[Vertex]:
    """The vertices that are next to so many members that too few would be left."""
    return [u for u in graph if len(members - graph[u]) < needed]


def packing(random: Random) -> Task:
    graph = scatter(random, 10, 16)
    members, needed = set(random.sample(list(graph), 4)), random.choice((2, 3))
    insist(len(graph.edges(members)) <= 1)

    def judge(u: Vertex) -> Verdict:
        blocked, left = members & graph[u], members - graph[u]
        drawing = Drawing(support=left, fault=blocked, culprit=graph.spokes([u], to=blocked))
        text = f"Taking {u} deletes {names(blocked) if blocked else 'no member'}"
        if u in ruled_out(graph, members, needed):
            return right(f"{text}. That leaves {len(left)}, but {needed} are needed.", **drawing)
        return wrong(
            f"{text}. That leaves {count(len(left), 'member')}, which is enough.", **drawing
        )

    prompt = (
        f"A constraint says that at least {needed} of {names(members)} are in the set. Click a "
        "vertex that the rule drops."
    )
    facts = {"members": members, "at_least": needed}
    return click(graph, prompt, judge, facts=facts, support=members)
