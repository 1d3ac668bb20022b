"""Read the fields of a step without trusting them, and say what is false."""

from collections.abc import Collection, Container, Hashable, Iterable, Mapping, Sequence
from typing import Any, Self, TypeVar

T = TypeVar("T")

_MOST_NAMED = 8


class FalseStep(Exception):
    """A claim does not hold. Each {} in the text stands for a vertex, or a set of them."""

    def __init__(self, text: str, *vertices: int | Collection[int]) -> None:
        super().__init__(text)
        self.text = text
        self.vertices = vertices

    def explain(self, labels: Sequence[Hashable]) -> str:
        return self.text.format(*(_names(item, labels) for item in self.vertices))


def _names(item: int | Collection[int], labels: Sequence[Hashable]) -> str:
    if isinstance(item, int):
        return str(labels[item])
    names = [str(labels[v]) for v in sorted(item)[:_MOST_NAMED]]
    return "{" + ", ".join(names + ["..."] * (len(item) > _MOST_NAMED)) + "}"


def require(holds: object, text: str, *vertices: int | Collection[int]) -> None:
    if not holds:
        raise FalseStep(text, *vertices)


def require_same(claimed: set[int], true: set[int], what: str) -> None:
    if claimed != true:
        require(claimed <= true, what + " should not include {}", claimed - true)
        raise FalseStep(what + " should also include {}", true - claimed)


def row_of(checks: Mapping[str, T], name: str) -> T:
    """What the checker has for a name of the catalog. It vouches for nothing that it lacks."""
    require(name in checks, f"the checker has no check for '{name}' yet")
    return checks[name]


class Record:
    """A step, or an object inside one. Every vertex read from it must be among `present`."""

    def __init__(self, data: object, present: Container[int], name: str = "the step") -> None:
        if not isinstance(data, dict):
            raise FalseStep(f"{name} is not an object")
        self.data: dict[str, Any] = data
        self.present = present

    def __contains__(self, key: str) -> bool:
        return key in self.data

    def among(self, present: Container[int]) -> Self:
        return type(self)(self.data, present)

    def record(self, key: str) -> Self:
        return type(self)(self._get(key, dict, "an object"), self.present)

    def records(self, key: str) -> list[Self]:
        return [type(self)(item, self.present, f"an item of '{key}'") for item in self.items(key)]

    def number(self, key: str) -> int:
        return int(self._get(key, int, "a whole number"))

    def flag(self, key: str) -> bool:
        return bool(self._get(key, bool, "true or false"))

    def word(self, key: str, allowed: Collection[str]) -> str:
        word: str = self._get(key, str, "text")
        if word not in allowed:
            choices = " or ".join(f"'{choice}'" for choice in allowed) or "absent"
            found = f", not '{word}'" if word.replace("-", "").isalpha() and len(word) < 30 else ""
            raise FalseStep(f"here '{key}' must be {choices}{found}")
        return word

    def items(self, key: str) -> list[Any]:
        """A list, of anything."""
        items: list[Any] = self._get(key, list, "a list")
        return items

    def vertex(self, key: str) -> int:
        return self._checked([self.number(key)], key)[0]

    def vertices(self, key: str) -> set[int]:
        return set(self.sequence(key))

    def sequence(self, key: str) -> list[int]:
        """A list of vertices, in its order."""
        return self._checked(self.items(key), key)

    def table(self, key: str, width: int) -> list[list[int]]:
        """A list of rows of so many whole numbers."""
        for row in self.items(key):
            fits = isinstance(row, list) and [type(item) for item in row] == [int] * width
            require(fits, f"'{key}' must hold rows of {width} whole numbers")
        return self.items(key)

    def groups(self, key: str) -> list[list[int]]:
        """A list of lists of vertices, in their order."""
        return [self._checked(group, key) for group in self.items(key)]

    def pairs(self, key: str) -> list[list[int]]:
        groups = self.groups(key)
        require(all(len(group) == 2 for group in groups), f"'{key}' must hold pairs")
        return groups

    def expect_number(self, key: str, true: int) -> None:
        claimed = self.number(key)
        if claimed != true:
            raise FalseStep(f"'{key}' is {claimed}, but should be {true}")

    def expect_vertices(self, key: str, true: Iterable[int]) -> None:
        require_same(self.vertices(key), set(true), f"'{key}'")

    def _get(self, key: str, kind: type, described: str) -> Any:
        value = self.data.get(key)
        if type(value) is not kind:
            raise FalseStep(f"'{key}' is missing, or is not {described}")
        return value

    def _checked(self, items: object, key: str) -> list[int]:
        if not isinstance(items, list):
            raise FalseStep(f"'{key}' must hold lists of vertices")
        for v in items:
            if type(v) is not int or v not in self.present:
                raise FalseStep(f"'{key}' names something that is no vertex of the graph here")
        if len(items) > 1 and len(set(items)) < len(items):
            raise FalseStep(f"'{key}' names a vertex twice")
        return items
