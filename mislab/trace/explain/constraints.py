"""A packing constraint as it stands now, and where it came from."""

from __future__ import annotations

from mislab.trace.explain.model import Link, Mark, Moment
from mislab.trace.explain.words import name, names
from mislab.trace.replay import Step


def _origin(moment: Moment) -> tuple[int, Step]:
    """The step that made the witness's constraint, and the constraint as it was then."""
    wanted = moment.step["witness"]["constraint"]
    return next(made for made in reversed(moment.ledger.constraints) if made[1]["id"] == wanted)


def describe(moment: Moment) -> tuple[str, list[Mark], list[Link]]:
    """The constraint as a sentence without its full stop, and its highlights."""
    witness = moment.step["witness"]
    members, needed = witness["members"], witness["at_least"]
    made, constraint = _origin(moment)
    owner = constraint["owner"]
    which = f"of {names(members)}" if members else "more of its neighbours"
    demand = f"at least {needed} {which}"
    if len(members) == needed:
        demand = {1: "", 2: "both "}.get(needed, "all of ") + names(members)
    sentence = f"Since {name(owner)} was dropped at step {made:,}, the set needs {demand}"
    marks = [
        Mark("support", f"constraint: at least {needed} of these", members),
        Mark("other", "origin of the constraint", [owner], f"dropped at step {made:,}"),
    ]
    return (
        sentence,
        marks,
        [Link("origin", "", [(owner, v) for v in members or constraint["members"]])],
    )
