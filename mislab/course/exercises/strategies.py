"""Exercises on the strategies."""

from collections.abc import Collection
from random import Random

from mislab.catalog.score import WEIGHTS
from mislab.course.exercises.rules import children, grow, ruled_out
from mislab.course.exercises.small_graphs import Edge, SmallGraph, Vertex, insist, names, scatter
from mislab.course.exercises.task import Drawing, Task, Verdict, click, not_adjacent, right, wrong
from mislab.trace.explain.words import count, sizes


def _judge_rank(graph: SmallGraph, among: Collection[Vertex], v: Vertex) -> Verdict:
    """Whether v has the highest degree among these, and then the fewest edges around it."""
    inner = {u: graph.edges(graph[u]) for u in among}
    best = min(sorted(among), key=lambda u: (-len(graph[u]), len(inner[u])))
    if len(graph[v]) < len(graph[best]):
        text = f"{v} has only {count(len(graph[v]), 'neighbour')}. Another vertex has more."
        return wrong(text, culprit=graph.spokes([v]), notes=graph.degrees(v))
    around = f"{count(len(inner[v]), 'edge')} among its neighbours"
    if len(inner[v]) > len(inner[best]):
        text = f"{v} has {around}. Another vertex of the same degree has fewer."
        return wrong(text, support=graph[v], culprit=inner[v], notes=graph.degrees(v))
    tied = [u for u in among if u != v and len(graph[u]) == len(graph[v])]
    text = f"{v} has the highest degree, {len(graph[v])}."
    if tied:
        text += f" It ties with {names(tied)}, so we count the edges among the neighbours. "
        text += f"{v} has {len(inner[v])}, which is the fewest."
    return right(text, strong=graph.spokes([v]), notes=graph.degrees(v, *tied))


def max_degree(random: Random) -> Task:
    graph = scatter(random, 10, 16)
    highest = max(map(len, graph.values()))
    insist(len({len(graph.edges(row)) for row in graph.values() if len(row) == highest}) > 1)
    prompt = (
        "Click the vertex that max-degree branches on. If several have the highest degree, it "
        "chooses the one with the fewest edges among its neighbours."
    )
    return click(graph, prompt, lambda v: _judge_rank(graph, graph, v))


def min_degree(random: Random) -> Task:
    graph = scatter(random, 12, 21)
    lowest = min(map(len, graph.values()))

    def judge(v: Vertex) -> Verdict:
        if len(graph[v]) > lowest:
            text = f"{v} has {len(graph[v])} neighbours. Another vertex has fewer."
            return wrong(text, culprit=graph.spokes([v]), notes=graph.degrees(v))
        text = f"{v} has only {lowest} neighbours. Taking it still leaves"
        return right(f"{text} {len(graph) - 1 - lowest} vertices.", set=[v], dropped=graph[v])

    return click(graph, "Click a vertex that min-degree could branch on.", judge)


def lucky_draw(random: Random) -> Task:
    graph = scatter(random, 8, 12)
    insist(max(map(len, graph.values())) <= 5)

    def judge(v: Vertex) -> Verdict:
        if left := graph.without({v, *graph[v]}).edges():
            text = f"Taking {v} leaves {count(len(left), 'edge')}, so that branch has more to do."
            return wrong(text, set=[v], dropped=graph[v], culprit=left)
        text = f"Taking {v} leaves no edge, so all the rest can be taken too."
        return right(
            f"{text} The chance of choosing {v} is 1 in {len(graph)}.", set=[v], dropped=graph[v]
        )

    prompt = "Random may choose any vertex. Click a lucky choice: after taking it, no edge is left."
    return click(graph, prompt, judge)


def _judge_separator(graph: SmallGraph, *gone: Vertex) -> Verdict:
    rest = graph.without(gone)
    if len(pieces := rest.pieces()) > 1:
        text = f"Without {names(gone)}, the graph has components of {sizes(pieces)}."
        return right(text, dropped=gone, parts={"piece": pieces})
    text = f"Without {names(gone)}, the marked edges still connect all other vertices."
    return wrong(text, dropped=gone, culprit=_spanning_edges(rest))


def _spanning_edges(graph: SmallGraph) -> list[Edge]:
    reached, edges = [min(graph)], []
    for u in reached:
        fresh = sorted(graph[u].difference(reached))
        reached += fresh
        edges += [(u, v) for v in fresh]
    return edges


def _has_articulation_point(graph: SmallGraph) -> bool:
    return any(len(graph.without([v]).pieces()) > 1 for v in graph)


def articulation(random: Random) -> Task:
    graph = scatter(random, 12, 18, crossings=3)
    return click(graph, "Click an articulation point.", lambda v: _judge_separator(graph, v))


def edge_cut(random: Random) -> Task:
    graph = scatter(random, 11, 19, least=3, crossings=3)
    insist(not _has_articulation_point(graph))
    prompt = "Deleting one vertex cannot split this graph. Click two that form a separator."
    return click(graph, prompt, lambda *pair: _judge_separator(graph, *pair), 2)


