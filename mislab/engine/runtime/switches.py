"""The settings of a search, by the names of the catalog. A misspelt name does not compile."""

from mislab import catalog
from mislab.engine.state import Graph

RULES = tuple(catalog.RULES)
REDUCTIONS = tuple(name for name, rule in catalog.RULES.items() if rule.is_reduction)
BOUNDS = tuple(catalog.BOUNDS)
REASONS = tuple(catalog.REASONS)
PARAMETERS = tuple({key: 0 for row in catalog.STRATEGIES.values() for key in row.parameters})
#: Why a targeted strategy may leave the choice to max-degree.
FALLBACKS = ("no-candidate", "low-degree", "too-large", "lopsided", "waiting", "used-up")
#: A bit for each reason that makes a branching targeted.
IS_TARGETED = sum(1 << i for i, name in enumerate(REASONS) if name not in catalog.BASELINES)
#: A parameter that is a share is kept as so many millionths.
MILLION = 1_000_000


def is_on(g: Graph, rule: str) -> bool:
    return g.search.rule_on[RULES.index(rule)] != 0


def has_bound(g: Graph, bound: str) -> bool:
    return g.search.bound_on[BOUNDS.index(bound)] != 0


def parameter(g: Graph, name: str) -> int:
    return g.search.parameters[PARAMETERS.index(name)]


def plan_fallback(g: Graph, cause: str) -> None:
    """Say why the strategy falls back, if it comes to that."""
    g.search.fallback = FALLBACKS.index(cause)
