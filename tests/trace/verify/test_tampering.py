"""Change every field of every kind of step, one at a time, and see that very step refused."""

import copy
from dataclasses import replace
from functools import reduce
from operator import getitem
from random import Random

import networkx as nx
import pytest

from mislab import catalog
from mislab.catalog.settings import BASELINES, BOUNDS, REDUCTIONS, TARGETED
from mislab.graphs.samples import samples
from mislab.trace.verify import verify

pytestmark = pytest.mark.slow

REASONS = ["max-degree", "min-degree", "random", "custom", "articulation", "separator"]
REASONS += ["almost-twin", "almost-funnel", "almost-unconfined", "almost-packing", "scored"]
FALLBACKS = ["no-candidate", "low-degree", "too-large", "lopsided", "waiting", "used-up"]
VARIANTS = [
    *("start", "split", "component", "solved", "skip", "best", "ask", "end"),
    *("child drop", "child take", "branch with mirrors"),
    *(f"reduce {rule}" for rule in REDUCTIONS),
    *(f"bound {method}" for method in catalog.BOUNDS),
    *(f"prune bound {method}" for method in catalog.BOUNDS),
    *(f"prune {cause}" for cause in ("inherited", "constraint", "exhausted", "component")),
    "prune bound clique-conflicts with chains",
    "branch scored with needs",
    *(f"branch {reason}" for reason in REASONS),
    *(f"branch max-degree {cause}" for cause in FALLBACKS),
]


def variant(step):
    if step.get("mirrors"):
        return "branch with mirrors"
    words = [step.get(key) for key in ("kind", "side", "rule", "cause", "method", "reason")]
    words.append(step.get("fallback", {}).get("cause"))
    words += [f"with {key}" for key in ("chains", "needs") if step.get("witness", {}).get(key)]
    return " ".join(filter(None, words))


def random_search(record, seed):
    random = Random(seed)
    order = random.randint(8, 20)
    graph = nx.gnm_random_graph(order, int(order * random.uniform(1.4, 2.4)), seed=seed)
    strategy = random.choice(
        [name for name in (*BASELINES, *TARGETED) if name != "nested-dissection"]
    )
    rules = [r for r in catalog.RULES if random.random() < 0.4 or r == strategy == "packing"]
    bounds = [bound for bound in BOUNDS if random.random() < 0.4]
    return record(graph, strategy, rules, bounds, max_steps=150)


@pytest.fixture(scope="module")
def traces(record):
    showcases = {
        each.strategy: each.graph for each in samples().values() if each.kind == "showcase"
    }
    petersen, few = nx.petersen_graph(), ["degree-one"]
    return [
        *(random_search(record, seed) for seed in range(60)),
        *(record(graph, strategy) for strategy, graph in showcases.items()),
        *(record(nx.wheel_graph(8), "max-degree", few, [bound]) for bound in BOUNDS),
        record(nx.cubical_graph(), "max-degree", ["desk"]),
        record("va vb vc vd ax by", "max-degree", ["components"], []),
        record(showcases["twin"], "twin", parameters={"k": 0}),
        record(showcases["edge-cut"], "edge-cut", few, parameters={"max_separator": 1}),
        record(showcases["edge-cut"], "nested-dissection", few, parameters={"levels": 1}),
        record(showcases["funnel"], pause=True),
        record(petersen, "edge-cut", parameters={"min_side": 0.45}),
        record(nx.wheel_graph(8), "scored", few, ["clique-conflicts"]),
        record(nx.cubical_graph(), "scored", few, ["clique-conflicts"]),
        record(nx.random_regular_graph(5, 24, seed=1), "scored", ["packing"], ["clique-conflicts"]),
        record(petersen, "random"),
        record(petersen, "min-degree"),
        record(petersen, lambda view: view.default),
    ]


@pytest.fixture(scope="module")
def examples(traces):
    """For each variant, its earliest occurrence with each set of fields."""
    found = {}
    for trace in traces:
        for index, step in enumerate(trace.steps):
            if not step.get("gap"):
                shape = (*sorted(key for key in step if step[key] != []), *step.get("witness", ()))
                known = found.setdefault(variant(step), {})
                if shape not in known or index < known[shape][1]:
                    known[shape] = trace, index
    return found


