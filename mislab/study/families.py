"""A generated family of graphs of growing size."""

from collections.abc import Iterable, Iterator

import networkx as nx

from mislab.graphs.generators import FAMILIES, GeneratorError, member


def family(
    name: str, sizes: Iterable[int], count: int = 3, **parameters: float
) -> dict[str, nx.Graph]:
    """`count` graphs of about each size, by name. The same call always gives the same graphs."""
    return dict(members(name, sizes, count, parameters))


def members(
    name: str, sizes: Iterable[int], count: int, parameters: dict[str, float]
) -> Iterator[tuple[str, nx.Graph]]:
    """The graphs of `family`, one at a time."""
    if count < 1:
        raise GeneratorError(f"A family needs at least one graph of each size, not {count}.")
    seeded = name not in FAMILIES or FAMILIES[name].seeded
    details = "".join(f" {key}={value:g}" for key, value in sorted(parameters.items()))
    for size in dict.fromkeys(sizes):
        for seed in range(count if seeded else 1):
            graph = member(name, size, seed, **parameters)
            graph.graph["class"] = name
            yield f"{name}{details} n={size} #{seed + 1}", graph
