"""What the first pass leaves of a graph, in parts that can be searched apart."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from mislab.engine.runtime.first_pass_machine import FirstPassMachine
from mislab.graphs.indexed import IndexedGraph


@dataclass(frozen=True, eq=False)
class Kernel:
    #: The input's number of each vertex. They come part by part, and rise within a part.
    vertices: NDArray[np.intp]
    #: Between positions in `vertices`, sorted.
    edges: NDArray[np.int32]
    #: The positions of each part, smallest components first. No edge leaves a part.
    parts: list[slice]

    @classmethod
    def of(cls, machine: FirstPassMachine, small: int = 1, is_split: bool = True) -> Self:
        """A part is a component, or several `small` ones with under twice that many vertices."""
        vertices = machine.vertices()
        part = np.zeros(len(vertices), np.intp)
        if is_split:
            component = machine.components()[vertices]
            sizes = np.bincount(component)
            order = np.argsort(sizes, kind="stable")
            ends = np.cumsum(sizes[order])
            number = np.empty_like(order)
            number[order] = np.where(sizes[order] > small, ends, (ends - 1) // small)
            part = number[component]
        order = np.argsort(part, kind="stable")
        starts = np.flatnonzero(np.diff(part[order], prepend=-1, append=-1)).tolist()
        vertices = vertices[order]
        return cls(vertices, machine.edges_among(vertices), list(map(slice, starts, starts[1:])))

    def graph(self, part: slice) -> IndexedGraph:
        """A part, whose labels count from 0."""
        first, last = (bisect_left(self.edges[:, 0], end) for end in (part.start, part.stop))
        return IndexedGraph(range(part.stop - part.start), self.edges[first:last] - part.start)
