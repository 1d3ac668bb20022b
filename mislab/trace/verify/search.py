"""The order of the steps: a walk through the search that the trace must follow to the letter."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from mislab.catalog.settings import REDUCTIONS, Settings
from mislab.trace.verify import constraints
from mislab.trace.verify.bounds import check_bound
from mislab.trace.verify.choices import check_ask, check_branch
from mislab.trace.verify.definitions import Graph, components, require_independent
from mislab.trace.verify.effects import Effects, check_effects, dropping, taking_without_swaps
from mislab.trace.verify.fields import Record, require, require_same
from mislab.trace.verify.own_words import check_explanation
from mislab.trace.verify.reductions import check_reduction
from mislab.trace.verify.state import State
from mislab.trace.verify.stopping import check_stop, stoppable

#: A part of the walk. It yields the parts below it instead of calling them, since a search can be
#: deeper than Python's stack.
Walk = Iterator["Walk"]


class Interrupted(Exception):
    """The trace reaches its last step before the search is over."""


@dataclass
class Subproblem:
    """The search of the whole graph, or of one component."""

    #: The graph as it was when this search began, and the number of deferrals until then.
    graph: Graph
    deferrals: int = 0
    best: int = 0
    best_set: set[int] = field(default_factory=set)


@dataclass
class Standpoint:
    """Where the walk stands: after which step, and with which counters."""

    search: Subproblem
    after: int | None
    taken: int
    bound: int
    #: Levels until the edge-cut strategy tries again.
    wait: int = 0


def _copy(graph: Graph) -> Graph:
    return {v: set(row) for v, row in stoppable(graph.items())}


class Walker:
    def __init__(self, graph: Graph, settings: Settings, steps: Sequence[object]) -> None:
        self.settings = settings
        self.steps = steps
        self.state = State(_copy(graph))
        self.whole = Subproblem(graph)
        #: The step being checked.
        self.index = -1
        self.branches = 0
        self.has_explanations = False
        self._rules = [rule for rule in settings.rules if rule in REDUCTIONS]

    def run(self) -> None:
        """Walk the whole search, up to but not including its `end`."""
        root = Standpoint(self.whole, None, 0, len(self.whole.graph))
        self._accept(self._read("start"), root)
        stack = [self._root(root)]
        while stack:
            if (below := next(stack[-1], None)) is None:
                stack.pop()
            else:
                stack.append(below)

    def _root(self, root: Standpoint) -> Walk:
        return self._node(root)

    def advance(self) -> Record:
        require(
            self.index + 1 < len(self.steps),
            "the trace breaks off here with no 'end', so it is only part of a search",
        )
        check_stop()
        self.index += 1
        return Record(self.steps[self.index], self.state.graph)

    def _read(self, *kinds: str) -> Record:
        step = self.advance()
        if self.index > 0 and step.data.get("kind") == "end":
            require(step.flag("gap"), "the trace ends, but a part of the search is still open")
            raise Interrupted
        step.word("kind", kinds)
        return step

    def _accept(self, step: Record, node: Standpoint, effects: Effects | None = None) -> None:
        """Check the step's place, effects and counters, and move the node past it."""
        if node.after is None:
            require(step.data.get("after", 0) is None, "the start comes after nothing")
        else:
            step.expect_number("after", node.after)
        effects = effects or Effects()
        check_effects(step, self.state.graph, effects)
        due = effects.constraints if "packing" in self.settings.rules else {}
        self.state.apply(effects, constraints.check_origins(step, self.state, due))
        node.after = self.index
        node.taken += len(effects.take) + (len(effects.defer.miss) if effects.defer else 0)
        step.expect_number("taken", node.taken)
        step.expect_number("best", node.search.best)
        step.expect_number("bound", node.bound)
        step.expect_number("branches", self.branches)

    def _node(self, node: Standpoint) -> Walk:
        graph = self.state.graph
        while True:
            step = self._read(*self._openings())
            if step.data["kind"] != "reduce":
                break
            effects = check_reduction(step, step.word("rule", self._rules), self.state)
            self._accept(step, node, effects)
        if step.data["kind"] == "prune":
            self._prune(step, node)
        elif not graph:
            self._best(step, node)
        else:
            if step.data["kind"] == "bound":
                self._bound(step, node)
                step = self._read(*self._continuations())
            yield self._divide(step, node)

    def _openings(self) -> Collection[str]:
        if not self.state.graph:
            return "best", "prune"
        return "reduce", "prune", *(("bound",) if self.settings.bounds else self._continuations())

    def _continuations(self) -> Collection[str]:
        return ("branch", "ask", *(["split"] if "components" in self.settings.rules else []))

    def _bound(self, step: Record, node: Standpoint) -> None:
        total = node.taken + check_bound(step, self.state.graph, self.settings.bounds)
        require(total > node.search.best, "this bound prunes, but the search goes on")
        node.bound = min(node.bound, total)
        self._accept(step, node)

    def _prune(self, step: Record, node: Standpoint) -> None:
        cause = step.word("cause", ("bound", "inherited", "constraint", "exhausted"))
        best = node.search.best
        if cause == "constraint":
            constraints.check_broken(step.record("witness"), self.state)
        elif cause == "exhausted":
            require(not self.state.graph, "the vertices {} are still left", self.state.graph)
            require(node.taken <= best, f"{node.taken} taken beats the best so far, {best}")
        else:
            most = node.bound
            if cause == "bound":
                most = node.taken + check_bound(step, self.state.graph, self.settings.bounds)
            require(most <= best, f"a bound of {most} still beats the best so far, {best}")
            node.bound = min(node.bound, most)
        self._accept(step, node)

    def _best(self, step: Record, node: Standpoint) -> None:
        search = node.search
        require(node.taken > search.best, f"{node.taken} taken does not beat {search.best}")
        claimed = step.among(search.graph).vertices("set")
        require_independent(search.graph, claimed)
        require_same(claimed, self.state.lift(search.graph, search.deferrals), "'set'")
        search.best, search.best_set = len(claimed), claimed
        self._accept(step, node)

    def _divide(self, step: Record, node: Standpoint) -> Walk:
        graph = self.state.graph
        parts = components(graph, graph) if "components" in self.settings.rules else []
        if step.data["kind"] == "split":
            return self._split(step, node, parts)
        require(len(parts) <= 1, "the graph is disconnected, and should be split")
        if step.data["kind"] == "ask":
            check_ask(step, self.state)
            self._accept(step, node)
            raise Interrupted
        return self._branch(step, node)

    def _branch(self, step: Record, node: Standpoint) -> Walk:
        state = self.state
        node.wait = check_branch(step, state, self.settings, node.wait)
        if "explanation" in step:
            check_explanation(step)
            self.has_explanations = True
        self.branches += 1
        self._accept(step, node)
        v, mirrors = step.vertex("vertex"), step.vertices("mirrors")
        mark = state.mark()

        effects = dropping(state.graph, v, at_least=2 if mirrors else 1)
        effects.drop |= mirrors
        yield self._child(self._read("child"), replace(node), "drop", v, effects)
        state.undo(mark)

        step = self._read("child", "skip")
        if step.data["kind"] == "skip":
            require(step.vertex("vertex") == v, "the branching was on {}", v)
            best = node.search.best
            require(node.bound <= best, f"the child could reach {node.bound}, and beat {best}")
            self._accept(step, node)
            return
        effects = taking_without_swaps(state.graph, {v})
        if mirrors:
            effects.constraints = {}
        yield self._child(step, node, "take", v, effects)

    def _child(self, step: Record, node: Standpoint, side: str, v: int, effects: Effects) -> Walk:
        step.word("side", [side])
        require(step.vertex("vertex") == v, "the branching was on {}", v)
        self._accept(step, node, effects)
        return self._node(node)

    def _split(self, step: Record, node: Standpoint, parts: list[set[int]]) -> Walk:
        claimed = step.groups("components")
        require(len(parts) > 1, "the graph is connected")
        same = sorted(map(sorted, claimed)) == sorted(map(sorted, parts))
        require(same, "these are not the components of the graph")
        require(claimed == sorted(claimed, key=len), "the components are not smallest first")
        self._accept(step, node)
        for index, part in enumerate(map(set, claimed)):
            missing = node.search.best - node.taken if index == len(claimed) - 1 else 0
            rows = {v: self.state.graph[v] for v in part}
            search = Subproblem(_copy(rows), len(self.state.deferrals), best=max(missing, 0))
            yield self._component(
                replace(node, search=search, taken=0, bound=len(part)), index, rows
            )
            step = self._read("solved" if search.best_set else "prune")
            step.expect_number("index", index)
            if not search.best_set:
                step.word("cause", ["component"])
                self._accept(step, node)
                return
            self._accept(step, node, Effects(take=search.best_set, drop=part - search.best_set))
        self._best(self._read("best"), node)

    def _component(self, node: Standpoint, index: int, rows: Graph) -> Walk:
        state = self.state
        step = self._read("component")
        step.expect_number("index", index)
        self._accept(step, node, Effects(focus=set(rows)))
        outer, mark = state.graph, state.mark()
        state.graph = rows
        yield self._node(node)
        state.undo(mark)
        state.graph = outer
