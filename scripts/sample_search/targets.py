"""How clearly the first branching of a search shows its strategy's idea."""

from __future__ import annotations

import networkx as nx

from mislab.trace.model import Trace
from mislab.trace.replay import Step

#: The size of the separator that each strategy of cuts is to show.
JOINTS = {"articulation": 1, "edge-cut": 2, "nested-dissection": 2}
#: The fields by which the witness of a reduction is known to be the one that a choice aimed at.
AIMED_AT = {
    "twin": ("u", "v"),
    "funnel": ("u", "v"),
    "unconfined": ("v",),
    "packing": ("constraint",),
}
_SMALLEST_SIDE = 9


def flaws(trace: Trace) -> float:
    """Penalties for what distracts from the first choice, or fails to come of it. 0 is best."""
    strategy = trace.settings["strategy"]
    branchings = [i for i, step in enumerate(trace.steps) if step["kind"] == "branch"]
    if not branchings:
        return 9 if strategy == "combined" else 5
    first = branchings[0]
    step, later = trace.steps[first], trace.steps[first + 2 :]
    reductions = sum(earlier["kind"] == "reduce" for earlier in trace.steps[:first])
    cost = 0.4 * reductions**0.5
    if strategy == "packing":  # It needs a reduction, since only that can have made a constraint.
        cost = min(0.15 * abs(reductions - 1), 1)
    if not step["targeted"]:
        return cost + (7 if strategy == "combined" else 3)
    graph = nx.Graph(map(tuple, trace.edges))
    cost += 0.8 * (step["default"] in step["ties"])
    cost += 0.3 * (graph.degree[step["vertex"]] >= graph.degree[step["default"]])
    if strategy in JOINTS:
        return cost + _flaws_of_cut(graph, step, later, JOINTS[strategy])
    if strategy == "scored":
        return cost + 2 * (step["reason"] != "scored") + (later[0]["kind"] != "reduce")
    if strategy == "combined":
        reasons = {trace.steps[i]["reason"] for i in branchings if trace.steps[i]["targeted"]}
        rules = {reason.removeprefix("almost-") for reason in reasons}
        # Funnels are the most common candidates, and have a lesson of their own.
        cost += 0.6 * (rules == {"funnel"}) + 0.5 * len(rules - set(trace.settings["rules"]))
        # A neighbour of low degree makes max-degree's vertex a candidate, which always wins.
        cost += 0.3 * sum(graph.degree[u] <= 3 for u in graph[step["default"]])
    else:
        cost += 0.03 * min(max(0, len(step["candidates"]) - 3), 10)
    return cost + _flaws_of_rule(step, later[0])


def _flaws_of_cut(graph: nx.Graph, step: Step, later: list[Step], joints: int) -> float:
    witness = step["witness"]
    separator = witness.get("separator", [step["vertex"]])
    sides = witness.get("sides") or witness["pieces"]
    cost = 0.15 * max(0, _SMALLEST_SIDE - min(map(len, sides)))
    cost += abs(len(separator) - joints) + 1.5 * (joints > 1 and not nx.is_biconnected(graph))
    # The split is to follow as soon as the separator has been dropped.
    kinds = [each["kind"] for each in later if each["kind"] not in ("bound", "child")]
    return cost + 0.7 * (kinds[:joints] != ["branch"] * (joints - 1) + ["split"])


def _flaws_of_rule(step: Step, fired: Step) -> float:
    rule, witness = step["reason"].removeprefix("almost-"), step["witness"]
    if fired.get("rule") != rule:
        return 2
    aimed, hit = ({each[key] for key in AIMED_AT[rule]} for each in (witness, fired["witness"]))
    cost = 0.6 * (aimed != hit)
    if rule == "unconfined":  # With no chain it is only domination, and a long one is hard to read.
        cost += 0.4 * (len(witness["chain"]) != 1) + 0.3 * (fired["witness"] != witness)
    if rule == "funnel":  # With a clique of one vertex it is only a fold.
        cost += 0.5 * (len(witness["clique"]) < 2)
    return cost
