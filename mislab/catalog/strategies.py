"""The strategies, with their parameters at the paper's values, and the reasons that they give."""

from dataclasses import replace

from mislab.catalog.rows import Entry, Parameter, Strategy


def _slack(default: int) -> dict[str, Parameter]:
    meaning = "How far a candidate's degree may lie below the highest degree"
    return {"k": Parameter(default, 0, 10_000, meaning)}


def _retry(levels: int) -> dict[str, Parameter]:
    meaning = "Levels without a new try after a failed cut"
    return {"retry_after": Parameter(levels, 0, 10_000, meaning)}


def _separator(size: int, share: float) -> dict[str, Parameter]:
    return {
        "max_separator": Parameter(size, 1, 10_000, "The most vertices in a separator"),
        "min_side": Parameter(share, 0.0, 0.5, "The least share of vertices on the smaller side"),
    }


STRATEGIES = {
    "max-degree": Strategy(
        "Max-degree",
        "Branch on a vertex with the most neighbours; on a tie, on the one with the fewest edges "
        "among its neighbours.",
        "Taking it deletes the most vertices, and dropping it deletes the most edges. It is the "
        "usual choice, and other strategies fall back to it when they find nothing better.",
        "max-degree",
        code="strategies.max_degree: max_degree, best_rated",
    ),
    "min-degree": Strategy(
        "Min-degree",
        "Branch on a vertex with the fewest neighbours.",
        "It is there for comparison. Such a vertex is a good guess for the set, but both branches "
        "keep most of the graph, so the search tree tends to be larger.",
        "min-degree",
        code="strategies.min_degree: min_degree",
    ),
    "random": Strategy(
        "Random",
        "Branch on any vertex, drawn at random.",
        "It is there for comparison: it shows what the other strategies gain by looking at the "
        "graph.",
        "random",
        code="strategies.random: random",
    ),
    "articulation": Strategy(
        "Articulation",
        "Branch on an articulation point: a vertex whose removal breaks the graph into pieces.",
        "Both branches delete the vertex, so what remains of the pieces can be solved one by one.",
        "articulation",
        code="strategies.articulation: articulation_points",
        aims=("articulation",),
    ),
    "edge-cut": Strategy(
        "Edge cut",
        "A separator is a set of vertices whose removal leaves two sides with no edge between "
        "them. Find a cut, the fewest edges that part two vertices of high degree. The fewest "
        "vertices that touch all those edges are a separator: branch on them, one by one.",
        "Once the whole separator is gone, the sides are solved apart. A separator that is too "
        "large, or that cuts off too little, is not worth the branchings and is not used.",
        "edge-cut",
        code="strategies.edge_cut: edge_cut, cut_anew",
        aims=("separator",),
        remembers=True,
        parameters={**_separator(25, 0.1), **_retry(10)},
    ),
    "nested-dissection": Strategy(
        "Nested dissection",
        "Before the first branching, halve the graph by a small separator: that is level 1. Halve "
        "each half for level 2, and so on. Branch on the separators, level by level.",
        "Equal halves save the most, and the slow work of halving is done only once. But rules "
        "change the graph, so a separator may no longer divide it when its turn comes.",
        "nested-dissection",
        code="strategies.nested_dissection: nested_dissection",
        prepare="dissect_if_new",
        aims=("separator",),
        remembers=True,
        parameters={
            **_separator(50, 0.4),
            "levels": Parameter(3, 1, 8, "How many times the graph is halved"),
        },
    ),
    "twin": Strategy(
        "Twin",
        "Branch on the one extra neighbour that keeps two vertices from being twins.",
        "The branch that drops it leaves a pair of twins, so the graph shrinks further with no "
        "more branching.",
        "almost-twin",
        code="strategies.twin: almost_twins",
        aims=("almost-twin",),
        parameters=_slack(2),
    ),
    "funnel": Strategy(
        "Funnel",
        "Branch on a vertex that alone keeps two adjacent vertices from being a funnel.",
        "The branch that drops it leaves a funnel, so the graph shrinks further with no more "
        "branching.",
        "almost-funnel",
        code="strategies.funnel: almost_funnels",
        aims=("almost-funnel",),
        parameters=_slack(2),
    ),
    "unconfined": Strategy(
        "Unconfined",
        "Branch on a vertex that alone keeps another from being unconfined: when only one child "
        "can make S grow, it is that child's one outside neighbour.",
        "In the branch that drops it, that child has no outside neighbour left, so the other "
        "vertex is unconfined and can be dropped too.",
        "almost-unconfined",
        code="strategies.unconfined: almost_unconfined, confine",
        aims=("almost-unconfined",),
        parameters=_slack(2),
    ),
    "packing": Strategy(
        "Packing",
        "Branch on a member of a packing constraint that is almost tight: with one member fewer, "
        "it would force a vertex to be taken or dropped.",
        "Dropping the vertex makes the constraint tight, and taking it often does too, by deleting "
        "other members. So this strategy can set off a rule in both branches.",
        "almost-packing",
        code="strategies.packing: almost_packing",
        aims=("almost-packing",),
        parameters=_slack(5),
    ),
    "combined": Strategy(
        "Combined",
        "Gather the candidates of the twin, funnel, unconfined and packing strategies, and branch "
        "on the one of highest degree.",
        "It finds a target more often than any one of the four, but pays for all four searches.",
        "combined",
        aims=("almost-twin", "almost-funnel", "almost-unconfined", "almost-packing"),
        parameters=_slack(4),
    ),
    "scored": Strategy(
        "Scored",
        "If a small separator parts two far ends of the graph, branch on it. Otherwise add up "
        "points for each vertex of high degree, and branch on the one with the most: for its "
        "degree, for the packing constraints that hold it, and for neighbours that are close to "
        "being reduced.",
        "The paper's strategies say yes or no to one kind of target. A score lets many small "
        "reasons count together, and weighs them against the degree.",
        "scored",
        code="strategies.scored: scored, score",
        is_from_paper=False,
        parameters={**_slack(6), **_separator(15, 0.25), **_retry(2)},
    ),
}
#: These aim at nothing, so their branchings never count as targeted.
BASELINES = ("max-degree", "min-degree", "random")

#: The reasons that a trace gives for a choice. A strategy with code of its own brings one.
REASONS: dict[str, Entry] = {
    **{
        reason: replace(row, title=reason.capitalize()) if row.aims else row
        for name, row in STRATEGIES.items()
        if not row.is_mix
        for reason in row.aims or [name]
    },
    "articulation": replace(STRATEGIES["articulation"], title="Articulation point"),
    "separator": Entry(
        "Separator",
        "A set of vertices whose removal leaves two sides with no edge between them.",
        "Once the whole separator is gone, the sides can be solved one by one.",
        "edge-cut",
    ),
    "custom": Entry(
        "Own choice",
        "A vertex chosen by you, or by a strategy of your own.",
        "Any vertex is a safe choice, since the two branches cover every case. The choice changes "
        "only how long the search takes.",
        "branching",
    ),
}
