"""The technical terms, each with a definition that can be read without its lesson."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Term:
    name: str
    #: The slug of the lesson that introduces it.
    lesson: str
    definition: str
    #: The other ways in which a text writes it.
    variants: tuple[str, ...] = ()

    @property
    def forms(self) -> tuple[str, ...]:
        return tuple(form.lower() for form in (self.name, *self.variants))


#: From the most basic to the most specialised. A text marks the most specialised of its terms.
TERMS = (
    Term("Adjacent", "independent-set", "Two vertices are adjacent if an edge joins them."),
    Term(
        "Degree",
        "independent-set",
        "The degree of a vertex is its number of neighbours. Deleted vertices do not count.",
        ("degrees",),
    ),
    Term(
        "Independent set",
        "independent-set",
        "A set of vertices in which no two are joined by an edge.",
        ("independent sets",),
    ),
    Term(
        "Maximum set",
        "independent-set",
        "An independent set of the largest possible size. A graph may have several.",
        ("maximum sets", "maximum independent set"),
    ),
    Term(
        "Drop",
        "branching",
        "To drop a vertex is to leave it out of the set, and delete it from the graph.",
        ("drops", "dropped", "dropping"),
    ),
    Term(
        "Node",
        "branching",
        "A place in the search tree. It stands for the graph that is left after some choices.",
        ("nodes",),
    ),
    Term(
        "Branching",
        "branching",
        "A node at which the solver chooses a vertex and tries two cases, called branches. One "
        "drops the vertex, and the other takes it into the set.",
        ("branchings",),
    ),
    Term(
        "Strategy",
        "branching",
        "The method that chooses the vertex to branch on. It changes how long the search takes, "
        "but not the size of the answer.",
        ("strategies",),
    ),
    Term(
        "Max-degree",
        "branching",
        "The usual strategy. It branches on a vertex with the most neighbours.",
    ),
    Term("Min-degree", "min-degree", "A strategy that branches on a vertex of lowest degree."),
    Term(
        "Bound",
        "branching",
        "An upper limit on the size of the sets that a node of the search can lead to.",
        ("bounds",),
    ),
    Term(
        "Prune",
        "branching",
        "To stop searching at a node, because no set there can improve the answer.",
        ("prunes", "pruned"),
    ),
    Term(
        "Reduction",
        "degree-one",
        "A rule that makes the graph smaller without branching. We can still find a maximum set "
        "after using it.",
        ("reductions",),
    ),
    Term(
        "Degree-one rule",
        "degree-one",
        "If a vertex has at most one neighbour, take it into the set.",
        ("degree-one",),
    ),
    Term(
        "Component",
        "components",
        "A connected piece of the graph that has no edge to the rest.",
        ("components",),
    ),
    Term(
        "Clique",
        "clique-cover",
        "A group of vertices in which every two are joined by an edge. A single vertex is a "
        "clique too. An independent set contains at most one vertex of a clique.",
        ("cliques",),
    ),
    Term(
        "Cycle",
        "cycle-cover",
        "A ring of vertices, each joined to the next by an edge.",
        ("cycles",),
    ),
    Term(
        "Candidate",
        "almost-funnel",
        "A vertex that a strategy considers for branching. For the paper's strategies, it stops "
        "a rule from applying, or helps to keep the graph connected.",
        ("candidates",),
    ),
    Term(
        "Targeted strategy",
        "almost-funnel",
        "A strategy that branches on a vertex so that a rule will apply or the graph will split, "
        "even if another vertex has more neighbours.",
    ),
    Term(
        "Kernel",
        "large-networks",
        "What is left of a graph when no rule applies any more.",
    ),
    Term(
        "Clique cover",
        "clique-cover",
        "A division of the remaining vertices into cliques. The set can gain at most one vertex "
        "from each clique, so their number gives a bound.",
    ),
    Term(
        "LP bound",
        "lp-bound",
        "Put weights on the edges, so that they add up to at most 1 at each vertex. The set can "
        "gain at most the number of remaining vertices minus the total weight.",
    ),
    Term(
        "Cycle cover",
        "cycle-cover",
        "A division of the remaining vertices into cycles and cliques. The set can gain at most "
        "half of each cycle, rounded down, and one vertex of each clique.",
    ),
    Term(
        "Conflict",
        "clique-conflicts",
        "A few cliques of a cover that cannot each have a vertex in an independent set.",
        ("conflicts",),
    ),
    Term(
        "Domination",
        "domination",
        "A rule for adjacent vertices u and v. If every other neighbour of u is also a neighbour "
        "of v, then u is at least as good as v, and the rule drops v.",
    ),
    Term(
        "Fold",
        "fold",
        "A rule for a vertex with exactly two neighbours. If they are adjacent, it takes the "
        "vertex. Otherwise it merges all three into one, and counts one vertex for the set.",
        ("folds",),
    ),
    Term(
        "Twins",
        "twin",
        "Two vertices that have the same three neighbours, and no others.",
        ("twin",),
    ),
    Term(
        "Funnel",
        "funnel",
        "Two adjacent vertices u and v, where the neighbours of v, apart from u, are a clique. "
        "Some maximum set contains u or v.",
        ("funnels",),
    ),
    Term(
        "Desk",
        "desk",
        "A cycle of four vertices with no diagonal, whose corners have degree 3 or 4. Each pair "
        "of opposite corners has at most two neighbours outside the cycle, and the two pairs "
        "share none.",
    ),
    Term(
        "Crown",
        "lp",
        "An independent set whose neighbours can each be paired with a different adjacent vertex "
        "of that set. Some maximum set contains the whole crown.",
        ("crowns",),
    ),
    Term(
        "Mirror",
        "mirrors",
        "Let w share a neighbour with v, but not be adjacent to v. Then w is a mirror of v if the "
        "neighbours of v that are not adjacent to w are a clique, or if there are none.",
        ("mirrors",),
    ),
    Term(
        "Packing constraint",
        "packing",
        "A condition of the form “at least k of these vertices are in the set”. If a set breaks "
        "it, another part of the search covers a set that is at least as large.",
        ("packing constraints", "constraint", "constraints"),
    ),
    Term(
        "Unconfined",
        "unconfined",
        "The unconfined rule supposes that every maximum set contains the vertex v. If its test "
        "shows that this is false, v is unconfined, and can be dropped.",
    ),
    Term(
        "Child",
        "unconfined",
        "In the test for an unconfined vertex, a vertex with exactly one neighbour in the set S.",
        ("children",),
    ),
    Term(
        "Outside neighbour",
        "unconfined",
        "A neighbour of a child that is not in the set S, and not adjacent to any vertex of S.",
        ("outside neighbours",),
    ),
    Term(
        "Articulation point",
        "articulation",
        "A vertex whose removal breaks its component of the graph into pieces.",
    ),
    Term(
        "Separator",
        "edge-cut",
        "A set of vertices whose removal leaves two sides with no edge between them.",
        ("separators",),
    ),
    Term(
        "Almost-twins",
        "almost-twin",
        "Two vertices that share three neighbours. One of them has a fourth neighbour, and they "
        "have no others. Without that fourth one, they would be twins.",
        ("almost-twin",),
    ),
    Term(
        "Almost-funnel",
        "almost-funnel",
        "Two adjacent vertices that are not a funnel, but would be one if one other vertex were "
        "gone.",
        ("almost-funnels",),
    ),
    Term(
        "Almost-unconfined",
        "almost-unconfined",
        "A vertex that is not unconfined, but would be if one other vertex were gone.",
    ),
    Term(
        "Almost tight",
        "almost-packing",
        "A packing constraint is almost tight if losing one of its vertices would force another "
        "vertex to be taken or dropped.",
        ("almost-tight",),
    ),
)

_BY_FORM = {form: term for term in TERMS for form in term.forms}
#: The longest form comes first, so that "clique cover" is not read as "clique". JavaScript reads
#: this pattern too.
PATTERN = rf"\b(?:{'|'.join(sorted(_BY_FORM, key=len, reverse=True))})\b"


@dataclass(frozen=True)
class Use:
    term: Term
    #: Which of the texts has it, and where.
    text: int
    start: int
    end: int


def first_uses(texts: Sequence[str], known: Collection[str], most: int) -> list[Use]:
    """Where the most specialised terms are first used, leaving out those of `known` lessons."""
    found: dict[Term, Use] = {}
    for index, text in enumerate(texts):
        # In quotation marks are the names of buttons and settings.
        unquoted = re.sub("“.*?”", lambda quoted: "·" * len(quoted[0]), text)
        for match in re.finditer(PATTERN, unquoted, re.IGNORECASE):
            term = _BY_FORM[match[0].lower()]
            # Max-degree is introduced early, but also has a lesson of its own name.
            if term.lesson not in known and term.forms[0] not in known:
                found.setdefault(term, Use(term, index, *match.span()))
    chosen = sorted(found, key=TERMS.index, reverse=True)[:most]
    return [use for term, use in found.items() if term in chosen]
