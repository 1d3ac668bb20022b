"""The records that hold a search. All fields start at zero; `build` allocates and fills them.

A list has one entry per vertex of its graph, unless `build` gives it another length.
"""

from __future__ import annotations

from mislab.engine.bitset import VertexSet


class Graph:
    """The graph under one numbering of its vertices.

    A search owns a ladder of these, each with shorter rows than the one before, and moves down
    the ladder as the graph shrinks (see `renumber`).
    """

    search: Search
    #: The length of each of its sets, in words.
    words: int
    #: Its place on the ladder, and that of the graph from which it was renumbered.
    level: int
    parent: int
    #: Each vertex's number in the input graph, and in the parent.
    name: list[int]
    above: list[int]

    #: Rows keep the vertices that have left; `alive` masks them out.
    adjacent: list[VertexSet]
    degree: list[int]
    alive: VertexSet
    taken: VertexSet
    dropped: VertexSet
    #: By rule, the vertices whose surroundings changed since the rule last looked.
    changed: list[VertexSet]

    #: The ends of the edges that reductions added, for undoing them.
    trail: list[int]
    trail_size: int
    trail_capacity: int
    #: Goes up whenever the graph gains a vertex or an edge.
    epoch: int

    #: Deferral i: if a vertex of test[i] ends up in the solution so does hit[i], else miss[i].
    deferrals: int
    inherited_deferrals: int
    test: list[VertexSet]
    hit: list[VertexSet]
    miss: list[VertexSet]

    #: Constraint i: at least at_least[i] vertices of packed[i] are in the solution.
    constraints: int
    packed: list[VertexSet]
    at_least: list[int]
    constraint_id: list[int]
    #: Members of which every vertex misses more than slack_for[i], as of slack_epoch[i].
    slack: list[VertexSet]
    slack_for: list[int]
    slack_epoch: list[int]

    #: A matching of the double cover: left v is matched to right mate[v], and back is its inverse.
    mate: list[int]
    back: list[int]

    #: The vertices v for which {v} may have a child with at most one outside neighbour.
    promising: VertexSet
    #: From the last test of such a v for `unconfined`: the final N[S], and the vertices in the way.
    reach: list[VertexSet]
    obstacles: list[VertexSet]

    #: The two sides of the separator that is being worked off.
    side_a: VertexSet
    side_b: VertexSet
    #: The candidates of the current choice: all of them, and by reason.
    candidates: VertexSet
    #: The vertices among which the candidates must be complete.
    eligible: VertexSet
    candidates_for: list[VertexSet]
    ties: VertexSet
    mirrors: VertexSet

    #: What the open nodes need to return here, by their `slot`.
    saved_alive: list[VertexSet]
    saved_taken: list[VertexSet]
    saved_dropped: list[VertexSet]
    saved_side_a: list[VertexSet]
    saved_side_b: list[VertexSet]
    #: For a split: the component that is being searched, and its best set so far.
    component: list[VertexSet]
    found: list[VertexSet]
    slots: int

    # Scratch space, named by its use. None of it outlives the step that fills it.
    todo: VertexSet
    gone: VertexSet
    touched: VertexSet
    first: VertexSet
    second: VertexSet
    third: VertexSet
    seen: VertexSet
    frontier: VertexSet
    fringe: VertexSet
    free: VertexSet
    reached: VertexSet
    dead: VertexSet
    open_members: VertexSet
    rows: list[VertexSet]
    queue: list[int]
    origin: list[int]
    count: list[int]
    link: list[int]
    cycle: list[int]
    place: list[int]
    cut_mate: list[int]
    cut_back: list[int]


class Node:
    """An open node of the search tree: a branching, or a split into components."""

    is_split: int
    #: Where its graph and its saved sets are.
    level: int
    slot: int
    # The counts to restore on coming back.
    taken: int
    bound: int
    constraints: int
    deferrals: int
    trail_size: int
    wait: int
    separator_size: int
    #: The step of the trace that what follows starts from.
    step: int

    # A branching: its vertex, the child being searched, and how many branchings came before it.
    vertex: int
    has_mirrors: int
    side: int
    number: int

    # A split: the search that it interrupts, and the component being searched.
    outer: int
    outer_best: int
    index: int
    parts: int


class Search:
    """The settings of a search, its stack and its counts."""

    strategy: int
    #: By Rule and by Method: 1 if switched on.
    rule_on: list[int]
    bound_on: list[int]
    #: By Reason: 1 if the strategy looks for it.
    aims_at: list[int]
    k: int
    max_separator: int
    #: In millionths.
    min_side: int
    retry_after: int
    #: Python chooses the vertex of this many first branchings.
    asked: int
    #: The number of the branching whose subtree is measured, and its size.
    watch: int
    watched: int

    phase: int
    #: Set by Python: complete what is open greedily, and end.
    stopping: int
    #: Work left before the search pauses, in words looked at, roughly.
    budget: int
    #: The room that the current graph's trail lacks.
    wanted: int
    #: Python's choice of vertex, or NONE; and max-degree's choice, which Python is told.
    answer: int
    default: int
    random: int

    graphs: list[Graph]
    graph_count: int
    level: int

    #: stack[0] stands for the whole graph, as a split with one component.
    stack: list[Node]
    top: int
    #: The innermost split; `taken`, `best` and `bound` count within its current component.
    scope: int
    taken: int
    best: int
    bound: int
    #: Open branchings.
    depth: int
    #: A vertex of each component that waits for its turn; the next one is last.
    waiting: list[int]
    waiting_count: int

    #: The method behind the last bound, and the reason and fallback of the last choice.
    method: int
    reason: int
    fallback: int
    #: Levels until edge-cut tries again.
    wait: int
    separator_size: int
    #: The nested dissection: see `strategies.dissection`.
    dissected: int
    cells: int
    cell: list[int]
    cell_size: list[int]
    oversize: int
    missing_side: int

    branches: int
    removed_by: list[int]
    reasons: list[int]
    fallbacks: list[int]
    depths: list[int]

    recording: int
    log: list[int]
    log_size: int
    log_capacity: int
    #: Where the length of the log's last run stands.
    run: int
    steps: int
    max_steps: int
    #: The step whose outcome is the current state.
    after: int
    constraints_made: int


def narrow(g: Graph, words: int) -> Graph:
    """The same graph, which has sets of so many words. What gets it is compiled for that length."""
    return g
