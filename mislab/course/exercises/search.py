"""Exercises on the problem and on the parts of the search."""

from itertools import pairwise
from random import Random

import networkx as nx

from mislab.course.exercises.bounds import fewest_cliques
from mislab.course.exercises.small_graphs import Vertex, insist, names, scatter
from mislab.course.exercises.task import Drawing, Task, Verdict, click, right, wrong
from mislab.trace.explain.words import count, sizes

BUILD_A_SET = "Click vertices to build an independent set. Make it as large as you can."


def build_a_set(random: Random) -> Task:
    graph = scatter(random, random.randint(11, 13), 19)
    maximal = sorted(map(sorted, nx.find_cliques(nx.complement(nx.Graph(graph)))))
    best = max(maximal, key=len)
    insist(5 * sum(len(other) == len(best) for other in maximal) <= len(maximal))
    return Task(graph, BUILD_A_SET, "set", facts={"best": best, "most": len(best)})


def branching(random: Random) -> Task:
    graph = scatter(random, 9, 14, least=1)
    wanted = random.randint(3, 5)

    def judge(v: Vertex) -> Verdict:
        left = len(graph) - 1 - len(graph[v])
        text = f"Taking {v} deletes it and {names(graph[v])}, which leaves {count(left, 'vertex')}"
        drawing = Drawing(set=[v], dropped=graph[v])
        if left == wanted:
            return right(f"{text}. The other branch drops {v} and keeps all the rest.", **drawing)
        return wrong(f"{text}, not {wanted}.", **drawing)

    prompt = (
        "Taking a vertex deletes it and its neighbours. Click a vertex to take, so that exactly "
        f"{wanted} vertices are left."
    )
    return click(graph, prompt, judge, facts={"left": wanted})


def degree_one(random: Random) -> Task:
    graph = scatter(random, 10, 14, least=1, plant="vu", sealed="v")
    first, *others = (v for v in graph if len(graph[v]) == 1)
    insist(not others)
    rest = graph.without({first, *graph[first]})

    def judge(v: Vertex) -> Verdict:
        after = Drawing(set=[first], dropped=graph[first])
        if v not in rest:
            return wrong(f"{v} is deleted when the rule takes {first}.", **after)
        after |= Drawing(strong=rest.spokes([v]), notes=rest.degrees(v))
        text = f"Without {first} and {names(graph[first])}, vertex {v} has degree {len(rest[v])}"
        if len(rest[v]) <= 1:
            return right(f"{text}, so the rule takes it.", **after)
        return wrong(f"{text}. It is still adjacent to {names(rest[v])}.", **after)

    prompt = (
        f"The rule takes {first} and deletes its neighbour. Click a vertex that it can take next."
    )
    return click(graph, prompt, judge, facts={"v": first}, set=[first])


def components(random: Random) -> Task:
    graph = scatter(random, random.randint(11, 13), 16)

    def judge(u: Vertex, v: Vertex) -> Verdict:
        rest = graph.without(edge=(u, v))
        if len(pieces := rest.pieces()) > 1:
            text = f"Without this edge, the graph has components of {sizes(pieces)}."
            return right(text, removed=[(u, v)], parts={"piece": pieces})
        way = nx.shortest_path(nx.Graph(rest), u, v)
        text = f"The graph is still connected, by the path {'–'.join(map(str, way))}."
        return wrong(text, removed=[(u, v)], culprit=list(pairwise(way)))

    return click(
        graph, "Click an edge that would split the graph if it were deleted.", judge, kind="edge"
    )


def the_loop(random: Random) -> Task:
    actions = ["Reduce", "Prune", "Split", "Branch"]
    graph = scatter(random, 10, 12, least=random.choice((1, 2, 2)), connected=False)
    cover, pieces = fewest_cliques(graph), graph.pieces()
    taken = random.randint(1, 4)
    total = taken + len(cover)
    best = total + random.choice((-2, -1, 0, 0, 1))
    low = [v for v in graph if len(graph[v]) <= 1]
    covered = Drawing(parts={"clique": cover})
    pruned = total <= best
    applies = {"Reduce": bool(low), "Prune": pruned, "Split": len(pieces) > 1, "Branch": True}
    action = next(name for name in actions if applies[name])
    reasons = {
        "Reduce": (
            f"{low[0]} has degree {len(graph[low[0]])}, so the rule takes it."
            if low
            else "Every vertex has two or more neighbours, so the rule does not apply.",
            Drawing(focus=low[:1], notes=graph.degrees(*(low[:1] or graph))),
        ),
        "Prune": (
            f"{taken} taken + {len(cover)} cliques = {total}, which "
            f"{'cannot' if pruned else 'could still'} beat the best so far, {best}.",
            covered,
        ),
        "Split": (
            f"There are components of {sizes(pieces)}."
            if len(pieces) > 1
            else "The graph has only one component.",
            Drawing(parts={"piece": pieces}, strong=graph.edges()),
        ),
        "Branch": (
            "No rule applies, the bound is too high to prune, and there is only one component.",
            covered,
        ),
    }

    def judge(choice: str) -> Verdict:
        if choice != action and applies[choice]:
            text, drawing = reasons[action]
            return wrong(f"The solver tries to {action.lower()} first. {text}", **drawing)
        text, drawing = reasons[choice]
        return Verdict(choice == action, text, drawing)

    prompt = (
        "This graph is left at a node, and the colours show a clique cover. The solver has taken "
        f"{count(taken, 'vertex')}, and the best set so far has {best}. The only rule is degree "
        "one. What does the solver do next?"
    )
    facts = {"taken": taken, "best_so_far": best, "cliques": cover}
    return Task(graph, prompt, "choice", covered, {name: judge(name) for name in actions}, facts)


def kernel(random: Random) -> Task:
    graph = scatter(random, 9, 11, least=1, plant="vu", sealed="v")
    rest, uses = graph, []
    while low := [v for v in rest if len(rest[v]) <= 1]:
        uses.append((low[0], rest[low[0]]))
        rest = rest.without({low[0], *rest[low[0]]})
    insist(len(rest) == 3)

    def judge(*marked: Vertex) -> Verdict:
        taken: list[Vertex] = []
        gone: list[Vertex] = []
        for v, row in uses:
            taken, gone = [*taken, v], [*gone, *row]
            text = f"The rule takes {', then '.join(map(str, taken))}"
            if lost := {v, *row}.intersection(marked):
                text += f". That removes {names(lost)}."
                return wrong(text, set=taken, dropped=gone, fault=lost)
        text += f". Each of {names(marked)} still has two neighbours."
        return right(text, set=taken, dropped=gone)

    prompt = "The only rule is degree one. Click the three vertices of the kernel."
    return click(graph, prompt, judge, 3)
