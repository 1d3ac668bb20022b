"""The rules. The reductions are tried in the order of their rows."""

from mislab.catalog.rows import Rule

RULES = {
    "degree-one": Rule(
        "Degree one",
        "If a vertex has at most one neighbour, take it into the set.",
        "If a maximum set does not contain the vertex, it must contain its one neighbour, or else "
        "we could add the vertex. Replace the neighbour by the vertex. The set is still "
        "independent, and has the same size.",
        "degree-one",
        code="reductions.degree_one: degree_one",
    ),
    "domination": Rule(
        "Domination",
        "Let u and v be adjacent. If every other neighbour of u is also a neighbour of v, drop v.",
        "If a set contains v, replace v by u. The other neighbours of u are neighbours of v, so "
        "none of them is in the set. The set is still independent, and has the same size.",
        "domination",
        code="reductions.domination: domination",
    ),
    "unconfined": Rule(
        "Unconfined",
        "Start with a set S that contains only v. A child of S is a vertex with exactly one "
        "neighbour in S. An outside neighbour of a child is a neighbour that is not in S and not "
        "adjacent to S. While some child has exactly one outside neighbour, add that neighbour to "
        "S. If some child has no outside neighbour, v is unconfined: drop it.",
        "Suppose that every maximum set contains all of S. Then each of them also contains an "
        "outside neighbour of every child. Otherwise the child could replace its neighbour in S. "
        "So if a child has only one outside neighbour, that vertex is in every maximum set too. "
        "If a child has none, the assumption was wrong, and some maximum set does not contain v.",
        "unconfined",
        code="reductions.unconfined: unconfined, confine",
        places="stale_vertices",
    ),
    "lp": Rule(
        "LP (crown)",
        "A crown is an independent set with this property: each of its neighbours can be paired "
        "with a different adjacent vertex of the crown. Take the whole crown. The solver finds "
        "crowns while it computes the LP bound.",
        "An independent set contains at most one vertex of each pair. So its part in the crown "
        "and the crown's neighbours is not larger than the crown. Replace that part by the whole "
        "crown. The set is still independent, because the crown has no other neighbours.",
        "lp",
        code="reductions.lp: lp",
    ),
    "packing": Rule(
        "Packing",
        "A packing constraint is a condition of the form “at least k of these vertices are in the "
        "set”. The vertices are called its members. If all members are needed, take them. If "
        "taking a vertex would remove too many members, drop that vertex. If a constraint cannot "
        "be met, prune the node.",
        "If a set breaks a constraint, another part of the search covers a set that is at least "
        "as large. For example, after we drop v, a set with no neighbour of v could simply add v. "
        "So in that branch, we only need sets that contain a neighbour of v.",
        "packing",
        code="reductions.packing: packing",
        places="open_constraints",
    ),
    "fold": Rule(
        "Fold",
        "Let v have exactly two neighbours, a and b. If they are adjacent, take v. Otherwise, "
        "count one vertex for the set and merge the three into one vertex. If the merged vertex "
        "is taken later, a and b go into the set. If it is not, v does.",
        "If a set contains only one of a and b, v can replace that one. If it contains neither, v "
        "can be in it. So some maximum set contains either v, or both a and b. We get one vertex "
        "in any case. We get a second one exactly when no neighbour of a or b is in the set, and "
        "that is when the merged vertex can be taken.",
        "fold",
        code="reductions.fold: fold, take_or_merge",
    ),
    "twin": Rule(
        "Twin",
        "Twins are two vertices that have the same three neighbours and no others. If two of the "
        "three are adjacent, take both twins. Otherwise, count two vertices for the set and merge "
        "all five into one vertex. If the merged vertex is taken later, the three neighbours go "
        "into the set. If it is not, the twins do.",
        "If a set contains at most two of the three neighbours, the twins can replace them. So "
        "some maximum set contains either the twins or all three neighbours. If two of the three "
        "are adjacent, only the twins are possible.",
        "twin",
        code="reductions.twin: twin, take_or_merge",
    ),
    "funnel": Rule(
        "Funnel",
        "Two adjacent vertices u and v form a funnel if the neighbours of v, apart from u, are a "
        "clique. Then one of u and v will be in the set, so add 1 to its size now. Delete u, "
        "v and their common neighbours, which are the vertices adjacent to both. Add an edge from "
        "each remaining neighbour of u to each remaining neighbour of v.",
        "Suppose that a maximum set contains neither u nor v. It contains a vertex of the clique, "
        "or else we could add v. It cannot contain two, so we can replace that one vertex by v. "
        "So some maximum set contains u or v, and none of their "
        "common neighbours. Because of the new edges, the rest of the set cannot contain both a "
        "neighbour of u and a neighbour of v. So one of u and v can be added at the end.",
        "funnel",
        code="reductions.funnel: funnel, alternative",
    ),
    "desk": Rule(
        "Desk",
        "A desk is a square (a cycle of four vertices with no diagonal) whose corners have degree "
        "3 or 4. Opposite corners form a pair. Each pair must have at most two outer neighbours, "
        "which are neighbours outside the square, and the two pairs must share none. Count two "
        "vertices for the set, and delete the square. Add an edge from each outer neighbour of "
        "one pair to each outer neighbour of the other.",
        "If a set contains no corner, a pair can replace its own outer neighbours, since there "
        "are at most two. If a set contains one corner, it contains at most one outer neighbour "
        "of that pair, and the opposite corner can replace it. So some maximum set contains a "
        "whole pair. The new edges make sure that one of the two pairs can be added at the end.",
        "desk",
        code="reductions.desk: desk, squares",
    ),
    "mirrors": Rule(
        "Mirrors",
        "Let w be a vertex that shares a neighbour with v, but is not adjacent to v. Look at the "
        "neighbours of v that are not adjacent to w. Then w is a mirror of v if they form a "
        "clique, or if there are none. The branch that drops v also drops its mirrors.",
        "If some maximum set contains v, the take branch finds one. Otherwise every maximum set "
        "contains at least two neighbours of v, because v could replace a single one. At most one "
        "of these two is in the clique. So the other is adjacent to w, and w is not in the set.",
        "mirrors",
        code="mirrors: mirrors",
        is_reduction=False,
    ),
    "components": Rule(
        "Components",
        "A component is a connected piece of the graph that has no edge to the rest. When there "
        "are several, split the graph: solve each component with a separate search, smallest "
        "first.",
        "No edge joins two components, so a choice in one never affects another. Together, their "
        "maximum sets form a maximum set of the whole graph. The sizes of their search trees are "
        "then added, while one search of the whole graph could multiply them.",
        "components",
        code="components: split, enter_component",
        is_reduction=False,
    ),
}
