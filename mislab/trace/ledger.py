"""What a search carries down its path besides the graph, and the states of any step on demand."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple, Self

from mislab.trace.replay import Position, Step

_SAVED_STATES = 64


class Constraint(NamedTuple):
    """A packing constraint as it stands now."""

    id: int
    #: The step that made it, and the vertex whose neighbours the members are.
    step: int
    owner: int
    members: list[int]
    at_least: int


@dataclass
class Ledger:
    #: The constraints as they were made, and the steps that put a decision off, by step number.
    constraints: list[tuple[int, Step]] = field(default_factory=list)
    deferrals: list[tuple[int, Step]] = field(default_factory=list)
    #: The step at which the search of the current component began. 0 outside any.
    component: int = 0
    #: The parts into which the graph was last divided, in that step's order, by their numbers.
    parts: dict[int, frozenset[int]] = field(default_factory=dict)
    #: The numbers of the components of all splits around this one.
    reserved: frozenset[int] = frozenset()

    def copy(self) -> Self:
        return replace(self, constraints=[*self.constraints], deferrals=[*self.deferrals])

    def apply(self, index: int, step: Step) -> None:
        self.constraints += [(index, made) for made in step.get("constraints", ())]
        if "defer" in step:
            self.deferrals.append((index, step))
        if step["kind"] == "component":
            self.component, self.reserved, self.parts = index, self.reserved.union(self.parts), {}
        elif parts := parts_of(step):
            self.parts = dict(zip(self.numbers_for(parts), map(frozenset, parts), strict=True))

    def numbers_for(self, parts: Sequence[Sequence[int]]) -> list[int]:
        """A number for each part, which gives it its letter and its colour.

        A part inherits the number of the earlier one with which it shares most, so that a side of a
        separator is still known when it has become a component.
        """
        earlier = {v: number for number, part in self.parts.items() for v in part}
        shared = Counter(
            (place, earlier[v]) for place, part in enumerate(parts) for v in earlier.keys() & part
        )
        heirs: dict[int, int] = {}
        for place, number in sorted(shared, key=lambda pair: (-shared[pair], pair)):
            if place not in heirs and number not in heirs.values():
                heirs[place] = number
        fresh = (n for n in count() if n not in self.reserved and n not in self.parts)
        return [heirs[place] if place in heirs else next(fresh) for place in range(len(parts))]

    def open_constraints(self, position: Position) -> Iterator[Constraint]:
        """Those that still ask for a vertex. docs/trace-format.md says how one stands."""
        if not self.constraints:
            return
        inside, out = set(position.taken), set(position.dropped)
        for _, step in reversed(self.deferrals):
            test, hit, miss = (step["defer"][key] for key in ("test", "hit", "miss"))
            if not inside.isdisjoint(test):
                inside.update(hit)
                out.update(miss)
            elif out.issuperset(test):
                inside.update(miss)
                out.update(hit)
        for index, made in self.constraints:
            possible = set(made["members"]) - out
            members = position.graph.keys() & possible
            if (at_least := made["at_least"] - len(possible) + len(members)) > 0:
                yield Constraint(made["id"], index, made["owner"], sorted(members), at_least)


def parts_of(step: Step) -> Sequence[Sequence[int]]:
    """The components, pieces or sides into which the step divides the graph, if it does."""
    witness = step.get("witness", {}) if step["kind"] == "branch" else {}
    return step.get("components") or witness.get("pieces") or witness.get("sides") or ()


class State(NamedTuple):
    position: Position
    ledger: Ledger

    def copy(self) -> Self:
        return type(self)(self.position.copy(), self.ledger.copy())


class States:
    """The state after any step, replayed from the nearest saved state on its path.

    `start` is the position before step `first`, up to which the search must only have reduced.
    """

    def __init__(self, steps: Sequence[Step], first: int, start: Position) -> None:
        self._steps, self._first = steps, first
        ledger = Ledger()
        for index in range(first):
            ledger.apply(index, steps[index])
        ledger.constraints = [
            (index, made)
            for index, made in ledger.constraints
            if len(start.taken.intersection(made["members"])) < made["at_least"]
        ]
        self._start = State(start, ledger)
        self._saved: dict[int, State] = {}

    def after(self, index: int | None) -> State:
        """For None, or a step before `first`, it is the start. Do not change it: it is shared."""
        saved = self._saved
        path: list[tuple[int, Step]] = []
        while index is not None and index >= self._first and index not in saved:
            path.append((index, self._steps[index]))
            index = path[-1][1]["after"]
        state = self._start
        if index in saved:
            state = saved[index] = saved.pop(index)
        if path:
            state = state.copy()
        for earlier, step in reversed(path):
            state.position.apply(step)
            state.ledger.apply(earlier, step)
            if earlier == path[0][0]:
                saved[earlier] = state
            elif step["kind"] in ("branch", "split"):
                saved[earlier] = state.copy()
        while len(saved) > _SAVED_STATES:
            del saved[next(iter(saved))]
        return state
