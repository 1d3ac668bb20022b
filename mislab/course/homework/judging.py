"""Whether an answer is right. Keys of earlier releases are judged here too, so what a kind of
question accepts must never change."""

from collections.abc import Callable
from itertools import combinations
from typing import Any

Json = dict[str, Any]


def is_right(question: Json, answer: object) -> bool:
    """An answer that no page could have saved is a `ValueError`."""
    shown = question["shown"]
    return _JUDGES[shown["kind"]](shown, question["accepted"], _list(answer))


def check_question(question: Json) -> None:
    """Raise an error if a part that marking needs is missing."""
    _edges(question["shown"])
    is_right(question, [])


def _listed(shown: Json, accepted: Json, answer: list[Any]) -> bool:
    """Some vertices, the two ends of an edge, or one choice."""
    return _members(answer, shown.get("choices") or _vertices(shown)) in map(set, accepted["any"])


def _maximum_set(shown: Json, accepted: Json, answer: list[Any]) -> bool:
    members = _members(answer, _vertices(shown))
    return len(members) >= accepted["size"] and not _pairs(members) & _edges(shown)


def _clique_cover(shown: Json, accepted: Json, answer: list[Any]) -> bool:
    vertices, edges = _vertices(shown), _edges(shown)
    groups = [members for group in answer if (members := _members(group, vertices))]
    return (
        len(groups) <= accepted["cliques"]
        and all(_pairs(group) <= edges for group in groups)
        and set().union(*groups) == set(vertices)
    )


def _edge_weights(shown: Json, accepted: Json, answer: list[Any]) -> bool:
    vertices, edges = _vertices(shown), _edges(shown)
    weights = {frozenset(_members(_list(row)[:2], vertices)): row[2:] for row in answer}
    if not all(edge in edges and weight in ([0.5], [1]) for edge, weight in weights.items()):
        raise ValueError("not an edge with a weight")
    loads = [sum(weight for edge, [weight] in weights.items() if v in edge) for v in vertices]
    return int(len(vertices) - sum(loads) / 2) <= accepted["bound"] and max(loads) <= 1


_JUDGES: dict[str, Callable[[Json, Json, list[Any]], bool]] = {
    "vertices": _listed,
    "edge": _listed,
    "choice": _listed,
    "set": _maximum_set,
    "cover": _clique_cover,
    "weights": _edge_weights,
}


def _list(value: object) -> list[Any]:
    if not isinstance(value, list):
        raise ValueError("not a list")
    return value


def _members(value: object, allowed: list[str]) -> set[str]:
    if not all(item in allowed for item in _list(value)):
        raise ValueError("not part of the question")
    return set(_list(value))


def _vertices(shown: Json) -> list[str]:
    return [vertex["name"] for vertex in shown["graph"]["vertices"]]


def _edges(shown: Json) -> set[frozenset[str]]:
    names = _vertices(shown)
    return {frozenset((names[u], names[v])) for u, v in shown["graph"]["edges"]}


def _pairs(members: set[str]) -> set[frozenset[str]]:
    return set(map(frozenset, combinations(members, 2)))
