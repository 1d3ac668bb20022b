"""What a row of the catalog holds."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field


@dataclass(frozen=True)
class Parameter:
    """A strategy's parameter. It is a whole number if its default is."""

    default: float
    lowest: float
    highest: float
    meaning: str


@dataclass(frozen=True)
class Entry:
    title: str
    definition: str
    #: For a rule or a bound, why it is safe. For a strategy, why it may help.
    why: str
    #: The slug of the lesson that shows it.
    lesson: str
    _: KW_ONLY
    #: "module: function", in `mislab.engine`. Further names are helpers that a lesson shows too.
    code: str = ""
    #: What is not from the paper is used only when it is named.
    is_from_paper: bool = True


@dataclass(frozen=True, kw_only=True)
class Rule(Entry):
    #: False for a switch that the search itself asks for.
    is_reduction: bool = True
    #: The generator, in the module of its code, that yields where the rule is tried. Without one,
    #: a rule that takes a vertex is tried wherever the graph has changed.
    places: str = ""


@dataclass(frozen=True, kw_only=True)
class Bound(Entry):
    #: Bounds are tried in rising cost, until one prunes.
    cost: int


@dataclass(frozen=True, kw_only=True)
class Strategy(Entry):
    #: The kind of candidates that its code finds; or, with no code, the kinds that it mixes.
    #: With no aim, its code returns the vertex, and gives the strategy's name as the reason.
    aims: tuple[str, ...] = ()
    #: Whether its candidates depend on earlier nodes. Then no other strategy can use them.
    remembers: bool = False
    #: The function, in the module of its code, that runs before each of its choices.
    prepare: str = ""
    parameters: Mapping[str, Parameter] = field(default_factory=dict, hash=False)

    @property
    def is_mix(self) -> bool:
        return not self.code
