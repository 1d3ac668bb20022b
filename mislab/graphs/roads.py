"""A network that looks like roads: towns with dense streets, in a country of sparse ones."""

import numpy as np

from mislab.graphs.indexed import IndexedGraph

#: The share of a square grid's edges that are roads, in open country and in the middle of a town.
COUNTRY, TOWN = 0.52, 1.0
#: The share of a town's blocks that a road cuts across. Without odd cycles, `lp` would solve all.
DIAGONALS = 0.15
VERTICES_PER_TOWN = 12_000
#: A town is a chain of districts, whose middles are so many radii apart.
MOST_DISTRICTS, RADIUS, SPACING = 6, 10, 1.5


def road_network(vertices: int, seed: int) -> IndexedGraph:
    """About so many vertices, numbered from 1 row by row."""
    rng, side = np.random.default_rng(seed), round(vertices**0.5)
    urban = np.zeros((side, side))
    for _ in range(side * side // VERTICES_PER_TOWN):
        middle = rng.random(2) * side
        for _ in range(rng.integers(1, MOST_DISTRICTS, endpoint=True)):
            x, y = (np.exp(-(((np.arange(side) - at) / RADIUS) ** 4)) for at in middle)
            near = x > 0.001
            urban[near] = np.maximum(urban[near], np.outer(x[near], y))
            angle = 2 * np.pi * rng.random()
            middle += SPACING * RADIUS * np.array([np.cos(angle), np.sin(angle)])
    number = np.arange(side * side, dtype=np.int32).reshape(side, side)
    streets = COUNTRY + (TOWN - COUNTRY) * urban
    is_road = rng.random((side, side, 3)) < np.dstack([streets, streets, DIAGONALS * urban])
    is_road[:, -1, 0] = is_road[-1, :, 1] = is_road[:, -1, 2] = is_road[-1, :, 2] = False
    rows, columns, ways = np.nonzero(is_road)
    starts = number[rows, columns]
    ends = starts + np.array([1, side, side + 1], np.int32)[ways]
    return IndexedGraph(range(1, side * side + 1), np.column_stack([starts, ends]))
