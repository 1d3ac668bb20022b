"""A packing constraint as it stands now, and where it came from."""

from mislab.trace.explain.model import Link, Mark, Moment
from mislab.trace.explain.words import name, names, spelled


def describe(moment: Moment) -> tuple[str, list[Mark], list[Link]]:
    """The constraint as a sentence without its full stop, and its highlights."""
    witness = moment.step["witness"]
    members, needed = witness["members"], witness["at_least"]
    made, constraint = moment.constraint
    owner = constraint["owner"]
    which = f"of {names(members)}" if members else "more of its neighbours"
    demand = f"at least {spelled(needed)} {which}"
    if len(members) == needed:
        demand = {1: "", 2: "both "}.get(needed, "all of ") + names(members)
    sentence = (
        f"Since {name(owner)} was dropped at step {made:,}, a constraint says that the set "
        f"needs {demand}"
    )
    marks = [
        Mark("support", f"constraint: at least {needed} of these", members),
        Mark("other", "where the constraint comes from", [owner], f"dropped at step {made:,}"),
    ]
    links = [Link("origin", "", [(owner, v) for v in members or constraint["members"]])]
    return sentence, marks, links
