"""A trace that opens with a first pass: its reductions, its kernel, and the set lifted back."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Any

from mislab.trace.verify.definitions import from_edges, neighbours
from mislab.trace.verify.effects import Effects
from mislab.trace.verify.fields import FalseStep, Record, require, require_same
from mislab.trace.verify.reductions import check_reduction
from mislab.trace.verify.search import Standpoint, Subproblem, Walk, Walker
from mislab.trace.verify.state import State
from mislab.trace.verify.stopping import stoppable

_UNMATCHED = -1


def _pairs(items: tuple[int, ...]) -> list[list[int]]:
    return [list(items[i : i + 2]) for i in range(0, len(items), 2)]


def _crown(*items: int) -> dict[str, Any]:
    matching = [pair[::-1] for pair in _pairs(items) if pair[-1] != _UNMATCHED]
    return {"witness": {"matching": matching}, "take": list(items[::2])}


#: For each rule of the pass: from a reduction's vertices to what a `reduce` step would say.
_AS_STEP: dict[str, Callable[..., dict[str, Any]]] = {
    "degree-one": lambda v: {"witness": {"v": v}},
    "fold": lambda v, a, b: {"witness": {"v": v, "a": a, "b": b}},
    "twin": lambda u, v, a, b, c: {
        "witness": {"u": u, "v": v, "shared": [a, b, c]},
        "defer": {"test": [a]},
    },
    "domination": lambda v, u: {"witness": {"v": v, "u": u}},
    "unconfined": lambda v, child, *chain: {
        "witness": {"v": v, "child": child, "chain": _pairs(chain)}
    },
    "lp": _crown,
}


def has_first_pass(steps: Sequence[object]) -> bool:
    return len(steps) > 1 and isinstance(steps[1], dict) and steps[1].get("kind") == "first-pass"


class PassWalker(Walker):
    """After the pass, the kernel is searched in parts, as if it were the input."""

    #: The reductions of the pass that have been found true.
    reductions = 0

    def _root(self, root: Standpoint) -> Walk:
        step, reduced = self._read("first-pass"), self.state
        self._replay(step, root)
        self._check_kernel(step)
        self._accept(step, root)
        self.state = State(reduced.graph)  # No constraint reaches back into the pass.
        if self.state.graph:
            yield self._parts(self._read("split"), root)
        reduced.taken |= self.state.taken
        reduced.dropped |= self.state.dropped
        self.state = reduced
        step = self._read("best", "prune")
        if step.data["kind"] == "best":
            self._best(step, root)
        else:
            step.word("cause", ["exhausted"])
            self._prune(step, root)

    def _replay(self, step: Record, root: Standpoint) -> None:
        reductions = step.data.get("reductions")
        if not isinstance(reductions, list):
            raise FalseStep("'reductions' is missing, or is not a list")
        rules = [rule for rule in self._rules if rule in _AS_STEP]
        for reduction in stoppable(reductions):
            try:
                effects = _effects(reduction, rules, self.state)
            except FalseStep as error:
                where = f"in its reduction {self.reductions}, "
                raise FalseStep(where + error.text, *error.vertices) from None
            self.state.apply(effects, {})
            root.taken += len(effects.take) + (len(effects.defer.miss) if effects.defer else 0)
            self.reductions += 1

    def _check_kernel(self, step: Record) -> None:
        kernel, original = self.state.graph, self.whole.graph
        step.expect_vertices("kernel", kernel)
        added = from_edges(kernel, step.pairs("added"))
        for v, row in stoppable(kernel.items()):
            require_same(added[v], row - original[v], "the ends of the added edges")

    def _parts(self, step: Record, node: Standpoint) -> Walk:
        parts, graph = list(map(set, step.groups("components"))), self.state.graph
        require(all(parts) and sum(map(len, parts)) == len(graph), "these do not divide the kernel")
        require_same(set().union(*parts), set(graph), "the parts")
        for part in stoppable(parts):
            require(not neighbours(graph, part) - part, "an edge leaves the part {}", part)
        self._accept(step, node)
        for index, part in enumerate(parts):
            rows = {v: graph[v] for v in part}
            search = Subproblem({v: set(row) for v, row in stoppable(rows.items())})
            inside = replace(node, search=search, taken=0, bound=len(part))
            yield self._component(inside, index, rows)
            step = self._read("solved")
            step.expect_number("index", index)
            self._accept(step, node, Effects(take=search.best_set, drop=part - search.best_set))


def _effects(reduction: object, rules: Collection[str], state: State) -> Effects:
    if not isinstance(reduction, list) or not reduction:
        raise FalseStep("a list of a rule and its vertices is needed")
    rule = Record({"rule": reduction[0]}, ()).word("rule", rules)
    try:
        step = _AS_STEP[rule](*reduction[1:])
    except TypeError:
        raise FalseStep("the number of vertices does not fit the rule") from None
    return check_reduction(Record(step, state.graph), rule, state)
