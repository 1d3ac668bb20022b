"""The records that hold a search. All fields start at zero; `runtime.build` fills them.

A list has one entry per vertex of its graph, unless `runtime.build` gives it another length.
"""

from __future__ import annotations

from mislab.compiler.fields import Callback, Growing, Int32, Word
from mislab.engine.sets import VertexSet


class Graph:
    """The graph under one numbering of its vertices.

    A search owns a ladder of these, each with shorter rows than the one before, and moves down
    the ladder as the graph shrinks (see `runtime.renumber`).
    """

    search: Search
    #: The most vertices that it can hold, and the length of each of its sets in 64-bit words.
    capacity: int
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
    #: By reduction, the vertices whose surroundings changed since it last looked.
    changed: list[VertexSet]

    #: The ends of the edges that reductions added, for undoing them.
    trail: Growing[int]
    trail_size: int
    trail_room: int
    #: Goes up whenever the graph gains a vertex or an edge.
    epoch: int

    #: Deferral i: if a vertex of test[i] ends up in the solution so does hit[i], else miss[i].
    deferrals: int
    deferral_room: int
    inherited_deferrals: int
    test: Growing[VertexSet]
    hit: Growing[VertexSet]
    miss: Growing[VertexSet]
    #: A solution while it is being lifted.
    solution: VertexSet

    #: Constraint i: at least at_least[i] vertices of packed[i] are in the solution.
    constraints: int
    constraint_room: int
    packed: Growing[VertexSet]
    at_least: Growing[int]
    constraint_id: Growing[int]
    #: Members of which every vertex misses more than slack_for[i], as of slack_epoch[i].
    slack: Growing[VertexSet]
    slack_for: Growing[int]
    slack_epoch: Growing[int]

    #: A matching of the double cover: left v is matched to right mate[v], and back is its inverse.
    mate: list[int]
    back: list[int]
    #: The right vertices that it misses.
    unmatched: VertexSet

    #: The vertices v for which {v} may have a child with at most one outside neighbour.
    promising: VertexSet
    #: From the last test of such a v for `unconfined`: the final N[S], and the vertices in the way.
    reach: list[VertexSet]
    obstacles: list[VertexSet]
    #: The vertices whose last test was cut short.
    undecided: VertexSet
    #: From the very last test: each child that extended S, and then its outside neighbour.
    chain: list[int]
    chain_length: int

    #: The last clique cover: each clique's first vertex, and from one member to the next.
    leaders: VertexSet
    next_member: list[int]

    #: The two sides of the separator that is being worked off.
    side_a: VertexSet
    side_b: VertexSet
    #: At a choice: each kind of candidates, and the vertices among which they must be complete.
    candidates: list[VertexSet]
    eligible: VertexSet

    #: What the open nodes need to return here, by their `slot`.
    slots: int
    slot_room: int
    saved_alive: Growing[VertexSet]
    saved_taken: Growing[VertexSet]
    saved_dropped: Growing[VertexSet]
    saved_side_a: Growing[VertexSet]
    saved_side_b: Growing[VertexSet]
    #: For a split: the component that is being searched, and its best set so far.
    component: Growing[VertexSet]
    found: Growing[VertexSet]

    # Work space. Each group belongs to one file, and is worthless once its function has returned.
    #: `graph.by_degree`: the sorted vertices, and where each degree starts among them.
    in_degree_order: list[int]
    degree_start: list[int]
    #: `components`: by a component's first vertex.
    component_size: list[int]
    #: `matching`: the left vertices that a search has met, and from which each right one was met.
    left_met: list[int]
    reached_from: list[int]
    #: `clique_cover`: by a clique's leader, the vertices that would fit it, and its size.
    fitting: list[VertexSet]
    clique_size: list[int]
    #: `clique_conflicts`: each leader's clique; the forced vertices, and which struck each one out.
    clique: list[VertexSet]
    leader_of: list[int]
    forced: list[int]
    struck_by: list[int]
    #: `cycle_cover`: the current cycle in order, and its inverse.
    cycle: list[int]
    place_in_cycle: list[int]
    #: `articulation`: the depth-first tree, and all neighbours of each vertex's subtree.
    tree_parent: list[int]
    subtree_touches: list[VertexSet]
    #: `edge_cut`: where each vertex's flow goes, the search for a path, and the cut's matching.
    flow: list[VertexSet]
    path_queue: list[int]
    path_parent: list[int]
    cut_mate: list[int]
    cut_back: list[int]
    #: `scored`: each vertex's points.
    constraint_points: list[int]
    neighbour_points: list[int]
    #: `renumber`: each vertex's number in the smaller graph; there, `alive` and the two sides.
    new_number: list[int]
    arriving: list[VertexSet]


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

    # A branching: its vertex, and how many branchings came before it.
    vertex: int
    has_mirrors: int
    is_on_second_child: int
    number: int

    # A split: the search that it interrupts, and the component being searched.
    outer: int
    outer_best: int
    index: int
    parts: int


class Search:
    """The settings of a search, its stack and its counts. Names are numbered by `registry`."""

    strategy: int
    #: 1 for each rule and bound that is on, and for each kind of candidates that is looked for.
    rule_on: list[int]
    bound_on: list[int]
    aims_at: list[int]
    #: The strategy's parameters. Shares are in millionths.
    parameters: list[int]
    weights: list[int]
    #: How often `unconfined` extends S at most.
    longest_chain: int
    #: The input's edges, as the numbers of their ends in the first graph.
    ends: list[Int32]
    end_count: int

    graphs: list[Graph]
    graph_count: int
    level: int
    #: Vertices on their way from one graph of the ladder to another.
    parcel: list[int]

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
    #: Whether a constraint of the current node cannot be met.
    is_broken: int

    #: A bound of at most this prunes the current node.
    enough: int
    #: The method behind the last bound, and the reason and fallback of the last choice.
    method: int
    reason: int
    fallback: int
    random: int
    #: Levels until edge-cut tries again.
    wait: int
    separator_size: int
    #: The nested dissection: see `strategies.nested_dissection`.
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
    #: The number of the branching whose subtree is measured, and its size.
    watch: int
    watched: int
    #: For `runtime.steering`: the search halts before the branching with this number, and ends
    #: once the stack is down to `floor`. Python looks at the children of `stack[shown]`.
    halt_at: int
    floor: int
    shown: int

    # What Python does for the search; see `runtime.machine`.
    pause: Callback
    grow: Callback
    lengthen_trail: Callback
    flush: Callback
    switch: Callback
    ask: Callback
    dissect: Callback
    halt: Callback
    look: Callback
    #: Work left before the next `pause`, in words looked at, roughly.
    budget: int
    #: The room that the trail lacks.
    wanted: int
    #: Python chooses the vertex of this many first branchings. It is told max-degree's in `answer`.
    asked: int
    answer: int

    #: The next step's number, and the step whose outcome is the current state.
    steps: int
    after: int
    constraints_made: int
    #: Whether steps are recorded, and the step at which Python says so anew.
    recording: int
    switch_at: int
    #: While a bound or a strategy runs once more for its witness: 1, and the chosen vertex.
    proving: int
    explaining: int
    log: list[Word]
    log_size: int
    log_room: int
    #: Where the length of the log's last run stands.
    run: int
    skeleton: list[Int32]
    skeleton_size: int
    skeleton_room: int
