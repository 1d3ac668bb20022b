"""The upper bounds. Where two give the same value, the earlier row is the one shown."""

from mislab.catalog.rows import Bound

BOUNDS = {
    "clique-cover": Bound(
        "Clique cover",
        "A clique is a group of vertices in which every two are adjacent; one vertex alone is a "
        "clique too. Divide the remaining vertices into cliques, and count the cliques.",
        "An independent set holds at most one vertex of each clique.",
        "clique-cover",
        code="bounds.clique_cover: clique_cover",
        cost=2,
    ),
    "lp": Bound(
        "LP bound",
        "Put weights on the edges, so that the weights at any one vertex add up to at most 1. The "
        "bound is the number of remaining vertices less the total weight, rounded down. LP stands "
        "for linear program, the kind of problem that finding the best weights is.",
        "Every edge has an end that is not in the set. So the vertices left out touch all the "
        "weight, and each touches at most 1: there are at least as many of them as the total "
        "weight.",
        "lp-bound",
        code="bounds.lp: lp",
        cost=1,
    ),
    "cycle-cover": Bound(
        "Cycle cover",
        "A cycle is a ring of vertices, each adjacent to the next. Divide the remaining vertices "
        "into cycles and cliques. Count half of each cycle's length, rounded down, and 1 for each "
        "clique.",
        "Going round a cycle, every chosen vertex is followed by one that is not chosen, so at "
        "most half are in the set: 2 of a cycle of 5. A clique holds at most one.",
        "cycle-cover",
        code="bounds.cycle_cover: cycle_cover, cover",
        cost=4,
    ),
    "clique-conflicts": Bound(
        "Clique conflicts",
        "Start from a clique cover, and look for a conflict: a few of its cliques that cannot all "
        "give a vertex. Count the cliques, less one for each conflict. No clique is used in two.",
        "Suppose that a vertex of the first clique is in the set, and strike out its neighbours. A "
        "clique with one vertex left must give that one, which strikes out more. If some clique "
        "runs empty, whichever vertex you begin with, these cliques give at least one vertex fewer "
        "than their number.",
        "clique-conflicts",
        code="bounds.clique_conflicts: clique_conflicts, conflict_from",
        cost=3,
        is_from_paper=False,
    ),
}
