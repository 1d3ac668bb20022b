"""A search that halts at a choice, and can be put back there to try one vertex after another.

The state is copied exactly, down to the matching and the strategy's own notes. So a trial is what
the whole search would have done with that vertex, and it costs no more than its subtree.
"""

from collections.abc import Callable
from dataclasses import dataclass

from mislab.catalog.settings import Settings
from mislab.compiler.snapshot import Snapshot
from mislab.engine.runtime import build, switches
from mislab.engine.runtime.machine import Host, Machine
from mislab.engine.runtime.resuming import resume_after_subtree, resume_at_choice
from mislab.engine.search import search
from mislab.engine.sets import NONE, has, members
from mislab.engine.state import Search


class _Halt(Exception):
    """Leaves the engine just before a choice."""


@dataclass(frozen=True)
class Choosing:
    """A node at which the search has halted."""

    #: The branchings before it, and the number of its step in the trace.
    number: int
    step: int
    top: int
    level: int


@dataclass(frozen=True)
class Saved:
    snapshots: list[Snapshot]
    #: The best set of the node's component. The graph that holds it may be too large to copy.
    found: int


@dataclass(frozen=True)
class Child:
    """What a branch has left of its node's graph, once the rules have run."""

    left: list[int]
    #: The other vertices of that graph have been folded away.
    taken: list[int]
    dropped: list[int]
    added_edges: list[tuple[int, int]]
    #: The mirrors that the branching dropped, and the vertices that each rule removed after that.
    mirrors: int
    removed_by: dict[str, int]
    #: Whether a packing constraint cannot be met.
    is_broken: bool
    #: The branchings of the node's subtree that came before it, the node's own included.
    after: int


class Steering:
    """Vertices have the input graph's numbers. A `Stop` from `pause` passes through every method.

    `answer` makes the first `asked` choices for which no vertex is given here.
    """

    def __init__(
        self, machine: Machine, pause: Callable[[], None], answer: Callable[[], int], asked: int
    ) -> None:
        self._machine, self._s = machine, machine.state
        self._host = Host(pause, self._answer)
        self._usual_answer, self._asked = answer, asked
        self._forced: int | None = None
        #: Max-degree's vertex at the last choice for which a vertex was given.
        self.default = NONE

    @property
    def branches(self) -> int:
        return self._s.branches

    @property
    def needed(self) -> int:
        """How many more vertices the current node has to find, to beat the best so far."""
        return self._s.best - self._s.taken + 1

    def vertices(self) -> list[int]:
        return self._machine.vertices()

    def by_degree(self) -> list[int]:
        """The same vertices, those of highest degree first."""
        g = self._s.graphs[self._s.level]
        name, degree = g.name[:], g.degree[:]
        return [name[v] for v in sorted(members(g.alive), key=lambda v: -degree[v])]

    def start(self, branching: int) -> Choosing | None:
        """Search up to the branching with this number, unless the search ends before it."""
        return self._run(search, 0, branching)

    def branch(
        self, node: Choosing | None, vertex: int | None, most: int | None = None
    ) -> Choosing | None:
        """At a halt, branch on this vertex or else on the strategy's, and search on.

        It ends with the subtree of `node`, or with the whole search if that is None. It halts
        where more than `most` branchings would be needed, this one included, and returns that node.
        """
        self._forced = vertex
        limit = NONE if most is None else self.branches + most
        return self._run(resume_at_choice, node.top if node else 0, limit)

    def go_on(self, node: Choosing | None) -> Choosing | None:
        """After a subtree has ended, search up to the next choice that lies below `node`."""
        return self._run(resume_after_subtree, node.top if node else 0, self.branches)

    def chosen(self, node: Choosing) -> int:
        """The vertex that was last branched on at this node."""
        return self._s.graphs[node.level].name[self._s.stack[node.top + 1].vertex]

    def use(self, settings: Settings) -> None:
        """Make later choices by another built-in strategy, which must need no preparation."""
        build.configure(self._s, settings, self._s.graphs[0].capacity)

    def save(self, node: Choosing) -> Saved:
        """At this node or below it. The state can be loaded until the search leaves the node."""
        return self._save(node.level)

    def save_all(self) -> Saved:
        """A state that can be loaded at any time. It copies the whole input graph too."""
        return self._save(0)

    def _save(self, first_level: int) -> Saved:
        s = self._s
        graphs = [s.graphs[level] for level in range(first_level, s.graph_count)]
        records = [s, *graphs, *(s.stack[i] for i in range(s.top + 1))]
        scope = s.stack[s.scope]
        return Saved(list(map(Snapshot, records)), s.graphs[scope.level].found[scope.slot])

    def load(self, saved: Saved) -> None:
        for snapshot in saved.snapshots:
            snapshot.restore()
        scope = self._s.stack[self._s.scope]
        self._s.graphs[scope.level].found[scope.slot] = saved.found

    def branch_and_look(
        self, node: Choosing, vertex: int | None, most: int | None, children: list[Child]
    ) -> Choosing | None:
        """As `branch`. Each child is added to `children` once its rules have run.

        With `most` 0, each child is given up at that point.
        """
        s, g = self._s, self._s.graphs[node.level]
        name, alive, edges = g.name[:], g.alive, g.trail_size
        begun: list[tuple[int, list[int]]] = []

        def look() -> None:
            if s.stack[s.top].is_on_second_child < len(children):
                return  # The child's components have been solved.
            if len(begun) == len(children):
                begun.append(((alive & ~g.alive).bit_count(), s.removed_by[:]))
                return
            (gone, before), left, ends = begun[-1], g.alive, g.trail[edges : g.trail_size]
            added = zip(ends[::2], ends[1::2], strict=True)
            removed = zip(switches.REDUCTIONS, s.removed_by[:], before, strict=True)
            child = Child(
                left=[name[v] for v in members(left)],
                taken=[name[v] for v in members(g.taken & alive)],
                dropped=[name[v] for v in members(g.dropped & alive)],
                added_edges=[(name[u], name[v]) for u, v in added if has(left, u) and has(left, v)],
                mirrors=0 if children else gone - 1,
                removed_by={rule: now - then for rule, now, then in removed if now > then},
                is_broken=bool(s.is_broken),
                after=s.branches - node.number,
            )
            children.append(child)
            s.is_broken |= most == 0

        self._forced = vertex
        limit = self.branches + most if most else NONE
        return self._run(resume_at_choice, node.top, limit, look)

    def _run(
        self,
        function: Callable[[Search], None],
        floor: int,
        halt_at: int,
        look: Callable[[], None] | None = None,
    ) -> Choosing | None:
        s = self._s
        s.floor, s.halt_at, s.shown = floor, halt_at, s.top + 1 if look else NONE
        s.asked = max(self._asked, 0 if self._forced is None else s.branches + 1)
        self._host.pause()
        try:
            self._machine.enter(function, self._host, halt=_halt, look=look or _halt)
        except _Halt:
            return Choosing(s.branches, s.steps, s.top, s.level)
        return None

    def _answer(self) -> int:
        if (vertex := self._forced) is None:
            return self._usual_answer()
        self._forced, self.default = None, self._machine.default()
        return vertex


def _halt() -> None:
    raise _Halt
