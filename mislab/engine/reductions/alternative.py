"""What `funnel` and `desk` share: sets A and B, of which some maximum set holds exactly one.

See Xiao and Nagamochi, "Confining sets and avoiding bottleneck cases", 2013, as cited by the paper.
"""

from mislab.engine.deferrals import defer
from mislab.engine.graph import drop, join, neighbours
from mislab.engine.sets import VertexSet
from mislab.engine.state import Graph


def alternative(g: Graph, A: VertexSet, B: VertexSet) -> None:
    """Drop the common neighbours, put off the choice, and keep the rest from blocking both."""
    off_a, off_b = neighbours(g, A) & ~B, neighbours(g, B) & ~A
    drop(g, off_a & off_b)
    defer(g, test=off_a & ~off_b, hit=B, miss=A)
    join(g, off_a & ~off_b, off_b & ~off_a)
