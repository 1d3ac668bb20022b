"""The answers that each exercise accepts are those that the trace checker's definitions accept."""

import json
import re
import subprocess
import sys
from contextlib import suppress
from itertools import combinations, permutations, product
from random import Random

import networkx as nx
import pytest

from mislab import solve
from mislab.catalog.score import RANKED
from mislab.course import exercises
from mislab.course.lessons.path import LESSONS
from mislab.trace.verify import candidates, definitions, scores
from mislab.trace.verify.bounds import check_bound
from mislab.trace.verify.confinement import Confinement
from mislab.trace.verify.effects import Constraint, taking
from mislab.trace.verify.fields import FalseStep, Record
from mislab.trace.verify.reductions import check_reduction
from mislab.trace.verify.state import State
from mislab.trace.verify.witnesses import WITNESS_CHECKS
from mislab.views import assets

pytestmark = pytest.mark.slow

SEEDS = range(30)
IN_THE_BROWSER = {"independent-set", "clique-cover", "lp-bound"}


def tasks_of(slug):
    """The tasks as the browser gets them."""
    return json.loads(json.dumps(exercises.data(slug, SEEDS)))["tasks"]


def rows_of(task):
    graph = nx.empty_graph(len(task["graph"]["vertices"]))
    graph.add_edges_from(task["graph"]["edges"])
    return {v: set(graph[v]) for v in graph}


def state_of(graph, task=None):
    state = State(graph)
    if task and "members" in task:
        state.constraints[0] = Constraint(frozenset(task["members"]), task["at_least"])
    return state


def passes(check, *arguments):
    with suppress(FalseStep):
        check(*arguments)
        return True
    return False


def reduces(rule, graph, task=None, step=(), **witness):
    record = Record({"witness": witness, **dict(step)}, graph)
    return passes(check_reduction, record, rule, state_of(graph, task))


def aims(reason, graph, w, task=None, **witness):
    return passes(WITNESS_CHECKS[reason], state_of(graph, task), Record(witness, graph), w)


def bound(graph, method, **witness):
    """The value that the checker accepts for this witness, or None."""
    for value in range(len(graph) + 1):
        step = Record({"method": method, "witness": witness, "value": value}, graph)
        if passes(check_bound, step, graph, [method]):
            return value
    return None


def without(graph, gone):
    return {v: row - set(gone) for v, row in graph.items() if v not in gone}


def without_edge(graph, u, v):
    return {**graph, u: graph[u] - {v}, v: graph[v] - {u}}


def pieces(graph):
    return definitions.components(graph, graph)


def after_taking(graph, *group):
    return without(graph, taking(graph, set(group)).removed)


def standing(task):
    return {"constraint": 0, "members": task["members"], "at_least": task["at_least"]}


def folds(graph):
    pairs = ((v, a, b) for v in graph for a, b in combinations(graph[v], 2))
    return any(reduces("fold", graph, v=v, a=a, b=b) for v, a, b in pairs)


def are_twins(graph, task, u, v):
    kept = {"defer": {"test": sorted(graph[u])[:1]}}
    return reduces("twin", graph, step=kept, u=u, v=v, shared=sorted(graph[u]))


def is_crown(graph, task, *crown):
    heads = sorted(definitions.neighbours(graph, crown))
    pairings = ([*map(list, zip(heads, p, strict=True))] for p in permutations(crown, len(heads)))
    return any(reduces("lp", graph, step={"take": [*crown]}, matching=pairs) for pairs in pairings)


def extends(graph, task, w):
    grown = Confinement(graph, task["v"])
    return any(grown.outside(child) == {w} for child in grown.extending())


def next_in_the_loop(graph, task, choice):
    if any(reduces("degree-one", graph, v=v) for v in graph):
        return choice == "Reduce"
    if task["taken"] + bound(graph, "clique-cover", cliques=task["cliques"]) <= task["best_so_far"]:
        return choice == "Prune"
    return choice == ("Split" if len(pieces(graph)) > 1 else "Branch")


def prunes(graph, task, choice):
    value = bound(graph, "cycle-cover", cliques=task["cliques"], cycles=task["cycles"])
    return (task["taken"] + value <= task["best_so_far"]) == (choice == "Prune it")


def separates(graph, task, *pair):
    first, *others = map(sorted, pieces(without(graph, pair)))
    sides = [first, [v for piece in others for v in piece]]
    return aims("separator", graph, pair[0], sides=sides, separator=[*pair], size=2)


def leaves_twins(graph, task, w):
    return any(
        aims("almost-twin", graph, w, u=u, v=v, shared=sorted(graph[v]))
        for u, v in permutations(graph, 2)
    )


