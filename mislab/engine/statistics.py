"""What the engine counts while it searches."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Self


@dataclass(frozen=True)
class Statistics:
    """Counts that every search keeps, recorded or not. Names that never occurred are left out."""

    #: Vertices removed, by rule, summed over the whole tree.
    removed: dict[str, int]
    #: Branchings by the reason for the choice.
    reasons: dict[str, int]
    #: Fallbacks to max-degree by cause.
    fallbacks: dict[str, int]
    #: Branchings by the number of branchings above them.
    depths: list[int]
    #: Branchings in the subtree of the watched one, itself included, if that subtree was finished.
    watched: int | None = None

    @classmethod
    def total(cls, parts: Sequence[Self]) -> Self:
        return cls(
            removed=dict(sum((Counter(part.removed) for part in parts), Counter())),
            reasons=dict(sum((Counter(part.reasons) for part in parts), Counter())),
            fallbacks=dict(sum((Counter(part.fallbacks) for part in parts), Counter())),
            depths=list(map(sum, zip_longest(*(part.depths for part in parts), fillvalue=0))),
        )
