"""The one home of the words for each rule, bound, strategy and reason for a choice.

All texts are plain, with no markup. To *take* a vertex is to put it in the set and delete it with
its neighbours; to *drop* it is to delete it alone.
"""

from __future__ import annotations

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Entry:
    title: str
    definition: str
    #: For a rule or a bound, why it is safe. For a strategy, why it may help.
    why: str
    #: The slug of the lesson that shows it.
    lesson: str


def lesson_link(slug: str) -> str:
    """The address of a lesson, from the root of the app."""
    return f"/learn?lesson={slug}"


RULES = {
    "degree-one": Entry(
        "Degree one",
        "Take a vertex that has at most one neighbour.",
        "A maximum set that lacks the vertex must hold its one neighbour, or the vertex could be "
        "added. Swap the two: the set is still independent, and as large.",
        "degree-one",
    ),
    "domination": Entry(
        "Domination",
        "Drop v if it has a neighbour u whose other neighbours are all neighbours of v too.",
        "In a set that holds v, swap v for u. Whatever could clash with u was already kept out by "
        "v, so the set is still independent, and as large.",
        "domination",
    ),
    "unconfined": Entry(
        "Unconfined",
        "Suppose that every maximum set holds v, and grow the set S of vertices that it must then "
        "hold. If that ends in a contradiction, drop v.",
        "Start with S = {v}. A child is a vertex with exactly one neighbour in S, its parent; an "
        "outside vertex is neither in S nor next to it. Every maximum set must hold an outside "
        "neighbour of each child, or swapping the parent for the child would give a maximum set "
        "that lacks part of S. So a child's only outside neighbour joins S, and a child with none "
        "is the contradiction: some maximum set does without v.",
        "unconfined",
    ),
    "lp": Entry(
        "LP (crown)",
        "Take an independent set whose neighbours can each be paired with a different vertex of "
        "that set, along an edge. Solving the LP relaxation finds such a set, called a crown.",
        "Any solution holds at most one vertex of each pair, so among the crown and its "
        "neighbours it holds no more vertices than the crown has. Swap those for the whole crown, "
        "which has no other neighbours to clash with.",
        "lp",
    ),
    "packing": Entry(
        "Packing",
        "Keep constraints of the form “at least k of these vertices are in the set”. Take the "
        "vertices if all are needed, drop a vertex that would rule out too many of them, and give "
        "up a branch in which a constraint cannot be met.",
        "A set that breaks a constraint can be changed into one at least as large that the search "
        "covers elsewhere. After dropping v, for example, a set with no neighbour of v could "
        "simply add v, so only sets with at least one of its neighbours matter.",
        "packing",
    ),
    "fold": Entry(
        "Fold",
        "Let v have exactly two neighbours, a and b. If they are adjacent, take v. Otherwise "
        "count 1 and merge the three into one vertex, which stands for a and b if it is chosen "
        "and for v if it is not.",
        "A set with only one of a and b can swap it for v, and a set with neither can hold v. So "
        "some maximum set holds either v, or both a and b. That is one vertex for sure, and one "
        "more exactly when no neighbour of a or b is chosen, which is when the merged vertex is "
        "free.",
        "fold",
    ),
    "twin": Entry(
        "Twin",
        "Twins are two vertices with the same three neighbours and no others. If two of the three "
        "are adjacent, take both twins. Otherwise count 2 and merge all five into one vertex, "
        "which stands for the three if it is chosen and for the twins if it is not.",
        "A set with at most two of the three neighbours can swap them for both twins. So some "
        "maximum set holds either the twins or all three neighbours, and an edge among the three "
        "leaves only the twins.",
        "twin",
    ),
    "funnel": Entry(
        "Funnel",
        "Adjacent vertices u and v form a funnel if the other neighbours of v are a clique. Count "
        "1, delete u, v and their common neighbours, and join each remaining neighbour of u to "
        "each remaining neighbour of v.",
        "A maximum set with neither u nor v holds exactly one vertex of the clique, which can be "
        "swapped for v. So some maximum set holds u or v, and none of their common neighbours. "
        "The new edges stop the rest of the set from blocking both, so one can be added at the "
        "end.",
        "funnel",
    ),
    "desk": Entry(
        "Desk",
        "A desk is a square with no diagonal, whose corners have degree 3 or 4. Its two pairs of "
        "opposite corners, A and B, share no neighbour, and each pair has at most two neighbours "
        "off the square. Count 2, delete the square, and join A's outer neighbours to B's.",
        "A set with no corner can swap A's outer neighbours, two at most, for A. A set with one "
        "corner, say of A, holds at most one of A's outer neighbours, and can swap it for the "
        "opposite corner. So some maximum set holds all of A or all of B, and the new edges keep "
        "one of the two free.",
        "desk",
    ),
    "mirrors": Entry(
        "Mirrors",
        "A vertex w two steps from v is a mirror of v if the neighbours of v that are not next to "
        "w form a clique, or there are none. The branch that drops v drops its mirrors too.",
        "If some maximum set holds v, the other branch finds one. If none does, each holds at "
        "least two neighbours of v, since a single one could be swapped for v. At most one of the "
        "two lies in the clique, so the other is next to w and keeps it out.",
        "mirrors",
    ),
    "components": Entry(
        "Components",
        "When the graph falls into pieces, solve each by a search of its own, smallest first.",
        "No edge runs between the pieces, so a choice in one never restricts another, and their "
        "maximum sets add up. So do their search trees, which would otherwise multiply.",
        "components",
    ),
}