def nested_dissection(random: Random) -> Task:
    graph = scatter(random, 12, 19)
    insist(not _has_articulation_point(graph))

    def judge(*pair: Vertex) -> Verdict:
        verdict = _judge_separator(graph, *pair)
        pieces = verdict.drawing.get("parts", {}).get("piece", ())
        insist(len(pieces) <= 2)
        if pieces and len(pieces[0]) != len(pieces[1]):
            text = f"{verdict.text} That is a separator, but its sides are not equal."
            return wrong(text, **verdict.drawing)
        return verdict

    prompt = "Click two vertices to delete, so that two components of five vertices are left."
    return click(graph, prompt, judge, 2)


def almost_twin(random: Random) -> Task:
    plant = "ua ub uc va vb vc uw"
    graph = scatter(random, 10, 18, least=3, plant=plant, sealed="uv", crossings=4)
    insist(len({frozenset(row) for row in graph.values()}) == len(graph))

    def judge(w: Vertex) -> Verdict:
        rest = graph.without([w])
        pairs = rest.gaps(v for v in rest if len(rest[v]) == 3)
        if not pairs:
            text = f"Twins have degree 3 and are not adjacent. Without {w}, there is no such pair."
            return wrong(text, dropped=[w], notes=rest.degrees(*rest))
        u, v = max(pairs, key=lambda pair: len(rest[pair[0]] & rest[pair[1]]))
        shared = rest[u] & rest[v]
        drawing = Drawing(dropped=[w], focus=[u, v], support=shared)
        drawing["strong"] = rest.spokes([u, v], to=shared)
        if len(shared) == 3:
            return right(
                f"Without {w}, {u} and {v} have the same neighbours: {names(shared)}.", **drawing
            )
        text = (
            f"Without {w}, no two vertices of degree 3 have the same neighbours. The closest pair "
            f"is {u} and {v}, and they share only {len(shared)}."
        )
        drawing["culprit"] = rest.spokes([u, v], to=rest[u] ^ rest[v])
        return wrong(text, **drawing)

    return click(graph, "Click a vertex to drop, so that two other vertices become twins.", judge)


def almost_funnel(random: Random) -> Task:
    graph = scatter(random, 10, 19, least=3, plant="va vb vc ab bc ac vu vw", crossings=3)
    v = random.choice([v for v in graph if len(graph[v]) >= 5])
    insist(all(graph.gaps(graph[v] - {u}) for u in graph[v]))

    def judge(w: Vertex) -> Verdict:
        if w == v:
            return wrong(f"{v} must stay, because it is part of the funnel.", focus=[v])
        row = graph[v] - {w}
        u = min(sorted(row), key=lambda u: len(graph.gaps(row - {u})))
        others = row - {u}
        drawing = Drawing(dropped=[w], focus=[v, u], support=others, strong=graph.edges(others))
        if gaps := graph.gaps(others):
            text = (
                f"Without {w}, there is still no funnel at {v}. The closest try is the pair {v} "
                f"and {u}, but the other neighbours of {v} are not a clique"
            )
            return not_adjacent(text, gaps[0], **drawing)
        text = f"Without {w}, the neighbours of {v} are {u} and the clique of {names(others)}."
        return right(f"{text} So {u} and {v} form a funnel.", **drawing)

    prompt = (
        f"There is almost a funnel at {v}. Click a vertex to drop, so that {v} forms a funnel "
        f"with one of its neighbours. The other neighbours of {v} must then be a clique."
    )
    return click(graph, prompt, judge, facts={"v": v}, focus=[v])


def almost_unconfined(random: Random) -> Task:
    graph = scatter(random, 10, 16)
    v = random.choice(list(graph))
    counts = sorted(map(len, children(graph, {v}).values()))
    insist(counts[0] == 1 < counts[1] and grow(graph, v)[1] is None)

    def judge(w: Vertex) -> Verdict:
        if w == v:
            return wrong(f"{v} must stay, because the rule tests it.", focus=[v])
        rest = graph.without([w])
        members, child = grow(rest, v)
        grown = f"grows to {names(members)}" if len(members) > 1 else f"is just {v}"
        text = f"Without {w}, the set S {grown}"
        notes = dict.fromkeys(members, "S")
        if child is not None:
            text += f", and its child {child} has no outside neighbour."
            notes[child] = "child"
            drawing = Drawing(support=[child], strong=rest.spokes([child]), notes=notes)
            return Verdict(True, text, {"dropped": [w], "focus": members, **drawing})
        outside = children(rest, members)
        notes |= {u: f"{len(row)} outside" for u, row in outside.items()}
        stuck = "every child has two or more outside neighbours" if outside else "it has no child"
        edges = [(u, x) for u, row in outside.items() for x in sorted(row)]
        drawing = Drawing(
            dropped=[w], focus=members, support=list(outside), culprit=edges, notes=notes
        )
        return wrong(f"{text}, and {stuck}. So {v} is not unconfined.", **drawing)

    prompt = f"{v} is not unconfined. Click a vertex to drop, so that {v} becomes unconfined."
    return click(graph, prompt, judge, facts={"v": v}, focus=[v])


