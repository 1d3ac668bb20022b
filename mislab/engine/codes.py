"""The numbers by which the engine knows things that have names outside it."""

from enum import IntEnum, auto
from typing import Self


class Code(IntEnum):
    """Counts from 0. The member DEGREE_ONE is "degree-one" outside."""

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[int]) -> int:
        return count

    @property
    def label(self) -> str:
        return self.name.lower().replace("_", "-")

    @classmethod
    def of(cls, label: str) -> Self:
        return cls[label.upper().replace("-", "_")]


class Rule(Code):
    """The reductions in the order in which they are tried, then the two other switches."""

    DEGREE_ONE = auto()
    DOMINATION = auto()
    UNCONFINED = auto()
    LP = auto()
    PACKING = auto()
    FOLD = auto()
    TWIN = auto()
    FUNNEL = auto()
    DESK = auto()
    MIRRORS = auto()
    COMPONENTS = auto()


REDUCTION_COUNT = int(Rule.MIRRORS)


class Method(Code):
    """The upper bounds."""

    CLIQUE_COVER = auto()
    LP = auto()
    CYCLE_COVER = auto()


class Strategy(Code):
    MAX_DEGREE = auto()
    MIN_DEGREE = auto()
    RANDOM = auto()
    ARTICULATION = auto()
    EDGE_CUT = auto()
    NESTED_DISSECTION = auto()
    TWIN = auto()
    FUNNEL = auto()
    UNCONFINED = auto()
    PACKING = auto()
    COMBINED = auto()


class Reason(Code):
    """Why a vertex was chosen. From CUSTOM on, a choice counts as targeted."""

    MAX_DEGREE = auto()
    MIN_DEGREE = auto()
    RANDOM = auto()
    CUSTOM = auto()
    SEPARATOR = auto()
    ARTICULATION = auto()
    ALMOST_TWIN = auto()
    ALMOST_FUNNEL = auto()
    ALMOST_UNCONFINED = auto()
    ALMOST_PACKING = auto()


REASON_COUNT = len(Reason)


class Fallback(Code):
    """Why a targeted strategy left the choice to max-degree."""

    NO_CANDIDATE = auto()
    LOW_DEGREE = auto()
    TOO_LARGE = auto()
    LOPSIDED = auto()
    WAITING = auto()
    USED_UP = auto()


class Cause(Code):
    """Why a node was pruned."""

    BOUND = auto()
    INHERITED = auto()
    CONSTRAINT = auto()
    EXHAUSTED = auto()
    COMPONENT = auto()


class Side(Code):
    """The children of a branching, in the order in which they are searched."""

    DROP = auto()
    TAKE = auto()


class Kind(Code):
    """The steps of a trace that the engine writes."""

    REDUCE = auto()
    BOUND = auto()
    PRUNE = auto()
    SPLIT = auto()
    COMPONENT = auto()
    SOLVED = auto()
    BRANCH = auto()
    CHILD = auto()
    SKIP = auto()
    BEST = auto()


class Phase(Code):
    """What the search does next."""

    REDUCE = auto()
    CHOOSE = auto()
    BACKTRACK = auto()


class Signal(Code):
    """Why the search handed control back to Python."""

    #: Never handed back: the search goes on.
    RUNNING = auto()
    DONE = auto()
    #: The budget of work is used, or the log should be emptied.
    PAUSED = auto()
    #: The trail of the current graph must grow.
    GROW = auto()
    #: The current graph needs a nested dissection.
    DISSECT = auto()
    #: Python chooses this branching vertex.
    ASK = auto()


class Field(Code):
    """What a run of numbers in the log means. `decode.PLACES` says where it goes in a step."""

    END = auto()
    # Effects
    TAKE = auto()
    DROP = auto()
    TEST = auto()
    HIT = auto()
    MISS = auto()
    JOIN = auto()
    NEW_CONSTRAINT = auto()
    FOCUS = auto()
    # A step's own fields
    RULE = auto()
    METHOD = auto()
    VALUE = auto()
    CAUSE = auto()
    COMPONENTS = auto()
    INDEX = auto()
    SIDE = auto()
    SET = auto()
    VERTEX = auto()
    REASON = auto()
    DEFAULT = auto()
    CANDIDATES = auto()
    TIES = auto()
    MIRRORS = auto()
    # Witnesses
    U = auto()
    V = auto()
    A = auto()
    B = auto()
    SET_A = auto()
    SET_B = auto()
    CHAIN = auto()
    CHILD = auto()
    MATCHING = auto()
    CONSTRAINT = auto()
    MEMBERS = auto()
    AT_LEAST = auto()
    EDGE = auto()
    SHARED = auto()
    CLIQUE = auto()
    CLIQUES = auto()
    CYCLES = auto()
    PIECES = auto()
    SIDES = auto()
    SEPARATOR = auto()
    SIZE = auto()
    LEVEL = auto()
    # Fallbacks
    FALLBACK = auto()
    BEST_CANDIDATE = auto()
    NEEDED = auto()
    FOUND_SIZE = auto()
    LIMIT = auto()
    LEVELS = auto()
