"""Edges that a file gives by whole sets: all pairs within one set, or between two.

A short file can give a huge number of edges in this way, so they are counted before they are made.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import pairwise, product

import numpy as np

from mislab.graphs import limits
from mislab.graphs.draft import Draft
from mislab.graphs.errors import TooLargeError
from mislab.graphs.names import Name
from mislab.graphs.pairs import Integers, distinct

#: Two sets of vertices. Each vertex of one is adjacent to each vertex of the other.
Biclique = tuple[Collection[Name], Collection[Name]]

#: A set of more vertices than this is counted ahead, and two sets with more pairs than this.
_FEW = 200
_PAIRS_AT_ONCE = 2**20
#: Groups overlap, so they may hold this many times more pairs than a graph may have edges.
_MOST_OVERLAP = 20


class Bicliques:
    """Adds the edges between two sets to a draft. Those of large sets wait for `finish`."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.large: list[Biclique] = []
        self.waiting = 0

    def add(self, tails: Collection[Name], heads: Collection[Name]) -> None:
        count = len(tails) * len(heads)
        if count <= _FEW:
            self.draft.add_edges(product(tails, heads))
        else:
            self.waiting += count
            limits.check_listed_edges(self.draft.listed_edges + self.waiting)
            self.large.append((tuple(tails), tuple(heads)))

    def finish(self) -> None:
        _check_edges(self.large)
        for sides in self.large:
            tails, heads = (np.array([self.draft.ids[v] for v in side]) for side in sides)
            self.draft.add_positions(np.repeat(tails, len(heads)), np.tile(heads, len(tails)))


def add_cliques(draft: Draft, groups: Integers, members: Integers) -> None:
    """Join every two members of each group, once. A member is a position in `draft.ids`."""
    n = max(len(draft.ids), 1)
    groups, members = np.divmod(distinct(groups * n + members), n)
    sizes = np.bincount(groups)
    ends = np.cumsum(sizes)
    large = [members[ends[g] - sizes[g] : ends[g]].tolist() for g in np.flatnonzero(sizes > _FEW)]
    _check_edges([(group, group) for group in large])
    later = ends[groups] - np.arange(len(groups)) - 1  # How many members follow in the group.
    if (total := int(later.sum())) > (most := _MOST_OVERLAP * limits.current().edges):
        raise TooLargeError(
            f"The people have {total:,} pairs of items in all, and the limit is {most:,}."
        )
    # A batch holds all pairs that start with its members, so no two batches make the same edge.
    order = np.argsort(members, kind="stable")
    firsts = np.flatnonzero(np.diff(members[order], prepend=-1))
    batch_of = np.cumsum(later[order])[firsts] // _PAIRS_AT_ONCE
    starts = firsts[np.flatnonzero(np.diff(batch_of, prepend=-1))]
    for start, stop in pairwise([*starts, len(order)]):
        batch = order[start:stop]
        counts = later[batch]
        partners = np.arange(counts.sum()) + np.repeat(batch + 1 + counts - counts.cumsum(), counts)
        edges = distinct(np.repeat(members[batch], counts) * n + members[partners])
        limits.check_edges_so_far(draft.listed_edges + len(edges))
        draft.add_positions(*np.divmod(edges, n))


def _check_edges(bicliques: Sequence[Biclique]) -> None:
    """Refuse too many different edges. Vertices that are in the same sets have the same degree."""
    if sum(len(tails) * len(heads) for tails, heads in bicliques) <= limits.current().edges:
        return
    sides = [side for biclique in bicliques for side in biclique]
    opposite: dict[Name, list[int]] = defaultdict(list)
    for index, side in enumerate(sides):
        for vertex in side:
            opposite[vertex].append(index ^ 1)
    degree_sum = effort = 0
    for indices, count in Counter(map(tuple, opposite.values())).most_common():
        degree = len(set().union(*(sides[i] for i in indices)))
        has_loop = not set(indices).isdisjoint(i ^ 1 for i in indices)
        degree_sum += count * (degree - has_loop)
        effort += sum(len(sides[i]) for i in indices)
        if effort > 10 * _PAIRS_AT_ONCE:  # Making the edges is then the quicker way to count them.
            break
    limits.check_edges_so_far(degree_sum // 2)
