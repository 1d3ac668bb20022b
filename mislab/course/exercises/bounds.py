"""Exercises on the bounds."""

from collections import Counter
from functools import cache
from itertools import combinations, product
from random import Random

import networkx as nx

from mislab.course.exercises.small_graphs import SmallGraph, Vertex, insist, names, scatter
from mislab.course.exercises.task import Drawing, Task, Verdict, click, right, wrong


def fewest_cliques(graph: SmallGraph) -> list[list[Vertex]]:
    cliques = sorted(map(sorted, nx.find_cliques(nx.Graph(graph))))

    @cache
    def cover(left: frozenset[Vertex]) -> list[list[Vertex]]:
        if not left:
            return []
        options = (left.intersection(clique) for clique in cliques if min(left) in clique)
        return min(([sorted(part), *cover(left - part)] for part in options), key=len)

    return cover(frozenset(graph))


def clique_cover(random: Random) -> Task:
    graph = scatter(random, 10, 17, crossings=3)
    cover = fewest_cliques(graph)
    insist(len(cover) == 4)
    prompt = (
        f"Divide the vertices into {len(cover)} cliques. Click the vertices of one clique, and "
        "then press “Next clique”. Repeat this until every vertex is in a clique."
    )
    return Task(graph, prompt, "cover", facts={"target": len(cover), "solution": cover})


def lp_bound(random: Random) -> Task:
    graph = scatter(random, random.choice((7, 8, 9)), 10, least=1, crossings=0)
    # Each pair of a matching between two copies of the vertices is half a unit of weight.
    copies = nx.Graph([(u, ~v) for u, v in graph.spokes(graph)])
    matching = nx.bipartite.maximum_matching(copies, graph)
    halves = Counter(frozenset((u, ~matching[u])) for u in graph if u in matching)
    target = (2 * len(graph) - halves.total()) // 2
    prompt = (
        f"Put weights on the edges to prove that no independent set has more than {target} of "
        f"these {len(graph)} vertices. Click an edge once for 1, twice for ½, and again for 0."
    )
    solution = [halves[frozenset(edge)] / 2 for edge in graph.edges()]
    return Task(graph, prompt, "weights", facts={"target": target, "solution": solution})


def cycle_cover(random: Random) -> Task:
    graph = scatter(random, random.randint(11, 13), 18, plant="ab bc cd de ea")
    cycles: list[list[Vertex]] = []
    left = set(graph)
    found = sorted(c for c in nx.chordless_cycles(nx.Graph(graph.edges()), 7) if len(c) > 3)
    for cycle in sorted(found, key=lambda cycle: -(len(cycle) % 2)):
        if left.issuperset(cycle):
            cycles.append(cycle)
            left -= set(cycle)
    insist(cycles and len(cycles[0]) % 2)
    cliques = fewest_cliques(graph.without(graph.keys() - left))
    shares = [len(cycle) // 2 for cycle in cycles] + [1] * len(cliques)
    taken = random.randint(2, 5)
    total = taken + sum(shares)
    best = total - random.randint(0, 1)
    parts = [*cycles, *cliques]
    notes = {min(part): f"at most {share}" for part, share in zip(parts, shares, strict=True)}
    text = (
        f"The parts can give at most {' + '.join(map(str, shares))} vertices. With the {taken} "
        f"already taken, that is {total}. This {'is not' if total <= best else 'is'} more "
        f"than the best so far, {best}."
    )
    covered = Drawing(parts={"cycle": cycles, "clique": cliques})
    drawing = covered | Drawing(notes=notes)
    return Task(
        graph,
        "This graph is left at a node. It is divided into cycles and cliques. The solver has "
        f"taken {taken} vertices, and the best set so far has {best}. Does this cover prune the "
        "node?",
        "choice",
        covered,
        {
            "Prune it": Verdict(total <= best, text, drawing),
            "Search on": Verdict(total > best, text, drawing),
        },
        {"taken": taken, "best_so_far": best, "cycles": cycles, "cliques": cliques},
    )


def clique_conflicts(random: Random) -> Task:
    graph = scatter(random, random.choice((9, 10)), 13, plant="ab bc cd de ea")
    cover = fewest_cliques(graph)
    clique_of = {v: clique for clique in cover for v in clique}
    covered = Drawing(parts={"clique": cover})

    def judge(*marked: Vertex) -> Verdict:
        for u, v in combinations(marked, 2):
            if clique_of[u] is clique_of[v]:
                text = f"{u} and {v} are in the same clique. Choose three different cliques."
                return Verdict(False, text, {**covered, "culprit": [(u, v)]})
        cliques = [clique_of[v] for v in marked]
        rest = graph.keys() - {v for clique in cliques for v in clique}
        for gifts in product(*cliques):
            if not graph.edges(gifts):
                text = f"A set can have one vertex from each of these cliques: {names(gifts)}."
                return wrong(text, parts={"clique": cliques}, waiting=rest, set=gifts)
        between = [(u, v) for u, v in graph.edges(graph.keys() - rest) if v not in clique_of[u]]
        text = (
            "If you choose one vertex from each of these cliques, two of them are always "
            f"adjacent. So the bound falls from {len(cover)} to {len(cover) - 1}."
        )
        return right(text, parts={"clique": cliques}, waiting=rest, strong=between)

    prompt = (
        f"The graph is divided into {len(cover)} cliques. Find three cliques that form a "
        "conflict. Click one vertex in each of them."
    )
    return click(graph, prompt, judge, 3, facts={"cliques": cover}, **covered)
