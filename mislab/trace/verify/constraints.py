"""Packing constraints: where they come from, how they stand, and what follows from them."""

from mislab.trace.verify.definitions import Graph, require_edge
from mislab.trace.verify.effects import Constraint
from mislab.trace.verify.fields import Record, require
from mislab.trace.verify.state import State
from mislab.trace.verify.stopping import stoppable


def check_origins(step: Record, state: State, due: dict[int, Constraint]) -> dict[int, Constraint]:
    """Check that the step makes the constraints that are due, and return them by id."""
    made: dict[int, Constraint] = {}
    owners = set()
    for item in stoppable(step.records("constraints")) if "constraints" in step else ():
        owner, number = item.vertex("owner"), item.number("id")
        require(owner in due and owner not in owners, "no constraint is due for {}", owner)
        require(
            number not in made and number not in state.constraints, "a constraint's id is taken"
        )
        item.expect_vertices("members", due[owner].members)
        item.expect_number("at_least", due[owner].at_least)
        owners.add(owner)
        made[number] = due[owner]
    require(len(owners) == len(due), "constraints are missing for {}", due.keys() - owners)
    return made


def standing(constraint: Constraint, graph: Graph, out: set[int]) -> tuple[set[int], int]:
    """The members still in the graph, and how many are needed if all undecided others are in."""
    members = graph.keys() & constraint.members
    return members, constraint.at_least - len(constraint.members - members - out)


def check_standing(witness: Record, state: State) -> tuple[set[int], int]:
    """The constraint as the witness gives it, which may ask for less than could be proved."""
    number = witness.number("constraint")
    require(number in state.constraints, f"no constraint {number} was made on the way here")
    members, needed = standing(state.constraints[number], state.graph, state.known_out())
    witness.expect_vertices("members", members)
    claimed = witness.number("at_least")
    require(claimed <= needed, f"the constraint needs {needed} of its members, not {claimed}")
    require(claimed >= 1, "a constraint that needs no member says nothing")
    return members, claimed


def check_broken(witness: Record, state: State) -> None:
    members, needed = check_standing(witness, state)
    if "edge" in witness:
        edge = witness.among(members).vertices("edge")
        require(len(edge) == 2, "'edge' must have two ends")
        require_edge(state.graph, *edge)
    most = len(members) - ("edge" in witness)
    require(most < needed, f"the constraint needs {needed}, and {most} may still be chosen")
