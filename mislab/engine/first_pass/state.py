"""The record that holds a network. A list has an entry per vertex, unless its comment says."""

from __future__ import annotations

from mislab.engine.runtime.fields import Callback, Growing, Int8, Int32

#: The rules that the pass has, in the order in which it tries them.
RULES = ("degree-one", "fold", "twin", "domination", "unconfined", "lp")
DEGREE_ONE, FOLD, TWIN, DOMINATION, UNCONFINED, LP = range(len(RULES))

#: A vertex's fate. The last two are in the solution if their `test` is, and if it is not.
ALIVE, TAKEN, DROPPED, WITH_TEST, AGAINST_TEST = range(5)


class Network:
    n: int
    #: The input's m edges, sorted. Those whose smaller end is u start at edge first_edge[u].
    m: int
    ends: list[Int32]
    first_edge: list[Int32]

    #: v's row is pool[start[v] : stop[v]], and may grow up to limit[v]. It may hold vertices
    #: that have left.
    pool: Growing[Int32]
    pool_size: int
    pool_room: int
    start: list[int]
    stop: list[int]
    limit: list[int]
    degree: list[Int32]

    #: The edges that merges added, as a hash table with chains. Entries count from 1.
    buckets: int
    bucket: list[Int32]
    added: int
    added_room: int
    added_key: Growing[int]
    added_next: Growing[Int32]

    fate: list[Int8]
    alive: int
    #: The size of the solution so far, with what is deferred.
    taken: int
    #: The deferred vertices, oldest first, and the vertex on which each depends.
    deferrals: int
    deferred: list[Int32]
    test: list[Int32]

    #: By rule.
    rule_on: list[int]
    removed_by: list[int]
    #: For each rule but `lp`, a ring of n vertices that wait for it, and a flag for each vertex.
    line: list[Int32]
    is_in_line: list[Int8]
    line_start: list[int]
    line_length: list[int]
    #: How often a vertex's row has changed since it last got in line.
    changes: list[Int32]

    #: A matching of the double cover: left v is matched to right mate[v], and back is its inverse.
    mate: list[Int32]
    back: list[Int32]
    #: Whether it is perfect on what is alive.
    is_matched: int

    #: A set while it is built or lifted, and a vertex of each clique of the last cover.
    chosen: list[Int8]
    is_leader: list[Int8]
    #: The entries of rows that `swapping` may still read.
    effort: int
    #: Vertices by degree: a stack for each, whose entries are linked from the top down.
    top: list[Int32]
    lowest_degree: int
    entries: int
    entry: list[Int32]
    below: list[Int32]

    #: Each vertex's component, or its number in the kernel; and the ends of the kernel's edges.
    number: list[Int32]
    kernel_ends: list[Int32]

    #: Each reduction's witness, followed by -2 - its rule. See docs/trace-format.md.
    recording: int
    log: Growing[Int32]
    log_size: int
    log_room: int

    #: What Python does for the pass, and the work left before the next `pause`.
    pause: Callback
    grow: Callback
    budget: int

    # Work space for any function. It is worthless once that has returned, but for `mark`: a
    # vertex is marked while its mark is at least `stamp`.
    stamp: int
    mark: list[int]
    queue: list[Int32]
    path: list[Int32]
    origin: list[Int32]
    count: list[Int32]
    low: list[Int32]
