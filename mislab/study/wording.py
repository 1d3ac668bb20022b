"""The words that all comparisons share: a strategy's name, a gain and a score."""

from mislab import catalog
from mislab.graphs.errors import counted
from mislab.solving import plan

#: Its choices use nothing about the graph, so it shows what any other strategy's idea is worth.
CONTROL = "random"
SAME = "the same"


def name_of(strategy: str) -> str:
    """A strategy's name within a sentence. A plug-in's stays as it was typed."""
    if strategy == plan.NAME:
        return "the best tree found"
    entry = catalog.STRATEGIES.get(strategy)
    return entry.title.lower() if entry else strategy


def title_of(strategy: str) -> str:
    """Its name in a table or a menu."""
    return "Best tree found" if strategy == plan.NAME else catalog.strategy_title(strategy)


def gain(own: float, other: float, less: str = "fewer") -> str:
    """`60% fewer` or `35% more`: the one form of a gain. `other` is what it is measured against."""
    if own == other:
        return SAME
    word = less if own < other else "more"
    if not other:
        return word
    percent = 100 * abs(own - other) / other
    if percent < 0.5:
        return f"under 1% {word}"
    if own and own < other and percent >= 99.5:
        return f"over 99% {word}"
    return f"{int(percent + 0.5):,}% {word}"


def score(wins: int, ties: int, losses: int) -> list[str]:
    """`4 wins`, `5 ties` and `1 loss`, without what never happens."""
    counts = ((wins, "win", "wins"), (ties, "tie", "ties"), (losses, "loss", "losses"))
    return [counted(*each) for each in counts if each[0]]
