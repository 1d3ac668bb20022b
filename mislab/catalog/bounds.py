"""The upper bounds. Where two give the same value, the earlier row is the one shown."""

from mislab.catalog.rows import Bound

BOUNDS = {
    "clique-cover": Bound(
        "Clique cover",
        "A clique is a group of vertices in which every two are adjacent; a single vertex is a "
        "clique too. Divide the remaining vertices into cliques, and count the cliques.",
        "An independent set contains at most one vertex of each clique.",
        "clique-cover",
        code="bounds.clique_cover: clique_cover",
        cost=2,
    ),
    "lp": Bound(
        "LP bound",
        "Put weights on the edges, so that the weights at each vertex add up to at most 1. The "
        "bound is the number of remaining vertices minus the total weight, rounded down. LP "
        "stands for linear program: finding the best weights is a problem of that kind.",
        "Every edge has an end that is not in the set. So each weight lies at a vertex outside "
        "the set, and each such vertex has a weight of at most 1. The number of vertices outside "
        "the set is therefore at least the total weight.",
        "lp-bound",
        code="bounds.lp: lp",
        cost=1,
    ),
    "cycle-cover": Bound(
        "Cycle cover",
        "A cycle is a ring of vertices, each adjacent to the next. Divide the remaining vertices "
        "into cycles and cliques. Count half of each cycle's length, rounded down, and 1 for each "
        "clique.",
        "Along a cycle, the vertex after a chosen vertex cannot be chosen. So at most half of the "
        "cycle is in the set, such as 2 vertices of a cycle of 5. A clique has at most one vertex "
        "in the set.",
        "cycle-cover",
        code="bounds.cycle_cover: cycle_cover, cover",
        cost=4,
    ),
    "clique-conflicts": Bound(
        "Clique conflicts",
        "Start from a clique cover, and look for a conflict: a few of its cliques that cannot "
        "each have a vertex in the set. Count the cliques, and subtract one for each conflict. No "
        "clique may be used in two conflicts.",
        "Suppose that a vertex of the first clique is in the set, and cross out its neighbours. "
        "If another clique has only one vertex left, choose that vertex, and cross out its "
        "neighbours too. If every start ends with a clique that is completely crossed out, then "
        "the set must miss at least one of these cliques.",
        "clique-conflicts",
        code="bounds.clique_conflicts: clique_conflicts, conflict_from",
        cost=3,
        is_from_paper=False,
    ),
}
