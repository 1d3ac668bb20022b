"""The rules. The reductions are tried in the order of their rows."""

from mislab.catalog.rows import Rule

RULES = {
    "degree-one": Rule(
        "Degree one",
        "Take a vertex that has at most one neighbour.",
        "A maximum set that lacks the vertex must hold its one neighbour, or the vertex could be "
        "added. Swap the two: the set is still independent, and as large.",
        "degree-one",
        code="reductions.degree_one: degree_one",
    ),
    "domination": Rule(
        "Domination",
        "Drop v if it has a neighbour u whose other neighbours are all neighbours of v too.",
        "In a set that holds v, swap v for u. Whatever could clash with u was already kept out by "
        "v, so the set is still independent, and as large.",
        "domination",
        code="reductions.domination: domination",
    ),
    "unconfined": Rule(
        "Unconfined",
        "Start a set S with just v. A child of S is a vertex with exactly one neighbour in S, and "
        "an outside vertex is neither in S nor next to it. While some child has exactly one "
        "outside neighbour, add that neighbour to S. If a child has none, v is unconfined: drop "
        "it.",
        "Suppose that every maximum set holds all of S. Each must then hold an outside neighbour "
        "of every child, or the child could replace its one neighbour in S. So a child's only "
        "outside neighbour is in every maximum set too, and a child with none shows that the "
        "supposition was wrong: some maximum set does without v.",
        "unconfined",
        code="reductions.unconfined: unconfined, confine",
        places="stale_vertices",
    ),
    "lp": Rule(
        "LP (crown)",
        "A crown is an independent set whose neighbours can each be paired, along an edge, with a "
        "different vertex of the crown. Take the whole crown. The solver finds crowns while it "
        "works out the LP bound.",
        "An independent set holds at most one vertex of each pair, so among the crown and its "
        "neighbours it holds no more vertices than the crown has. Swap those for the whole crown, "
        "which has no other neighbours to clash with.",
        "lp",
        code="reductions.lp: lp",
    ),
    "packing": Rule(
        "Packing",
        "A packing constraint is a note of the form “at least k of these vertices, its members, "
        "are in the set”. Take the members if all are needed, drop a vertex that is next to so "
        "many that too few would be left, and prune a node at which a constraint cannot be met.",
        "A set that breaks a constraint can be changed into one at least as large that the search "
        "covers elsewhere. After dropping v, for example, a set with no neighbour of v could "
        "simply add v, so only sets with at least one of its neighbours matter.",
        "packing",
        code="reductions.packing: packing",
        places="open_constraints",
    ),
    "fold": Rule(
        "Fold",
        "Let v have exactly two neighbours, a and b. If they are adjacent, take v. Otherwise "
        "count 1 and merge the three into one vertex, which stands for a and b if it is chosen "
        "and for v if it is not.",
        "A set with only one of a and b can swap it for v, and a set with neither can hold v. So "
        "some maximum set holds either v, or both a and b. That is one vertex for sure, and one "
        "more exactly when no neighbour of a or b is chosen, which is when the merged vertex is "
        "free.",
        "fold",
        code="reductions.fold: fold, take_or_merge",
    ),
    "twin": Rule(
        "Twin",
        "Twins are two vertices with the same three neighbours and no others. If two of the three "
        "are adjacent, take both twins. Otherwise count 2 and merge all five into one vertex, "
        "which stands for the three if it is chosen and for the twins if it is not.",
        "A set with at most two of the three neighbours can swap them for both twins. So some "
        "maximum set holds either the twins or all three neighbours, and an edge among the three "
        "leaves only the twins.",
        "twin",
        code="reductions.twin: twin, take_or_merge",
    ),
    "funnel": Rule(
        "Funnel",
        "Adjacent vertices u and v form a funnel if the other neighbours of v are a clique. Count "
        "1, delete u, v and their common neighbours, and join each remaining neighbour of u to "
        "each remaining neighbour of v.",
        "A maximum set with neither u nor v holds exactly one vertex of the clique, which can be "
        "swapped for v. So some maximum set holds u or v, and none of their common neighbours. "
        "The new edges stop the rest of the set from blocking both, so one can be added at the "
        "end.",
        "funnel",
        code="reductions.funnel: funnel, alternative",
    ),
    "desk": Rule(
        "Desk",
        "A desk is a square: a cycle of four with no diagonal. Its corners have degree 3 or 4. Its "
        "two pairs of opposite corners share no neighbour, and each pair has at most two outer "
        "neighbours, off the square. Count 2, delete the square, and join one pair's outer "
        "neighbours to the other's.",
        "A set with no corner can swap a pair's outer neighbours, two at most, for that pair. A "
        "set with one corner holds at most one outer neighbour of that pair, and can swap it for "
        "the opposite corner. So some maximum set holds a whole pair, and the new edges keep one "
        "of the two pairs free.",
        "desk",
        code="reductions.desk: desk, squares",
    ),
    "mirrors": Rule(
        "Mirrors",
        "Let w share a neighbour with v, and not be next to v. It is a mirror of v if the "
        "neighbours of v that are not next to w form a clique, or there are none. The branch that "
        "drops v drops its mirrors too.",
        "If some maximum set holds v, the other branch finds one. If none does, each holds at "
        "least two neighbours of v, since a single one could be swapped for v. At most one of the "
        "two lies in the clique, so the other is next to w and keeps it out.",
        "mirrors",
        code="mirrors: mirrors",
        is_reduction=False,
    ),
    "components": Rule(
        "Components",
        "A component is a piece of the graph that hangs together and has no edge to the rest. When "
        "there are several, split the graph: solve each by a search of its own, smallest first.",
        "No edge runs between the pieces, so a choice in one never restricts another, and their "
        "maximum sets add up. So do their search trees, which would otherwise multiply.",
        "components",
        code="components: split, enter_component",
        is_reduction=False,
    ),
}
