"""Packing constraints: "at least k vertices of this set are in the solution".

Each holds for every maximum independent set of the subproblem in which it is made, unless another
branch holds a solution that is at least as good. docs/solver.md has the argument.
"""

from mislab.engine.bitset import VertexSet, size
from mislab.engine.codes import Field, Rule
from mislab.engine.graph import N
from mislab.engine.jit import jitable
from mislab.engine.log import note, note_set, put, put_set
from mislab.engine.state import Graph


@jitable
def require(g: Graph, owner: int, at_least: int) -> None:
    """Make the constraint that at least so many of the owner's neighbours are taken."""
    require_outside(g, owner, at_least, g.dropped)


@jitable
def require_outside(g: Graph, owner: int, at_least: int, excluded: VertexSet) -> None:
    """Likewise, for the neighbours outside `excluded`."""
    s = g.search
    if not s.rule_on[Rule.PACKING]:
        return
    i = g.constraints
    g.constraints += 1
    g.packed[i] = N(g, owner) & ~excluded
    g.at_least[i] = at_least
    if s.recording:
        g.constraint_id[i] = s.constraints_made
        s.constraints_made += 1
        note(g, Field.NEW_CONSTRAINT, g.constraint_id[i])
        put(s, g.name[owner])
        put(s, at_least)
        put_set(g, g.packed[i])


@jitable
def still_needed(g: Graph, i: int) -> int:
    """How many of constraint i's members in the graph must be taken.

    A member that has left the graph counts as taken unless it is known to be dropped.
    """
    return g.at_least[i] - size(g.packed[i] & ~g.alive & ~g.dropped)


@jitable
def is_slack(g: Graph, i: int, needed: int) -> bool:
    """Whether it is still known that every vertex leaves more than `needed` members free."""
    return g.slack_epoch[i] == g.epoch and g.slack_for[i] >= needed and not g.slack[i] & ~g.alive


@jitable
def note_constraint(g: Graph, i: int) -> None:
    note(g, Field.CONSTRAINT, g.constraint_id[i])
    note_set(g, Field.MEMBERS, g.packed[i] & g.alive)
    note(g, Field.AT_LEAST, still_needed(g, i))
