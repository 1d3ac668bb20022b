"""The record of the first pass. A list has an entry per vertex, unless its comment says."""

from mislab.compiler.fields import Callback, Growing, Int8, Int32

#: The rules that the pass has, in the order in which it tries them.
RULES = ("degree-one", "fold", "twin", "domination", "unconfined", "lp")
DEGREE_ONE, FOLD, TWIN, DOMINATION, UNCONFINED, LP = range(len(RULES))

#: A vertex's fate. The last two are in the solution if their `test` is, and if it is not.
ALIVE, TAKEN, DROPPED, WITH_TEST, AGAINST_TEST = range(5)


class WorkSpace:
    """Lists that belong to one file each. They are worthless once an entry function has ended."""

    #: `unconfined`: the neighbours of S, and each child that extended S with its outside neighbour.
    around: list[Int32]
    chain: list[Int32]
    #: `matching`: the forest's left vertices, the root of each, and the parent of each right one.
    reached: list[Int32]
    root: list[Int32]
    reached_from: list[Int32]
    #: `lp`, for Tarjan's algorithm. `row_read` counts the entries of a row that it has followed.
    by_component: list[Int32]
    open_vertices: list[Int32]
    tree_parent: list[Int32]
    visit_time: list[Int32]
    low_link: list[Int32]
    row_read: list[Int32]
    #: `greedy`: the neighbours of the vertex taken, and the clique's members next to each vertex.
    degree_left: list[Int32]
    leaving: list[Int32]
    members_seen: list[Int32]
    #: `swapping`: the number of a vertex's neighbours in the set, and their exclusive or.
    chosen_around: list[Int32]
    chosen_xor: list[Int32]
    #: `sweep`: whether an edge of the cover ends here.
    is_covered: list[Int8]
    #: `kernel`: `position` is the inverse of `kernel_vertices`, and next_edge[i] is where the next
    #: edge goes whose smaller end is i.
    component_queue: list[Int32]
    kernel_vertices: list[Int32]
    position: list[Int32]
    next_edge: list[Int32]


class FastSpace:
    """What only `fast` uses. These lists are made when a function that needs them is called."""

    #: `cliques`: the cover, the clique that is being grown, and the links of the stacks.
    leader: list[Int32]
    clique: list[Int32]
    next_waiting: list[Int32]
    #: By leader.
    clique_size: list[Int32]

    #: `weighting`: the size of `chosen`, and the larger set that is being repaired.
    chosen_size: int
    size: int
    is_in: list[Int8]
    #: The vertex that left that set last.
    resting: int
    #: The total weight of a vertex's edges into that set, and the move that last changed it.
    cost: list[int]
    moved_at: list[int]
    #: Whether a neighbour has moved since the vertex came in.
    may_leave: list[Int8]
    #: A knock-out tournament: entry n + v is v, and entry i is the winner of 2i and 2i + 1.
    winner: list[Int32]
    #: The edge of each entry of the pool, and the weight of each edge.
    edge_at: list[Int32]
    weight: list[int]
    #: The edges within the set, and each one's place in that list.
    conflict_count: int
    conflicts: list[Int32]
    conflict_place: list[Int32]


class SparseGraph(WorkSpace, FastSpace):
    """A graph as adjacency lists, with what the pass has done to it."""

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
    queued: list[Int32]
    is_queued: list[Int8]
    queue_start: list[int]
    queue_length: list[int]
    #: How often a vertex's row has changed since it last joined a queue.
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

    #: The kernel: the number of each vertex's component, and the ends of its edges.
    component: list[Int32]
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

    #: A vertex is marked while its mark is at least `stamp`; see `lists.unmark_all`.
    stamp: int
    mark: list[int]