def almost_packing(random: Random) -> Task:
    graph = scatter(random, 10, 14)
    members, needed = set(random.sample(list(graph), 4)), 2
    insist(not ruled_out(graph, members, needed))

    def judge(w: Vertex) -> Verdict:
        if w not in members:
            text = f"{w} is not a member, so dropping it does not change the constraint."
            return wrong(text, dropped=[w], support=members)
        rest, left = graph.without([w]), members - {w}
        text = f"Without {w}, the set needs {needed} of {names(left)}."
        if forced := ruled_out(rest, left, needed):
            u = forced[0]
            text += f" Taking {u} would delete {names(left & rest[u])}, so {u} is dropped."
            return right(
                text, dropped=[w], support=left, focus=[u], strong=rest.spokes([u], to=left)
            )
        text += " No vertex is adjacent to two of them, so the rule does not apply."
        return wrong(text, dropped=[w], support=left, culprit=rest.spokes(left))

    prompt = (
        f"At least {needed} of {names(members)} are in the set. Click a vertex to drop, so that "
        "the packing rule applies."
    )
    facts = {"members": members, "at_least": needed}
    return click(graph, prompt, judge, facts=facts, support=members)


def combined(random: Random) -> Task:
    graph = scatter(random, 10, 18, crossings=3)
    highest = max(map(len, graph.values()))
    lesser = [v for v in graph if len(graph[v]) < highest]
    candidates = set(random.sample(lesser, min(4, len(lesser))))
    insist(len({len(graph[v]) for v in candidates}) > 1)

    def judge(v: Vertex) -> Verdict:
        if v not in candidates:
            text = f"{v} is not a candidate, so its degree does not count."
            return wrong(text, fault=[v], support=candidates)
        verdict = _judge_rank(graph, candidates, v)
        text = f"Only the candidates count. {verdict.text}"
        return Verdict(verdict.right, text, {**verdict.drawing, "support": candidates})

    prompt = (
        f"Suppose that the candidates are {names(candidates)}. Click the one that the combined "
        "strategy branches on. It breaks ties in the same way as max-degree."
    )
    return click(graph, prompt, judge, facts={"candidates": candidates}, support=candidates)


def scored(random: Random) -> Task:
    graph = scatter(random, 10, 17)
    tighter, looser = (set(random.sample(list(graph), size)) for size in (2, 3))
    insist(len(tighter & looser) <= 1)
    held = {
        v: WEIGHTS["spare-1"] * (v in tighter) + WEIGHTS["spare-2"] * (v in looser) for v in graph
    }
    plain = {v: WEIGHTS["degree"] * len(graph[v]) + held[v] for v in graph}
    score = {v: plain[v] + _points_for_neighbours(graph, v, held) for v in graph}
    best = max(graph, key=score.__getitem__)
    # The parts that can be added up by eye must name the same winner.
    insist(
        all(table[v] + 100 < table[best] for table in (plain, score) for v in graph.keys() - {best})
    )
    insist(len(graph[best]) < max(map(len, graph.values())))
    shown = Drawing(focus=tighter, support=looser)
    shown["notes"] = dict.fromkeys(tighter & looser, "in both")

    def judge(v: Vertex) -> Verdict:
        text = (
            f"{v} gets {_points(plain[v] - held[v])} points for its degree and {_points(held[v])} "
            "for constraints. "
            f"{'No other vertex has as many' if v == best else 'Another vertex has more'}."
        )
        notes = {v: f"{_points(plain[v])} points"}
        return Verdict(v == best, text, {**shown, "strong": graph.spokes([v]), "notes": notes})

    prompt = (
        f"A vertex gets {_points(WEIGHTS['degree'])} point for each neighbour. One constraint has "
        f"the members {names(tighter)}, and each of them gets {_points(WEIGHTS['spare-1'])} more "
        f"points. Another has the members {names(looser)}, and each of them gets "
        f"{_points(WEIGHTS['spare-2'])} more. Click the vertex with the most points. (The full "
        "score has other parts too, but here they do not change the winner.)"
    )
    return click(graph, prompt, judge, facts={"one_of": [sorted(tighter), sorted(looser)]}, **shown)


def _points_for_neighbours(graph: SmallGraph, v: Vertex, held: dict[Vertex, int]) -> int:
    """The three parts of the score that look at v's neighbours, in thousandths."""
    points = WEIGHTS["neighbours-constraints"] * sum(held[u] for u in graph[v]) // 1000
    for degree in (len(graph[u]) for u in graph[v]):
        points += WEIGHTS["neighbour"] // degree - WEIGHTS["neighbour-degree"] * degree
        points += WEIGHTS.get(f"neighbour-{degree}", 0)
    return points - WEIGHTS["triangle"] * len(graph.edges(graph[v]))


def _points(thousandths: int) -> str:
    return f"{round(thousandths / 1000, 1):g}"