def leaves_a_funnel(graph, task, w):
    v = task["v"]
    cliques = ((u, sorted(graph[v] - {u, w})) for u in graph[v] - {w})
    return any(aims("almost-funnel", graph, w, u=u, v=v, clique=clique) for u, clique in cliques)


def tightens(graph, task, w):
    forms = [{}, *({"u": u} for u in graph)]
    return any(aims("almost-packing", graph, w, task, **standing(task), **form) for form in forms)


def kernel_of(graph):
    """The rule is used on the last vertex that allows it, since the order must not matter."""
    low = [v for v in graph if reduces("degree-one", graph, v=v)]
    return kernel_of(after_taking(graph, low[-1])) if low else set(graph)


def are_a_conflict(graph, task, *marked):
    """Three cliques of a true cover, among whose vertices no three are independent."""
    assert bound(graph, "clique-cover", cliques=task["cliques"]) is not None
    cliques = [clique for clique in task["cliques"] if set(clique) & set(marked)]
    triples = combinations([v for clique in cliques for v in clique], 3)
    return len(cliques) == 3 and all(definitions.inner_edge(graph, set(t)) for t in triples)


def scores_best(graph, task, v):
    state = State(graph)
    state.constraints = {i: Constraint(frozenset(one), 1) for i, one in enumerate(task["one_of"])}
    needs = {"needs": [[0, 1], [1, 1]]}
    tension = scores._tension(state, Record(needs, graph))
    ranking = sorted(graph, key=lambda u: -sum(scores._parts(graph, tension, u).values()))
    witness = Record({**needs, "ranking": ranking[:RANKED]}, graph)
    return v in scores.best_scored(state, witness, 0)


#: Whether an answer is right, from the graph, the task and the answer's vertices or words.
IS_RIGHT = {
    "branching": lambda g, task, v: len(after_taking(g, v)) == task["left"],
    "degree-one": lambda g, task, v: (
        reduces("degree-one", g, v=task["v"])
        and reduces("degree-one", after_taking(g, task["v"]), v=v)
    ),
    "components": lambda g, task, u, v: len(pieces(without_edge(g, u, v))) > len(pieces(g)),
    "the-loop": next_in_the_loop,
    "cycle-cover": prunes,
    "domination": lambda g, task, v: any(reduces("domination", g, u=u, v=v) for u in g),
    "fold": lambda g, task, u, v: not folds(g) and folds(without_edge(g, u, v)),
    "twin": are_twins,
    "funnel": lambda g, task, *pair: any(
        reduces("funnel", g, u=u, v=v, clique=sorted(g[v] - {u})) for u, v in permutations(pair)
    ),
    "desk": lambda g, task, first, *rest: any(
        reduces("desk", g, a=[first, v], b=[u for u in rest if u != v]) for v in rest
    ),
    "unconfined": lambda g, task, w: (
        Confinement(g, task["v"]).is_unconfined() and extends(g, task, w)
    ),
    "lp": is_crown,
    "mirrors": lambda g, task, w: w in definitions.mirrors(g, task["v"]),
    "packing": lambda g, task, u: reduces("packing", g, task, **standing(task), u=u),
    "max-degree": lambda g, task, v: v in definitions.highest_rated(g, g),
    "min-degree": lambda g, task, v: all(len(g[v]) <= len(row) for row in g.values()),
    "random": lambda g, task, v: not definitions.inner_edge(g, set(after_taking(g, v))),
    "articulation": lambda g, task, w: len(candidates.pieces_without(g, w)) > 1,
    "edge-cut": separates,
    "nested-dissection": lambda g, task, *pair: (
        separates(g, task, *pair) and list(map(len, pieces(without(g, pair)))) == [5, 5]
    ),
    "almost-twin": leaves_twins,
    "almost-funnel": leaves_a_funnel,
    "almost-unconfined": lambda g, task, w: (
        w != task["v"]
        and not Confinement(g, task["v"]).is_unconfined()
        and Confinement(g, task["v"], without=w).is_unconfined()
    ),
    "almost-packing": tightens,
    "combined": lambda g, task, v: v in definitions.highest_rated(g, task["candidates"]),
    "large-networks": lambda g, task, *marked: set(marked) == kernel_of(g),
    "clique-conflicts": are_a_conflict,
    "scored": scores_best,
}


def test_every_lesson_has_an_exercise_and_every_exercise_a_test():
    assert exercises.EXERCISES.keys() == LESSONS.keys() == IS_RIGHT.keys() | IN_THE_BROWSER


def possible_answers(task):
    if task["kind"] == "choice":
        return {words: [words] for words in task["verdicts"]}
    count = next(iter(task["verdicts"])).count(",") + 1
    picks = task["graph"]["edges"] if task["kind"] == "edge" else combinations(rows_of(task), count)
    return {",".join(map(str, sorted(pick))): pick for pick in picks}


