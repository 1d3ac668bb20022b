"""What the engine counts while it searches."""

from dataclasses import dataclass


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
