"""The first pass as Python drives it. See `mislab.engine.first_pass`."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from mislab.compiler.fields import BITS, fields
from mislab.compiler.memory import KINDS, Caller, Form, new_record, shared_list, zeros
from mislab.engine.first_pass.changes import lift_to_input
from mislab.engine.first_pass.cliques import cover_in_order, cover_largest_first
from mislab.engine.first_pass.greedy import greedy_cover, greedy_set
from mislab.engine.first_pass.kernel import list_edges, number_components
from mislab.engine.first_pass.lists import load_rows
from mislab.engine.first_pass.peeling import peel
from mislab.engine.first_pass.reducing import reduce_graph
from mislab.engine.first_pass.state import ALIVE, LP, RULES, FastSpace, SparseGraph, WorkSpace
from mislab.engine.first_pass.swapping import swap_around
from mislab.engine.first_pass.sweep import sweep_edges
from mislab.engine.first_pass.weighting import search_with_weights
from mislab.engine.runtime import compilation
from mislab.engine.sets import NONE
from mislab.graphs.indexed import Flags

#: The entries of rows that are read between two pauses: some hundredths of a second's worth.
COMPILED_BUDGET = 400_000
PLAIN_BUDGET = 5_000
#: From so many vertices on, the work space's memory is given back after each call.
LARGE_WORK_SPACE = 500_000
#: For the lists that grow: what counts their entries, and what gives their length.
GROWING = {
    ("pool_size", "pool_room"): ("pool",),
    ("added", "added_room"): ("added_key", "added_next"),
    ("log_size", "log_room"): ("log",),
}


class FirstPassMachine:
    """A graph as adjacency lists."""

    def __init__(self, n: int, edges: NDArray[np.integer], form: Form) -> None:
        """`edges` is (m, 2) and sorted, with the smaller end first and no repeat."""
        self._on_pause: Callable[[], None] | None = None
        self._form = form
        self._slice = COMPILED_BUDGET if form == "compiled" else PLAIN_BUDGET
        self._g = g = new_record(SparseGraph, form)
        self._caller = Caller(g, form, compilation.ensure_ready)
        self._arrays: dict[str, NDArray[Any]] = {}
        m = len(edges)
        g.n, g.alive, g.m, g.buckets = n, n, m, (n + m // 4) | 1
        g.pool_room, g.added_room, g.log_room = 3 * m + 4 * n, n + 2, 64
        lengths = {
            **{name: getattr(g, room) for (_, room), names in GROWING.items() for name in names},
            **dict.fromkeys(("rule_on", "removed_by", "queue_start", "queue_length"), len(RULES)),
            **dict.fromkeys(("queued", "is_queued"), LP * n),
            **dict.fromkeys(("entry", "below"), n + m + 1),
            "bucket": g.buckets,
        }
        for name, field in fields(SparseGraph).items():
            if field.is_list and name not in fields(WorkSpace) and name not in fields(FastSpace):
                self._set(name, np.zeros(lengths.get(name, n + 1), KINDS[BITS[field.holds]]))
        self._renew_work_space()
        self._set("ends", np.require(edges, np.int32, ["C", "W"]).ravel())
        self._is_loaded = False

    @contextmanager
    def pausing(self, pause: Callable[[], None]) -> Iterator[Self]:
        """Meanwhile `pause` is called many times a second, and may raise."""
        self._on_pause = pause
        try:
            yield self
        finally:
            self._on_pause = None  # The lists are freed at once only if nothing points back.

    @property
    def alive(self) -> int:
        return int(self._g.alive)

    @property
    def taken(self) -> int:
        """What the rules add to the size of any set of the vertices that are alive."""
        return int(self._g.taken)

    @property
    def edges_left(self) -> int:
        if not self._is_loaded:
            return int(self._g.m)
        return int(self._arrays["degree"][self.vertices()].sum(dtype=np.int64)) // 2

    @property
    def is_matched(self) -> bool:
        """Whether the LP relaxation has shown that no component's set exceeds half of it."""
        return bool(self._g.is_matched)

    def vertices(self) -> NDArray[np.intp]:
        return np.flatnonzero(self._arrays["fate"][:-1] == ALIVE)

    def reduce(self, rules: Iterable[str], record: bool = False) -> None:
        """Apply those of the rules that the pass has."""
        self._switch_on(rules)
        self._g.recording = int(record)
        self._arrays["mate"][:] = self._arrays["back"][:] = NONE
        self._call(reduce_graph)

    def removed(self) -> dict[str, int]:
        """By rule, the vertices that it has removed."""
        counts = zip(RULES, self._arrays["removed_by"].tolist(), strict=True)
        return {rule: count for rule, count in counts if count}

    def reductions(self) -> list[list[Any]]:
        """What was recorded: for each reduction its rule, and then its witness."""
        log = self._arrays["log"][: self._g.log_size]
        stops, entries = np.flatnonzero(log < NONE).tolist(), log.tolist()
        spans = zip([-1, *stops], stops, strict=False)
        return [[RULES[-2 - entries[stop]], *entries[last + 1 : stop]] for last, stop in spans]

    def components(self) -> NDArray[np.int32]:
        """For each vertex that is alive, the number of its component."""
        self._call(number_components)
        return self._arrays["component"]

    def edges_among(self, vertices: NDArray[np.intp]) -> NDArray[np.int32]:
        """The edges, sorted, between the positions in this list of all that are alive."""
        self._arrays["kernel_vertices"][: len(vertices)] = vertices
        self._arrays["position"][vertices] = np.arange(len(vertices))
        self._set("kernel_ends", np.zeros(2 * self.edges_left, np.int32))
        self._call(list_edges)
        return self._arrays["kernel_ends"].reshape(-1, 2)

    def swept(self) -> tuple[Flags, Flags]:
        """Before anything else: a maximal set and a cover's leaders, at once and with no pause."""
        self._caller(sweep_edges)
        return self._among_alive("chosen"), self._among_alive("is_leader")

    def greedy_set(self) -> Flags:
        self._call(greedy_set)
        return self._among_alive("chosen")

    def clique_leaders(self) -> Flags:
        """One vertex of each clique of a cover of those that are alive."""
        self._call(greedy_cover)
        return self._among_alive("is_leader")

    def peeled_set(self, rules: Iterable[str]) -> Flags:
        """A large set, which may not be maximal. This uses the graph up."""
        self._switch_on(rules)
        self._call(peel)
        return self.lifted(np.zeros(0, np.intp))

    def swapped(self, chosen: Flags, pauses: int) -> Flags:
        """A maximal set that is no smaller, found in the time of about so many pauses."""
        self._arrays["chosen"][:-1] = chosen
        self._g.effort = pauses * self._slice
        self._call(swap_around)
        return self._among_alive("chosen")

    def cover_largest_first(self) -> NDArray[np.int32]:
        """Of a graph that is not reduced: for each vertex, the leader of its clique."""
        self._make_lists(self._g.n, "leader", "clique", "next_waiting")
        self._call(cover_largest_first)
        return self._arrays["leader"]

    def cover_in_order(self) -> NDArray[np.int32]:
        """The same, if each vertex in turn joins the first clique that it fits."""
        self._make_lists(self._g.n, "leader", "clique_size")
        self._call(cover_in_order)
        return self._arrays["leader"]

    def search_with_weights(self, chosen: Flags) -> None:
        """Improve this set of a graph that is not reduced, until a pause raises an exception."""
        n, m = self._g.n, self._g.m
        self._make_lists(n, "is_in", "cost", "moved_at", "may_leave")
        self._make_lists(m, "weight", "conflicts", "conflict_place")
        self._make_lists(2 * n, "winner")
        self._make_lists(2 * m, "edge_at")
        self._arrays["chosen"][:-1], self._g.chosen_size = chosen, int(chosen.sum())
        self._call(search_with_weights)

    def best_set(self) -> Flags:
        """What `search_with_weights` has found so far."""
        return self._among_alive("chosen")

    @property
    def best_size(self) -> int:
        return int(self._g.chosen_size)

    def lifted(self, vertices: NDArray[np.intp]) -> Flags:
        """The input's set for an independent set of the vertices that are alive."""
        chosen = self._arrays["chosen"]
        chosen[:] = 0
        chosen[vertices] = 1
        self._caller(lift_to_input)
        return chosen[:-1].astype(bool)

    def _among_alive(self, name: str) -> Flags:
        flags: Flags = (self._arrays[name] != 0) & (self._arrays["fate"] == ALIVE)
        return flags[:-1]

    def _switch_on(self, rules: Iterable[str]) -> None:
        wanted = set(rules)
        self._arrays["rule_on"][:] = [rule in wanted for rule in RULES]

    def _set(self, name: str, array: NDArray[Any]) -> None:
        self._arrays[name] = array
        setattr(self._g, name, shared_list(array, self._form))

    def _make_lists(self, length: int, *names: str) -> None:
        for name in names:
            self._set(name, zeros(length, bits=BITS[fields(FastSpace)[name].holds]))

    def _call(self, entry: Callable[[SparseGraph], None]) -> None:
        self._g.budget = self._slice
        if not self._is_loaded:
            self._caller(load_rows, pause=self._pause)
            self._is_loaded = True
        self._caller(entry, pause=self._pause, grow=self._grow)
        if self._g.n >= LARGE_WORK_SPACE:
            self._renew_work_space()

    def _renew_work_space(self) -> None:
        """Pages that are never written cost nothing."""
        for name, field in fields(WorkSpace).items():
            self._set(name, zeros(self._g.n + 1, bits=BITS[field.holds]))

    def _pause(self) -> None:
        self._g.budget = self._slice
        if self._on_pause:
            self._on_pause()

    def _grow(self) -> None:
        g = self._g
        for (count, room), names in GROWING.items():
            if getattr(g, count) >= getattr(g, room):
                setattr(g, room, 2 * getattr(g, count))
                for name in names:
                    old = self._arrays[name]
                    self._set(name, np.zeros(getattr(g, room), old.dtype))
                    self._arrays[name][: len(old)] = old
