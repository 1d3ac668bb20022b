"""The search. At each node of its tree: reduce, bound, split, branch.

It goes depth first. Instead of recursing, `split` and `branch` put their node on a stack and enter
its first child, and `backtrack` enters the next.
"""

from mislab.engine.bounding import is_beaten
from mislab.engine.branching import branch, next_child
from mislab.engine.choosing import choose
from mislab.engine.components import next_component, split
from mislab.engine.graph import is_connected, is_empty
from mislab.engine.leaves import prune, reach_leaf
from mislab.engine.reducing import reduce
from mislab.engine.runtime.renumber import renumbered
from mislab.engine.runtime.switches import is_on
from mislab.engine.state import Graph, Search


def search(s: Search) -> None:
    while visit(s.graphs[s.level]) or backtrack(s):
        pass


def visit(g: Graph) -> bool:
    """A node's work. True if it has entered a branch or a component; False at a leaf."""
    reduce(g)
    if g.search.is_broken:
        prune(g, "constraint")
        return False
    if is_empty(g):
        reach_leaf(g)
        return False

    if is_beaten(g):
        return False

    g = renumbered(g)
    if is_on(g, "components") and not is_connected(g):
        split(g)
    else:
        branch(g, choose(g))
    return True


def backtrack(s: Search) -> bool:
    """Go on at the deepest node that has work left. False if there is none."""
    while s.top > s.floor:
        node = s.stack[s.top]
        g = s.graphs[node.level]
        if next_component(g, node) if node.is_split else next_child(g, node):
            return True
    return False
