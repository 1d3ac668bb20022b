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
        "Start a set S with just v. A child of S is a vertex with exactly one neighbour in S, and "
        "an outside vertex is neither in S nor next to it. While some child has exactly one "
        "outside neighbour, add that neighbour to S. If a child has none, v is unconfined: drop "
        "it.",
        "Suppose that every maximum set holds all of S. Each must then hold an outside neighbour "
        "of every child, or the child could replace its one neighbour in S. So a child's only "
        "outside neighbour is in every maximum set too, and a child with none shows that the "
        "supposition was wrong: some maximum set does without v.",
        "unconfined",
    ),
    "lp": Entry(
        "LP (crown)",
        "A crown is an independent set whose neighbours can each be paired, along an edge, with a "
        "different vertex of the crown. Take the whole crown. The solver finds crowns while it "
        "works out the LP bound.",
        "An independent set holds at most one vertex of each pair, so among the crown and its "
        "neighbours it holds no more vertices than the crown has. Swap those for the whole crown, "
        "which has no other neighbours to clash with.",
        "lp",
    ),
    "packing": Entry(
        "Packing",
        "A packing constraint is a note of the form “at least k of these vertices, its members, "
        "are in the set”. Take the members if all are needed, drop a vertex that is next to so "
        "many that too few would be left, and prune a node at which a constraint cannot be met.",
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
        "A desk is a square: a cycle of four with no diagonal. Its corners have degree 3 or 4. Its "
        "two pairs of opposite corners share no neighbour, and each pair has at most two outer "
        "neighbours, off the square. Count 2, delete the square, and join one pair's outer "
        "neighbours to the other's.",
        "A set with no corner can swap a pair's outer neighbours, two at most, for that pair. A "
        "set with one corner holds at most one outer neighbour of that pair, and can swap it for "
        "the opposite corner. So some maximum set holds a whole pair, and the new edges keep one "
        "of the two pairs free.",
        "desk",
    ),
    "mirrors": Entry(
        "Mirrors",
        "Let w share a neighbour with v, and not be next to v. It is a mirror of v if the "
        "neighbours of v that are not next to w form a clique, or there are none. The branch that "
        "drops v drops its mirrors too.",
        "If some maximum set holds v, the other branch finds one. If none does, each holds at "
        "least two neighbours of v, since a single one could be swapped for v. At most one of the "
        "two lies in the clique, so the other is next to w and keeps it out.",
        "mirrors",
    ),
    "components": Entry(
        "Components",
        "A component is a piece of the graph that hangs together and has no edge to the rest. When "
        "there are several, split the graph: solve each by a search of its own, smallest first.",
        "No edge runs between the pieces, so a choice in one never restricts another, and their "
        "maximum sets add up. So do their search trees, which would otherwise multiply.",
        "components",
    ),
}

BOUNDS = {
    "clique-cover": Entry(
        "Clique cover",
        "A clique is a group of vertices in which every two are adjacent; one vertex alone is a "
        "clique too. Divide the remaining vertices into cliques, and count the cliques.",
        "An independent set holds at most one vertex of each clique.",
        "clique-cover",
    ),
    "lp": Entry(
        "LP bound",
        "Put weights on the edges, so that the weights at any one vertex add up to at most 1. The "
        "bound is the number of remaining vertices less the total weight, rounded down. LP stands "
        "for linear program, the kind of problem that finding the best weights is.",
        "Every edge has an end that is not in the set. So the vertices left out touch all the "
        "weight, and each touches at most 1: there are at least as many of them as the total "
        "weight.",
        "lp-bound",
    ),
    "cycle-cover": Entry(
        "Cycle cover",
        "A cycle is a ring of vertices, each adjacent to the next. Divide the remaining vertices "
        "into cycles and cliques. Count half of each cycle's length, rounded down, and 1 for each "
        "clique.",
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
        "usual choice, and other strategies fall back to it when they find nothing better.",
        "max-degree",
    ),
    "min-degree": Entry(
        "Min-degree",
        "Branch on a vertex with the fewest neighbours.",
        "It is there for comparison. Such a vertex is a good guess for the set, but both branches "
        "keep most of the graph, so the search tree tends to be larger.",
        "min-degree",
    ),
    "random": Entry(
        "Random",
        "Branch on any vertex, drawn at random.",
        "It is there for comparison: it shows what the other strategies gain by looking at the "
        "graph.",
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
        "A separator is a set of vertices whose removal leaves two sides with no edge between "
        "them. Find a cut, the fewest edges that part two vertices of high degree. The fewest "
        "vertices that touch all those edges are a separator: branch on them, one by one.",
        "Once the whole separator is gone, the sides are solved apart. A separator that is too "
        "large, or that cuts off too little, is not worth the branchings and is not used.",
        "edge-cut",
    ),
    "nested-dissection": Entry(
        "Nested dissection",
        "Before the first branching, halve the graph by a small separator: that is level 1. Halve "
        "each half for level 2, and so on. Branch on the separators, level by level.",
        "Equal halves save the most, and the slow work of halving is done only once. But rules "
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
        "Branch on a vertex that alone keeps another from being unconfined: when only one child "
        "can make S grow, it is that child's one outside neighbour.",
        "In the branch that drops it, that child has no outside neighbour left, so the other "
        "vertex is unconfined and can be dropped too.",
        "almost-unconfined",
    ),
    "packing": Entry(
        "Packing",
        "Branch on a member of a packing constraint that is almost tight: with one member fewer, "
        "it would force a vertex to be taken or dropped.",
        "Dropping the vertex makes the constraint tight, and taking it often does too, by deleting "
        "other members. So this strategy can set off a rule in both branches.",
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
