"""The one idea of each level: in words for the student, and as a strategy that plays it."""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from itertools import combinations

from mislab.catalog.settings import CustomStrategy, Settings
from mislab.solving.custom import View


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


def _best(view: View, gain: Callable[[Hashable], int]) -> Hashable:
    """The vertex with the highest gain, then degree. If none gains, max-degree's."""
    vertex = max(view.vertices, key=lambda v: (gain(v), view.degree(v)))
    return vertex if gain(vertex) else view.default


def make_leaves(view: View) -> Hashable:
    return _best(view, lambda v: sum(view.degree(u) == 2 for u in view.neighbors(v)))


def make_folds(view: View) -> Hashable:
    return _best(view, lambda v: sum(view.degree(u) == 3 for u in view.neighbors(v)))


def make_dominations(view: View) -> Hashable:
    closed = {v: {v, *view.neighbors(v)} for v in view.vertices}
    extras = (closed[u] - closed[v] for v in closed for u in view.neighbors(v))
    in_the_way = Counter(extra.pop() for extra in extras if len(extra) == 1)
    return _best(view, in_the_way.__getitem__)


def use_mirrors(view: View) -> Hashable:
    near = {v: set(view.neighbors(v)) for v in view.vertices}

    def mirrors(v: Hashable) -> int:
        two_steps = {w for u in near[v] for w in near[u]} - near[v] - {v}
        return sum(
            all(a in near[b] for a, b in combinations(near[v] - near[w], 2)) for w in two_steps
        )

    return _best(view, mirrors)


#: By the name that a link gives, from the easiest to the hardest.
IDEAS = {
    "leaves": Idea(
        "Leave loose ends",
        "A vertex with one neighbour is taken for free. Pick a vertex with many neighbours that "
        "have just one other.",
        "degree-one",
        (),
        make_leaves,
    ),
    "bridge": Idea(
        "The bridge",
        "Pieces are solved one by one. Pick the vertex that alone holds the graph together.",
        "articulation",
        (),
        "articulation",
    ),
    "folds": Idea(
        "Set up folds",
        "A vertex with two neighbours is folded away for free. Pick a vertex with many neighbours "
        "that have three.",
        "fold",
        ("fold",),
        make_folds,
    ),
    "domination": Idea(
        "Nearly dominated",
        "Find two adjacent vertices, one of which has just one neighbour that the other lacks. "
        "Pick that neighbour, above all if it is in the way of several pairs.",
        "domination",
        ("domination",),
        make_dominations,
    ),
    "mirrors": Idea(
        "Hall of mirrors",
        "A vertex's mirrors are dropped with it. Pick a vertex that shares all its neighbours, or "
        "all but a clique of them, with many others.",
        "mirrors",
        ("mirrors",),
        use_mirrors,
    ),
    "twins": Idea(
        "Almost twins",
        "Find two vertices that share three neighbours, while only one of them has a fourth. Pick "
        "the fourth.",
        "almost-twin",
        ("twin",),
        "twin",
    ),
    "strait": Idea(
        "The strait",
        "No one vertex holds this graph together, but two do. Pick both, even if the first seems "
        "to gain nothing.",
        "edge-cut",
        (),
        "edge-cut",
    ),
    "islands": Idea(
        "A ring of islands",
        "Three vertices join three islands into a ring. Open the ring at one of them, and cut an "
        "island off at the next, before you branch inside it.",
        "edge-cut",
        (),
        "edge-cut",
    ),
    "unconfined": Idea(
        "Almost unconfined",
        "Find a vertex that only one other keeps from being unconfined, and pick that other one. "
        "Look at the triangles first.",
        "almost-unconfined",
        ("unconfined",),
        "unconfined",
    ),
    "funnels": Idea(
        "Almost funnels",
        "Find a vertex whose neighbours are a clique but for two. Pick one of those two, of high "
        "degree, and a funnel is left.",
        "almost-funnel",
        ("funnel",),
        "funnel",
    ),
}
