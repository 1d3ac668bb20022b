"""What `fold` and `twin` share: vertices that all have the same neighbours, one more than they."""

from mislab.engine.deferrals import defer
from mislab.engine.graph import join, neighbours, take
from mislab.engine.sets import VertexSet, lowest, members, only
from mislab.engine.state import Graph


def take_or_merge(g: Graph, inner: VertexSet, shared: VertexSet) -> None:
    """Take `inner` if two of `shared` are adjacent. Otherwise merge both sets into one vertex."""
    if neighbours(g, shared) & shared:
        for v in members(inner):
            take(g, v)
        return
    merged = only(lowest(shared))  # If it is taken it stands for `shared`, and else for `inner`.
    outside = neighbours(g, shared & ~merged) & ~inner
    defer(g, test=merged, hit=shared & ~merged, miss=inner)
    join(g, merged, outside)
