"""Any step's graph can be rebuilt from the trace."""

import networkx as nx

import mislab
from benchmarks.soak import independence_number, random_case
from mislab.solver import run


def test_walking_and_jumping_reach_the_same_positions():
    for seed in range(25):
        graph, settings = random_case(seed, "max-degree", most=26)
        trace = run(graph, settings, record=True).trace
        for start in (0, len(trace) // 2):
            for index, position in trace.positions(start, start + 150):
                assert position == trace.position_before(index)


def test_rebuilt_graphs_show_that_each_reduction_keeps_the_optimum():
    rules = [rule for rule in mislab.RULES if rule != "packing"]  # It may lose a side's optimum.
    checked = 0
    for seed in range(40):
        graph, _ = random_case(seed, "max-degree", most=26)
        trace = mislab.solve(graph, rules=rules, record=True).trace
        for index, step in enumerate(trace.steps):
            if step["kind"] == "reduce":
                gain = step["taken"] - trace.steps[step["after"]]["taken"]
                before, after = trace.graph_at(index), trace.graph_at(index + 1)
                assert independence_number(before) == gain + independence_number(after)
                checked += 1
    assert checked > 100


def test_a_merged_vertex_says_what_it_stands_for():
    trace = mislab.solve(nx.cycle_graph("vacdefb"), rules=["fold"], record=True).trace
    assert trace.graph_at(2).nodes["a"]["stands_for"] == ("a", "b")
    assert set(trace.graph_at(2)["a"]) == {"c", "f"}
