"""Packing constraints: "at least k vertices of this set are in the solution".

Each holds for every maximum independent set of the subproblem in which it is made, unless another
branch holds a solution that is at least as good. docs/solver.md has the argument.
"""

from mislab.compiler.fields import cold
from mislab.engine.runtime.log import begin, note_numbers, put, put_set, witness
from mislab.engine.runtime.switches import is_on
from mislab.engine.sets import VertexSet, listed, size
from mislab.engine.state import Graph


def require(g: Graph, owner: int, at_least: int, vertices: VertexSet) -> None:
    """Make the constraint that at least so many of these neighbours of the owner are taken."""
    s = g.search
    if not is_on(g, "packing"):
        return
    i = g.constraints
    if i == g.constraint_room:
        s.grow()
    g.constraints += 1
    g.packed[i], g.at_least[i], g.constraint_id[i] = vertices, at_least, s.constraints_made
    s.constraints_made += 1
    if s.recording:
        note_new(g, i, owner)


def present(g: Graph, i: int) -> VertexSet:
    """The members of constraint i that are still in the graph."""
    return g.packed[i] & g.alive


def still_needed(g: Graph, i: int) -> int:
    """How many of those must be taken. A member that left counts as taken, unless dropped."""
    return g.at_least[i] - size(g.packed[i] & ~g.alive & ~g.dropped)


def is_slack(g: Graph, i: int, needed: int) -> bool:
    """Whether it is still known that every vertex leaves more than `needed` members free."""
    return g.slack_epoch[i] == g.epoch and g.slack_for[i] >= needed and not g.slack[i] & ~g.alive


def note_constraint(g: Graph, i: int) -> None:
    if g.search.recording:
        witness(g, members=listed(present(g, i)))
        note_numbers(g, "witness", constraint=g.constraint_id[i], at_least=still_needed(g, i))


@cold
def note_new(g: Graph, i: int, owner: int) -> None:
    begin(g.search, "", "constraints", "constraint")
    for value in (g.constraint_id[i], g.name[owner], g.at_least[i]):
        put(g.search, value)
    put_set(g, g.packed[i])