@pytest.mark.parametrize("slug", IS_RIGHT)
def test_just_the_right_answers_are_accepted_and_a_wrong_one_is_told_and_shown_why(slug):
    tasks = tasks_of(slug)
    for task in tasks:
        graph, answers = rows_of(task), possible_answers(task)
        assert task["verdicts"].keys() == answers.keys()
        true = {key for key, answer in answers.items() if IS_RIGHT[slug](graph, task, *answer)}
        assert {key for key, verdict in task["verdicts"].items() if verdict["right"]} == true
        assert 0 < len(true) <= len(answers) / 2
        for verdict in task["verdicts"].values():
            drawing = verdict["drawing"]
            assert verdict["text"].endswith(".")
            assert any(drawing.values())
            assert not any(v in graph[u] for u, v in drawing.get("missing", ()))
            drawn = [
                edge for role in ("strong", "culprit", "removed") for edge in drawing.get(role, ())
            ]
            assert all(v in graph[u] for u, v in drawn)
    assert len({str(task["graph"]) for task in tasks}) >= len(tasks) - 1
    assert len({str([v["right"] for v in task["verdicts"].values()]) for task in tasks}) > 1


def test_the_path_that_keeps_a_graph_connected_is_given_in_its_order():
    for task in (exercises.task("components", seed) for seed in range(5)):
        vertex = {str(v): v for v in task.graph}
        for edge, verdict in task.verdicts.items():
            if not verdict.right:
                path = [vertex[name] for name in re.findall(r"\b[A-Z]\b", verdict.text)]
                assert (path[0], path[-1]) == edge
                assert len(path) > 2
                assert nx.is_path(nx.Graph(task.graph), path)


def test_the_scored_exercise_counts_just_the_points_of_its_prompt():
    for task in (exercises.task("scored", seed) for seed in range(5)):
        each, *worth = map(float, re.findall(r"gets ([\d.]+)", task.prompt))
        totals = {}
        for (v,), verdict in task.verdicts.items():
            held = sum(w for w, one in zip(worth, task.facts["one_of"], strict=True) if v in one)
            told = [float(number) for number in re.findall(r"\d[\d.]*", verdict.text)]
            assert told == pytest.approx([each * len(task.graph[v]), held])
            totals[v] = sum(told)
        assert task.verdicts[max(totals, key=totals.get),].right


def in_the_browser(function, calls):
    """What a function of judges.mjs returns for each task, and each of the answers given to it."""
    program = assets.script("learn/judges.mjs") + (
        f"const calls = {json.dumps(calls)};\n"
        f"const results = calls.map(([task, all]) => all.map((one) => {function}(task, one)));\n"
        "console.log(JSON.stringify(results));"
    )
    command = [sys.executable, "-m", "deno", "run", "--no-remote", "--no-config", "--ext=js", "-"]
    done = subprocess.run(command, input=program, capture_output=True, encoding="utf-8", check=True)
    for (task, answers), results in zip(calls, json.loads(done.stdout), strict=True):
        yield task, rows_of(task), list(zip(answers, results, strict=True))


def sets_to_try(task):
    """Every maximal set, some of their subsets, and some sets at random."""
    random, graph = Random(0), nx.Graph(rows_of(task))
    maximal = list(nx.find_cliques(nx.complement(graph)))
    wild = [random.sample(list(graph), random.randint(0, min(5, len(graph)))) for _ in range(20)]
    return [*maximal, *(one[1:] for one in maximal[:10]), *wild]


def set_tasks():
    own = [nx.empty_graph(1), nx.path_graph(9), nx.complete_bipartite_graph(4, 5)]
    own += [nx.gnp_random_graph(16, 0.25, seed) for seed in range(10)]
    built = (exercises.build_data(g, dict.fromkeys(g, (0, 0)), solve(g)) for g in own)
    return [*tasks_of("independent-set"), *(data["tasks"][0] for data in built)]


def test_a_set_is_called_independent_maximal_or_maximum_as_it_is():
    calls = [(task, sets_to_try(task)) for task in set_tasks()]
    seen = set()
    for _, graph, results in in_the_browser("judgeSet", calls):
        most = max(len(one) for one, _ in results if not definitions.inner_edge(graph, set(one)))
        for one, verdict in results:
            clashes = {(u, v) for u in one for v in graph[u].intersection(one) if u < v}
            if clashes:
                true = "Not independent"
            elif after_taking(graph, *one):
                true = "Independent" if one else ""
            else:
                true = "Maximum" if len(one) == most else "Maximal, but not maximum"
            assert (verdict["heading"], bool(verdict["right"])) == (true, true == "Maximum")
            assert {
                tuple(sorted(edge)) for edge in verdict["drawing"].get("culprit", ())
            } == clashes
            seen.add(true)
    assert len(seen) == 5