BOUNDS = {
    "clique-cover": Entry(
        "Clique cover",
        "Divide the remaining vertices into cliques, groups in which every two are adjacent, and "
        "count the cliques.",
        "An independent set holds at most one vertex of each clique.",
        "clique-cover",
    ),
    "lp": Entry(
        "LP bound",
        "Allow fractions: give each vertex a share from 0 to 1, so that the two ends of an edge "
        "have at most 1 together. The bound is the largest possible total, rounded down.",
        "An independent set is one such sharing, with 1 for its vertices and 0 for the others, so "
        "it cannot beat the best sharing.",
        "lp-bound",
    ),
    "cycle-cover": Entry(
        "Cycle cover",
        "Divide the remaining vertices into cycles and cliques. Count half of each cycle's length, "
        "rounded down, and 1 for each clique.",
        "Going round a cycle, every chosen vertex is followed by one that is not chosen, so at "
        "most half are in the set: 2 of a cycle of 5. A clique holds at most one.",
        "cycle-cover",
    ),
}

STRATEGIES = {
    "max-degree": Entry(
        "Max-degree",
        "Branch on a vertex with the most neighbours; on a tie, on the one with the fewest edges "
        "among its neighbours.",
        "Taking it deletes the most vertices, and dropping it deletes the most edges. It is the "
        "usual choice, and every targeted strategy falls back to it.",
        "max-degree",
    ),
    "min-degree": Entry(
        "Min-degree",
        "Branch on a vertex with the fewest neighbours.",
        "It is a baseline. Such a vertex is a good guess for the set, but both branches keep most "
        "of the graph, so the tree tends to be larger.",
        "min-degree",
    ),
    "random": Entry(
        "Random",
        "Branch on any vertex, drawn at random.",
        "It is a baseline: it shows what the other strategies gain by looking at the graph.",
        "random",
    ),
    "articulation": Entry(
        "Articulation",
        "Branch on an articulation point: a vertex whose removal breaks the graph into pieces.",
        "Both branches delete the vertex, so what remains of the pieces can be solved one by one.",
        "articulation",
    ),
    "edge-cut": Entry(
        "Edge cut",
        "Find the fewest edges that part two vertices of high degree, and the fewest vertices "
        "that touch all those edges. Branch on the vertices of this separator, one by one.",
        "Once the whole separator is gone, no edge joins the two sides. A separator that is too "
        "large, or that cuts off too little, is not worth the branchings and is not used.",
        "edge-cut",
    ),
    "nested-dissection": Entry(
        "Nested dissection",
        "Before the first branching, halve the graph by a small separator, then halve each half, "
        "and so on. Branch on the separators from the top level down.",
        "Equal halves save the most, and the costly partitioning is done only once. But reductions "
        "change the graph, so a separator may no longer divide it when its turn comes.",
        "nested-dissection",
    ),
    "twin": Entry(
        "Twin",
        "Branch on the one extra neighbour that keeps two vertices from being twins.",
        "The branch that drops it leaves a pair of twins, so the graph shrinks further with no "
        "more branching.",
        "almost-twin",
    ),
    "funnel": Entry(
        "Funnel",
        "Branch on a vertex that alone keeps two adjacent vertices from being a funnel.",
        "The branch that drops it leaves a funnel, so the graph shrinks further with no more "
        "branching.",
        "almost-funnel",
    ),
    "unconfined": Entry(
        "Unconfined",
        "Branch on a vertex that alone keeps another from being unconfined: the one outside "
        "neighbour of the only child that extends S.",
        "In the branch that drops it, that child has no outside neighbour left, so the other "
        "vertex is unconfined and can be dropped too.",
        "almost-unconfined",
    ),
    "packing": Entry(
        "Packing",
        "Branch on a vertex of a packing constraint that is one step from forcing a decision.",
        "Dropping the vertex uses up the constraint's slack, and taking it often does too, by "
        "deleting other members. So this strategy can set off a reduction in both branches.",
        "almost-packing",
    ),
    "combined": Entry(
        "Combined",
        "Gather the candidates of the twin, funnel, unconfined and packing strategies, and branch "
        "on the one of highest degree.",
        "It finds a target more often than any one of the four, but pays for all four searches.",
        "combined",
    ),
}

#: The reasons that a trace gives for a choice.
REASONS = {
    **{name: STRATEGIES[name] for name in ("max-degree", "min-degree", "random")},
    "articulation": replace(STRATEGIES["articulation"], title="Articulation point"),
    "separator": Entry(
        "Separator",
        "A set of vertices whose removal leaves two sides with no edge between them.",
        "Once the whole separator is gone, the sides can be solved one by one.",
        "edge-cut",
    ),
    **{
        f"almost-{name}": replace(STRATEGIES[name], title=f"Almost-{name}")
        for name in ("twin", "funnel", "unconfined", "packing")
    },
    "custom": Entry(
        "Own choice",
        "A vertex chosen by you, or by a strategy of your own.",
        "Any vertex is a safe choice, since the two branches cover every case. The choice changes "
        "only how long the search takes.",
        "branching",
    ),
}
