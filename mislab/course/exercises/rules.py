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
            text = f"{v} is next to {u} and to all its other neighbours ({names(shared)})."
            return right(
                f"{text} So {u} can replace {v} in any set.",
                focus=[u],
                support=shared,
                strong=graph.spokes([u, v], to={u, *shared}),
            )
        w = min(private[u])
        text = f"Each neighbour of {v} has a neighbour that {v} lacks. For one, {u} has {w}"
        return not_adjacent(text, (v, w), focus=[u], fault=[w], strong=[(v, u), (u, w)])

    return click(graph, "Click a vertex that domination can drop.", judge)


def fold(random: Random) -> Task:
    graph = scatter(random, 10, 21, least=3, crossings=4)

    def judge(a: Vertex, b: Vertex) -> Verdict:
        cut = (a, b)
        rest = graph.without(edge=cut)
        for v in cut:
            if len(rest[v]) == 2:
                outcome = "They are not adjacent, so the three merge."
                if rest.edges(rest[v]):
                    outcome = f"They are adjacent, so the rule takes {v}."
                text = f"Now {v} has just two neighbours, {names(rest[v])}. {outcome}"
                return right(
                    text, removed=[cut], focus=[v], support=rest[v], strong=rest.spokes([v])
                )
        text = f"That leaves {a} with {len(rest[a])} neighbours and {b} with {len(rest[b])}."
        drawing = Drawing(removed=[cut], strong=rest.spokes(cut), notes=rest.degrees(a, b))
        return wrong(f"{text} The rule needs a vertex with exactly two.", **drawing)

    return click(graph, "Click an edge whose removal lets the fold rule apply.", judge, kind="edge")


def twin(random: Random) -> Task:
    graph = scatter(random, 11, 19, plant="ua ub uc va vb vc", sealed="uv", crossings=4)

    def judge(u: Vertex, v: Vertex) -> Verdict:
        shared = graph[u] & graph[v]
        drawing = Drawing(support=shared, strong=graph.spokes([u, v], to=shared))
        if v in graph[u]:
            text = f"{u} is a neighbour of {v} but not of itself, so their neighbours differ."
            return wrong(text, culprit=[(u, v)])
        if odd := graph[u] ^ graph[v]:
            w = min(odd)
            has, lacks = (u, v) if w in graph[u] else (v, u)
            drawing |= Drawing(fault=[w], culprit=[(has, w)])
            return not_adjacent(f"Only {has} has {w} as a neighbour", (lacks, w), **drawing)
        if len(shared) != 3:
            return wrong(f"They share {len(shared)} neighbours, and twins share three.", **drawing)
        outcome = "No two of those are adjacent, so all five merge."
        if inner := graph.edges(shared):
            outcome = f"{names(inner[0])} are adjacent, so the rule takes both twins."
        return right(f"Both have just {names(shared)}. {outcome}", **drawing)

    return click(graph, "Mark two vertices that are twins.", judge, 2)


def funnel(random: Random) -> Task:
    graph = scatter(random, 10, 17, least=3, crossings=3)

    def judge(a: Vertex, b: Vertex) -> Verdict:
        if b not in graph[a]:
            return not_adjacent("The two vertices of a funnel need an edge", (a, b))
        gaps = []
        for v, u in ((a, b), (b, a)):
            others = graph[v] - {u}
            if not graph.gaps(others):
                text = f"Apart from {u}, the neighbours of {v} are a clique: {names(others)}."
                return right(text, support=others, strong=graph.edges({v, *others}))
            gaps.append(graph.gaps(others)[0])
        text = (
            f"The other neighbours of {a} are no clique, as {names(gaps[0])} are not adjacent. "
            f"Nor are those of {b}: see {names(gaps[1])}."
        )
        spokes = [*graph.spokes([a], to=gaps[0]), *graph.spokes([b], to=gaps[1])]
        return wrong(text, fault={*gaps[0], *gaps[1]}, missing=gaps, strong=spokes)

    task = click(graph, "Mark two vertices that form a funnel.", judge, 2)
    insist(sum(verdict.right for verdict in task.verdicts.values()) <= 6)
    return task


def desk(random: Random) -> Task:
    graph = scatter(random, 9, 13, plant="ab bc cd da")
    fitting = combinations((v for v in graph if len(graph[v]) in (3, 4)), 4)
    squares = (group for group in fitting if all(len(graph[v] & {*group}) == 2 for v in group))
    insist(any(_judge_desk(graph, *corners).right for corners in squares))
    prompt = "Mark the four corners of a desk."
    return click(graph, prompt, lambda *corners: _judge_desk(graph, *corners), 4)