def test_the_solvers_own_traces_are_true(traces):
    for trace in traces:
        verdict = verify(trace)
        assert verdict.ok, (verdict.message, trace.settings)
        assert verdict.complete == trace.complete


def places(value, path=()):
    """The path to everything inside a step. Of a list, the first item stands for all."""
    items = value.items() if isinstance(value, dict) else enumerate(value[:1])
    for key, item in items:
        yield (*path, key), item
        if isinstance(item, dict | list):
            yield from places(item, (*path, key))


GONE = object()


def place(step, path):
    return reduce(getitem, path, step)


def put(step, path, value):
    step = copy.deepcopy(step)
    holder = place(step, path[:-1])
    if value is GONE:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value
    return step


def other_values(value, order):
    """Values of the right type, and then of wrong ones."""
    if isinstance(value, bool):
        yield not value
    elif isinstance(value, int):
        yield from (value + 1, value - 1)
    elif isinstance(value, str):
        yield from ("best" if value == "skip" else "skip", "{0}")
    elif isinstance(value, list):
        yield [*value, value[0]] if value else [order]
    yield from (GONE, 1.5, [[[]]])
    if value is not None:
        yield None


def is_as_true(trace, index, path, value):
    """Whether the changed step says something else that is true as well."""
    step = trace.steps[index]
    if value is GONE:
        return is_dispensable(trace, index, path)
    if type(value) is not int:
        return (path, value) == (("gap",), True)
    graph = trace.position_before(index).graph
    if path == ("default",) or path == ("fallback", "vertex"):
        return len(graph.get(value, ())) == len(graph[place(step, path)])
    if path == ("witness", "child"):
        grown = {step["witness"]["v"], *(w for _, w in step["witness"]["chain"])}
        return len(graph.get(value, frozenset()) & grown) == 1
    if path == ("vertex",):
        return value in step.get("ties", ())
    # The trace has no witness for these numbers, so only their range is checked.
    return path[-1] in ("id", "size", "level") or path == ("fallback", "limit")


def is_dispensable(trace, index, path):
    step = trace.steps[index]
    if path[0] == "join":  # A vertex that gains no edge.
        graph, sides = trace.position_before(index).graph, step["join"]
        return any(not near or graph[near[0]] >= set(far) for near, far in (sides, sides[::-1]))
    if path == ("witness", "matching", 0) and "method" in step:  # Lost in rounding.
        return len(step["witness"]["matching"]) % 2 == 0
    if path[0] == "candidates" and len(path) > 1:  # A hint, or a kind that is found only in part.
        is_hint = step["kind"] == "ask" and len(path) == 2
        return is_hint or step.get("reason", path[1]) in ("almost-unconfined", "articulation")
    return path[0] in ("take", "drop", "constraints") and not step[path[0]]


@pytest.mark.parametrize("name", VARIANTS)
def test_every_change_to_a_step_is_caught(examples, name):
    missed = []
    for trace, index in examples[name].values():
        step = trace.steps[index]
        for path, old in places(step):
            for value in other_values(old, len(trace.labels)):
                steps = [*trace.steps[:index], put(step, path, value)]
                verdict = verify(replace(trace, steps=steps + trace.steps[index + 1 :]))
                if verdict.step != index and not is_as_true(trace, index, path, value):
                    missed.append((path, value, step))
    assert not missed


@pytest.mark.parametrize("name", VARIANTS)
def test_a_step_cannot_be_left_out_repeated_or_given_an_effect(examples, changed, name):
    trace, index = min(examples[name].values(), key=lambda example: example[1])
    before, step, after = trace.steps[:index], trace.steps[index], trace.steps[index + 1 :]
    assert verify(replace(trace, steps=before + after)).step == min(index, len(trace) - 2)
    assert verify(replace(trace, steps=[*before, step, step, *after])).step == index + 1
    effects = {"take": [0], "drop": [0], "focus": [0], "join": [[0], [1]]}
    effects["defer"] = {"test": [0], "hit": [1], "miss": [2]}
    effects["constraints"] = [{"id": 999, "owner": 0, "members": [1], "at_least": 1}]
    for key in effects.keys() - step.keys():
        assert verify(changed(trace, index, **{key: effects[key]})).step == index, key
    for junk in (None, 7, "start", [], {}):
        assert verify(replace(trace, steps=[*before, junk, *after])).step == index