def test_a_set_is_not_called_maximum_before_the_solver_has_proved_it():
    graph = nx.path_graph(3)
    (task,) = exercises.build_data(graph, dict.fromkeys(graph, (0, 0)), None)["tasks"]
    ((_, _, results),) = in_the_browser("judgeSet", [(task, [[1], [0, 2]])])
    verdicts = [(verdict["heading"], verdict["right"]) for _, verdict in results]
    assert verdicts == [("Maximal, but not maximum", False), ("Maximal", None)]


def test_a_swap_gains_one_vertex_and_exists_unless_the_set_is_maximum():
    calls = []
    for task in set_tasks():
        graph = rows_of(task)
        sets = [one for one in sets_to_try(task) if not definitions.inner_edge(graph, set(one))]
        calls.append((task, sets))
    sizes = set()
    for _, graph, results in in_the_browser("findSwap", calls):
        most = max(len(one) for one, _ in results)
        for one, swap in results:
            assert (swap is None) == (len(one) == most)
            if swap:
                swapped = set(one).difference(swap["out"]).union(swap["into"])
                assert len(swapped) == len(one) + 1
                assert not definitions.inner_edge(graph, swapped)
                sizes.add(len(swap["out"]))
    assert sizes >= {0, 1, 2, 3, 4}


def covers_to_try(task):
    """The solution, and many greedy covers: whole, short of a clique, and with two merged."""
    random, graph = Random(0), rows_of(task)
    covers = [task["solution"]]
    for _ in range(20):
        cover = []
        for v in random.sample(list(graph), len(graph)):
            home = next((clique for clique in cover if graph[v].issuperset(clique)), None)
            cover.append([v]) if home is None else home.append(v)
        covers += [cover, cover[1:], [cover[0] + cover[1], *cover[2:]]]
    return covers


def test_every_cover_by_few_enough_cliques_is_accepted_and_no_other():
    calls = [(task, covers_to_try(task)) for task in tasks_of("clique-cover")]
    others = 0
    for task, graph, results in in_the_browser("judgeCover", calls):
        assert results[0][1]["right"]
        for cover, verdict in results:
            value = bound(graph, "clique-cover", cliques=cover)
            assert bool(verdict["right"]) == (value is not None and value <= task["target"])
            missing = verdict["drawing"].get("missing", ())
            assert bool(missing) != all(definitions.is_clique(graph, set(c)) for c in cover)
            assert not any(v in graph[u] for u, v in missing)
            others += bool(verdict["right"]) and sorted(map(sorted, cover)) != task["solution"]
    assert others


def weighted_bound(graph, edges, weights):
    """The checker takes an edge of weight 1 in both directions, and a half in either."""
    whole = [edge for edge, weight in zip(edges, weights, strict=True) if weight == 1]
    halves = nx.Graph([edge for edge, weight in zip(edges, weights, strict=True) if weight == 0.5])
    ends_first = sorted(halves, key=halves.degree)
    directed = [list(edge) for edge in nx.edge_dfs(halves, ends_first)] if halves else []
    return bound(graph, "lp", matching=[*whole, *(edge[::-1] for edge in whole), *directed])


def weights_to_try(task):
    """The solution, the solution with any one weight changed, and sparse weights at random."""
    random, solution = Random(0), task["solution"]
    changes = product(range(len(solution)), (0, 0.5, 1))
    changed = [[*solution[:i], weight, *solution[i + 1 :]] for i, weight in changes]
    wild = [random.choices((0, 0.5, 1), (5, 2, 2), k=len(solution)) for _ in range(20)]
    return [solution, *changed, *wild]


def test_all_weights_that_prove_the_bound_are_accepted_and_no_others():
    calls = [(task, weights_to_try(task)) for task in tasks_of("lp-bound")]
    for task, graph, results in in_the_browser("judgeWeights", calls):
        assert results[0][1]["right"]
        for weights, verdict in results:
            value = weighted_bound(graph, task["graph"]["edges"], weights)
            assert verdict["right"] is (False if value is None else value <= task["target"] or None)
            assert bool(verdict["drawing"].get("fault")) == (value is None)


def test_a_seed_gives_the_same_task_in_another_process_with_no_streamlit():
    program = (
        "import sys; from mislab.course import exercises as e\n"
        "print(ascii([e.data(slug, [3]) for slug in e.EXERCISES]))\n"
        "assert 'streamlit' not in sys.modules"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    here = [exercises.data(slug, [3]) for slug in exercises.EXERCISES]
    assert done.stdout.decode().strip() == ascii(here)
