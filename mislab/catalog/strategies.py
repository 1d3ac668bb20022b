"""The strategies, with their parameters at the paper's values, and the reasons that they give."""

from dataclasses import replace

from mislab.catalog.rows import Entry, Parameter, Strategy


def _slack(default: int) -> dict[str, Parameter]:
    meaning = "How much lower than the highest degree a candidate's degree may be"
    return {"k": Parameter(default, 0, 10_000, meaning)}


def _retry(levels: int) -> dict[str, Parameter]:
    meaning = "How many levels to wait after a cut that could not be used"
    return {"retry_after": Parameter(levels, 0, 10_000, meaning)}


def _separator(size: int, share: float) -> dict[str, Parameter]:
    return {
        "max_separator": Parameter(
            size, 1, 10_000, "The largest number of vertices that a separator may have"
        ),
        "min_side": Parameter(
            share, 0.0, 0.5, "The smallest share of the vertices that each side must have"
        ),
    }


STRATEGIES = {
    "max-degree": Strategy(
        "Max-degree",
        "Branch on a vertex with the most neighbours. If several vertices tie, choose the one "
        "with the fewest edges between its neighbours.",
        "Taking it deletes the most vertices, and dropping it deletes the most edges. It is the "
        "usual choice, and the other strategies use it when they find nothing better.",
        "max-degree",
        code="strategies.max_degree: max_degree, best_rated",
    ),
    "min-degree": Strategy(
        "Min-degree",
        "Branch on a vertex with the fewest neighbours.",
        "This strategy is only for comparison. Such a vertex is a good guess for the set. But "
        "both branches keep most of the graph, so the search tree is usually larger.",
        "min-degree",
        code="strategies.min_degree: min_degree",
    ),
    "random": Strategy(
        "Random",
        "Branch on a vertex that is chosen at random.",
        "This strategy is only for comparison. It shows how much the other strategies gain by "
        "looking at the graph.",
        "random",
        code="strategies.random: random",
    ),
    "articulation": Strategy(
        "Articulation",
        "Branch on an articulation point: a vertex whose removal breaks the graph into pieces.",
        "Both branches delete the vertex, so in both the pieces can be solved separately.",
        "articulation",
        code="strategies.articulation: articulation_points",
        aims=("articulation",),
    ),
    "edge-cut": Strategy(
        "Edge cut",
        "A separator is a set of vertices whose removal leaves two sides with no edge between "
        "them. To find one, choose two vertices of high degree, and find a cut: the fewest edges "
        "whose removal disconnects the two. The fewest vertices that touch all those edges are a "
        "separator. Branch on them, one by one.",
        "When the whole separator is gone, the sides are solved separately. A separator is not "
        "used if it is too large or if one side is too small, because it would probably cost more "
        "branchings than it saves.",
        "edge-cut",
        code="strategies.edge_cut: edge_cut, cut_anew",
        aims=("separator",),
        remembers=True,
        parameters={**_separator(25, 0.1), **_retry(10)},
    ),
    "nested-dissection": Strategy(
        "Nested dissection",
        "Before the first branching, divide the graph into two halves with a small separator: "
        "that is level 1. Divide each half again for level 2, and so on. Branch on the vertices "
        "of the separators, level by level.",
        "Equal halves save the most branchings, and the slow work of finding them is done only "
        "once. But the rules change the graph, so a separator may no longer divide it when the "
        "search reaches that separator.",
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
        "Sometimes two vertices would be twins if one extra neighbour were gone. Branch on that "
        "neighbour.",
        "In the branch that drops it, the two vertices are twins. So the twin rule can make the "
        "graph smaller without another branching.",
        "almost-twin",
        code="strategies.twin: almost_twins",
        aims=("almost-twin",),
        parameters=_slack(2),
    ),
    "funnel": Strategy(
        "Funnel",
        "Sometimes two adjacent vertices would form a funnel if one other vertex were gone. "
        "Branch on that other vertex.",
        "When we drop the vertex that blocks a funnel, the funnel appears. So the funnel rule can "
        "make the graph smaller without another branching.",
        "almost-funnel",
        code="strategies.funnel: almost_funnels",
        aims=("almost-funnel",),
        parameters=_slack(2),
    ),
    "unconfined": Strategy(
        "Unconfined",
        "Sometimes a vertex would be unconfined if one other vertex were gone. Branch on that "
        "other vertex. It is the one outside neighbour of the only child that can make S grow.",
        "In the branch that drops it, that child has no outside neighbour left. So the tested "
        "vertex is unconfined, and can be dropped too.",
        "almost-unconfined",
        code="strategies.unconfined: almost_unconfined, confine",
        aims=("almost-unconfined",),
        parameters=_slack(2),
    ),
    "packing": Strategy(
        "Packing",
        "Look for a packing constraint that is almost tight: if it lost one member, it would "
        "force a vertex to be taken or dropped. Branch on that member.",
        "Dropping the vertex makes the constraint tight, so the packing rule applies. Taking the "
        "vertex often does the same, because it deletes other members. So this strategy can help "
        "in both branches.",
        "almost-packing",
        code="strategies.packing: almost_packing",
        aims=("almost-packing",),
        parameters=_slack(5),
    ),
    "combined": Strategy(
        "Combined",
        "Collect the candidates of the twin, funnel, unconfined and packing strategies, and "
        "branch on the one with the highest degree.",
        "It finds a target more often than any one of the four, but it needs the time to look for "
        "all four kinds.",
        "combined",
        aims=("almost-twin", "almost-funnel", "almost-unconfined", "almost-packing"),
        parameters=_slack(4),
    ),
    "scored": Strategy(
        "Scored",
        "If a small separator lies between two distant parts of the graph, branch on its "
        "vertices. Otherwise give points to each vertex of high degree, and branch on the one "
        "with the most points. A vertex gets points for its degree, for the packing constraints "
        "that contain it, and for neighbours that a rule could soon remove.",
        "The paper's strategies only ask whether a vertex is a candidate or not. A score can add "
        "up many small advantages, and compare them with the degree.",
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
        "When the whole separator is gone, the sides can be solved separately.",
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