def _judge_desk(graph: SmallGraph, *corners: Vertex) -> Verdict:
    def sides(order: tuple[Vertex, ...]) -> list[Edge]:
        return list(zip(order, (*order[1:], order[0]), strict=True))

    ring = max(permutations(corners), key=lambda o: sum(v in graph[u] for u, v in sides(o)))
    square = [(u, v) for u, v in sides(ring) if v in graph[u]]
    if gaps := [side for side in sides(ring) if side not in square]:
        return not_adjacent("These are no cycle of four", gaps[0], strong=square)
    pairs = [(ring[0], ring[2]), (ring[1], ring[3])]
    if diagonals := [(u, v) for u, v in pairs if v in graph[u]]:
        text = f"The square has a diagonal: {names(diagonals[0])} are adjacent."
        return wrong(text, strong=square, culprit=diagonals)
    for v in corners:
        if len(graph[v]) not in (3, 4):
            text = f"{v} has degree {len(graph[v])}, and a corner needs 3 or 4."
            return wrong(text, strong=square, fault=[v], notes=graph.degrees(v))
    outer = [graph.around(pair).difference(corners) for pair in pairs]
    if shared := outer[0] & outer[1]:
        text = f"Both pairs of opposite corners are next to {names(shared)}."
        return wrong(text, strong=square, fault=shared, culprit=graph.spokes(shared, to=corners))
    for pair, beyond in zip(pairs, outer, strict=True):
        if len(beyond) > 2:
            text = f"{names(pair)} have more than two outer neighbours: {names(beyond)}."
            return wrong(text, strong=square, fault=beyond, culprit=graph.spokes(pair, to=beyond))
    text = (
        f"Off the square, {names(pairs[0])} have only {names(outer[0])}, and "
        f"{names(pairs[1])} have only {names(outer[1])}."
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
            text = f"{w} is a child of S. It is a child's outside neighbour that joins S."
            return wrong(text, focus=[v], culprit=[(v, w)], notes={v: "S", w: "child"})
        if not (parents := [u for u in outside if w in outside[u]]):
            text = f"{w} is outside, but it is next to none of the children, {names(outside)}."
            return wrong(text, focus=[v], support=list(outside), culprit=graph.spokes([w]))
        child = min(parents, key=lambda u: len(outside[u]))
        drawing = Drawing(focus=[v], support=[child], notes={v: "S", child: "child"})
        drawing["strong"] = [(v, child), (child, w)]
        if others := outside[child] - {w}:
            text = (
                f"{w} is not the only outside neighbour of any child. The child {child} also "
                f"has {names(others)}."
            )
            drawing |= Drawing(fault=others, culprit=graph.spokes([child], to=others))
            return wrong(text, **drawing)
        text = f"{w} is the only outside neighbour of the child {child}. If you go on, "
        return right(f"{text}you reach a child that has none, so {v} is unconfined.", **drawing)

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
            f"The neighbours {names(crowd)} each need a partner of their own, and there "
            f"{'is' if len(partners) == 1 else 'are'} only {names(partners)} for them."
        )
        return wrong(text, support=heads, fault=crowd, culprit=graph.spokes(crowd, to=group))

    return click(graph, "Mark three vertices that together are a crown.", judge, 3)


def mirrors(random: Random) -> Task:
    graph = scatter(random, 10, 17, crossings=3)
    v = random.choice(list(graph))
    far = graph.around(graph[v]) - {v}
    insist(len(graph[v]) > 2 and sum(bool(graph.gaps(graph[v] - graph[w])) for w in far) > 1)

    def judge(w: Vertex) -> Verdict:
        if w == v:
            return wrong(f"A mirror is another vertex than {v}.", focus=[v])
        if w in graph[v]:
            return wrong(f"{w} is next to {v}, and a mirror is not.", focus=[v], culprit=[(v, w)])
        if w not in far:
            text = f"{w} shares no neighbour with {v}."
            return wrong(text, focus=[v], support=graph[v], culprit=graph.spokes([w]))
        rest = graph[v] - graph[w]
        drawing = Drawing(focus=[v], support=rest, strong=graph.edges({v, *rest}))
        if gaps := graph.gaps(rest):
            text = f"The neighbours of {v} that are not next to {w} are no clique"
            return not_adjacent(text, gaps[0], **drawing)
        if not rest:
            return right(f"Every neighbour of {v} is next to {w}.", focus=[v], support=graph[v])
        text = f"The neighbours of {v} that are not next to {w} form a clique: {names(rest)}."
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
        text = f"Taking {u} rules out {names(blocked) if blocked else 'no member'}"
        if u in ruled_out(graph, members, needed):
            return right(f"{text}, which leaves {len(left)}, and {needed} are needed.", **drawing)
        return wrong(f"{text}. That leaves {count(len(left), 'member')}: enough.", **drawing)

    prompt = (
        f"A constraint says that at least {needed} of {names(members)} are in the set. Click a "
        "vertex that the rule drops."
    )
    facts = {"members": members, "at_least": needed}
    return click(graph, prompt, judge, facts=facts, support=members)
