"""Rebuild the graph of any step by applying the effects on the path to it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self

#: One step, as docs/trace-format.md describes it.
Step = dict[str, Any]


@dataclass
class Position:
    """The state between two steps. Vertices are positions in the trace's labels."""

    #: The graph that is being searched. The neighbour sets are shared, so they are frozen.
    graph: dict[int, frozenset[int]]
    taken: set[int] = field(default_factory=set)
    dropped: set[int] = field(default_factory=set)
    #: Removed by a fold or an alternative, and decided only when a solution is lifted.
    deferred: set[int] = field(default_factory=set)
    #: In other components, which wait for their turn.
    waiting: set[int] = field(default_factory=set)
    #: For each merged vertex, the vertices that are in the solution if it is, itself first.
    stands_for: dict[int, tuple[int, ...]] = field(default_factory=dict)

    def copy(self) -> Self:
        return type(self)(
            dict(self.graph),
            set(self.taken),
            set(self.dropped),
            set(self.deferred),
            set(self.waiting),
            dict(self.stands_for),
        )

    def apply(self, step: Step) -> None:
        """Carry out the step's effects, in place."""
        if step.get("kind") == "first-pass":
            self._become_kernel(step)
        if "focus" in step:
            others = self.graph.keys() - step["focus"]
            self.waiting |= others
            self._remove(others)
        self.taken.update(step.get("take", ()))
        self.dropped.update(step.get("drop", ()))
        gone = {*step.get("take", ()), *step.get("drop", ())}
        if defer := step.get("defer"):
            deferred = {*defer["hit"], *defer["miss"]}
            self.deferred |= deferred
            gone |= deferred
            if step["rule"] in ("fold", "twin"):
                parts = [*defer["test"], *defer["hit"]]
                self.stands_for[parts[0]] = tuple(
                    v for part in parts for v in self.stands_for.get(part, (part,))
                )
        self._remove(gone)
        if join := step.get("join"):
            for side, other in (join, join[::-1]):
                for v in side:
                    self.graph[v] = self.graph[v].union(other)

    def _become_kernel(self, step: Step) -> None:
        """What a first pass removes is forgotten, since every later fork would copy it."""
        kernel = set(step["kernel"])
        rows = {v: kernel & self.graph[v] for v in step["kernel"]}
        for u, v in step["added"]:
            rows[u].add(v)
            rows[v].add(u)
        self.graph = {v: frozenset(row) for v, row in rows.items()}
        # Backwards, since only then is it known which merges end in the kernel.
        owner = {v: v for v in kernel}
        parts: dict[int, list[int]] = {}
        for rule, *vertices in reversed(step["reductions"]):
            if rule in ("fold", "twin"):
                kept, *others = vertices[1 if rule == "fold" else 2 :]
                if kept in owner:
                    owner.update(dict.fromkeys(others, owner[kept]))
        for v, merged in owner.items():
            if v != merged:
                parts.setdefault(merged, [merged]).append(v)
        self.stands_for = {v: tuple(merged) for v, merged in parts.items()}

    def _remove(self, gone: set[int]) -> None:
        touched = {u for v in gone for u in self.graph.pop(v)} - gone
        for u in touched:
            self.graph[u] -= gone


def path_to(steps: Sequence[Step], index: int) -> list[int]:
    """The indices of the steps that lead to step `index`, from the start to itself."""
    path = [index]
    while (previous := steps[path[-1]]["after"]) is not None:
        path.append(previous)
    return path[::-1]
