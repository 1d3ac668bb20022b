"""The one idea of each level: in words for the student, and as a strategy that plays it."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sized
from dataclasses import dataclass
from itertools import combinations

from mislab.catalog.settings import CustomStrategy, Settings
from mislab.solving.custom import Choice, View
from mislab.trace.explain.words import series


@dataclass(frozen=True)
class Idea:
    title: str
    advice: str
    #: The slug of the lesson that explains it.
    lesson: str
    #: The rules that are on, besides degree-one and components.
    rules: tuple[str, ...]
    strategy: str | CustomStrategy

    def settings(
        self, strategy: str | CustomStrategy = "max-degree", seed: int | None = None
    ) -> Settings:
        """The level's rules, with this strategy."""
        rules = ("degree-one", "components", *self.rules)
        return Settings.of(strategy, rules, ["clique-cover"], seed)


def _best(
    view: View, gains: Mapping[Hashable, Sized], counted: str, outcome: Callable[[Hashable], str]
) -> Choice:
    """The vertex with the most gains, then the highest degree. If none gains, max-degree's.

    `counted` is what one gain is called, and `outcome` says what dropping a vertex does.
    """
    scores = {v: len(gains[v]) for v in view.vertices if gains[v]}
    if not scores:
        reason = (
            f"A vertex scores 1 for each {counted}. Here no vertex scores, so max-degree chooses."
        )
        return Choice(view.default, reason)
    vertex = max(scores, key=lambda v: (scores[v], view.degree(v)))
    return Choice(vertex, f"A vertex scores 1 for each {counted}. {outcome(vertex)}", scores)


def _listed(view: View, vertices: Iterable[Hashable]) -> str:
    return series([view.mention(v) for v in sorted(vertices, key=lambda v: (len(str(v)), str(v)))])


def _lower_degrees(view: View, degree: int, rule: str) -> Choice:
    """Aim at a rule that needs vertices of this degree."""
    near = {
        v: [u for u in view.neighbors(v) if view.degree(u) == degree + 1] for v in view.vertices
    }

    def outcome(v: Hashable) -> str:
        lowered = f"{_listed(view, near[v])} with degree {degree}"
        return f"Dropping {view.mention(v)} leaves {lowered}, as the {rule} rule needs."

    return _best(view, near, f"neighbour of degree {degree + 1}", outcome)


def make_leaves(view: View) -> Choice:
    return _lower_degrees(view, 1, "degree-one")


def make_folds(view: View) -> Choice:
    return _lower_degrees(view, 2, "fold")


def make_dominations(view: View) -> Choice:
    closed = {v: {v, *view.neighbors(v)} for v in view.vertices}
    prevented: dict[Hashable, list[tuple[Hashable, Hashable]]] = {v: [] for v in closed}
    for v in closed:
        for u in view.neighbors(v):
            if len(extra := closed[u] - closed[v]) == 1:
                prevented[extra.pop()].append((v, u))

    def outcome(w: Hashable) -> str:
        v, u = map(view.mention, prevented[w][0])
        example = "For example, without" if len(prevented[w]) > 1 else "Without"
        return f"{example} {view.mention(w)} the rule can drop {v}, since {u} is as good."

    return _best(view, prevented, "domination that it blocks", outcome)


def use_mirrors(view: View) -> Choice:
    near = {v: set(view.neighbors(v)) for v in view.vertices}

    def mirrors_of(v: Hashable) -> list[Hashable]:
        two_steps = {w for u in near[v] for w in near[u]} - near[v] - {v}
        return [
            w for w in two_steps if all(a in near[b] for a, b in combinations(near[v] - near[w], 2))
        ]

    def outcome(v: Hashable) -> str:
        return f"Dropping {view.mention(v)} also drops {_listed(view, mirrors[v])}."

    mirrors = {v: mirrors_of(v) for v in near}
    return _best(view, mirrors, "of its mirrors", outcome)


#: By the name that a link gives, from the easiest to the hardest.
IDEAS = {
    "leaves": Idea(
        "Leave loose ends",
        "The degree-one rule needs no branching. Choose a vertex with many neighbours of degree "
        "2. When it is dropped, they have degree 1.",
        "degree-one",
        (),
        make_leaves,
    ),
    "bridge": Idea(
        "The bridge",
        "Components are solved separately. Choose the one vertex that connects the two halves of "
        "the graph.",
        "articulation",
        (),
        "articulation",
    ),
    "folds": Idea(
        "Set up folds",
        "The fold rule removes vertices of degree 2. Choose a vertex with many neighbours of "
        "degree 3. When it is dropped, they have degree 2.",
        "fold",
        ("fold",),
        make_folds,
    ),
    "domination": Idea(
        "Nearly dominated",
        "Find adjacent vertices u and v, where u has only one neighbour that is not adjacent to "
        "v. Choose that neighbour. It is best if this works for several pairs.",
        "domination",
        ("domination",),
        make_dominations,
    ),
    "mirrors": Idea(
        "Hall of mirrors",
        "When a vertex is dropped, its mirrors are dropped too. Choose a vertex with many "
        "mirrors. Look for vertices that share most of its neighbours.",
        "mirrors",
        ("mirrors",),
        use_mirrors,
    ),
    "twins": Idea(
        "Almost twins",
        "Find two vertices that share three neighbours. One of the two has a fourth neighbour. "
        "Choose that fourth neighbour.",
        "almost-twin",
        ("twin",),
        "twin",
    ),
    "strait": Idea(
        "The strait",
        "Two vertices connect the two sides of this graph. Choose one and then the other, even if "
        "the first does not seem to help.",
        "edge-cut",
        (),
        "edge-cut",
    ),
    "islands": Idea(
        "A ring of islands",
        "Three vertices join three groups, the islands, into a ring. Choose two of these vertices "
        "first, so that one island is cut off.",
        "edge-cut",
        (),
        "edge-cut",
    ),
    "unconfined": Idea(
        "Almost unconfined",
        "Choose a vertex so that dropping it makes another vertex unconfined. Look near the "
        "triangles first.",
        "almost-unconfined",
        ("unconfined",),
        "unconfined",
    ),
    "funnels": Idea(
        "Almost funnels",
        "Find a vertex whose neighbours are a clique plus two more vertices. Choose one of those "
        "two, with a high degree. Dropping it leaves a funnel.",
        "almost-funnel",
        ("funnel",),
        "funnel",
    ),
}
