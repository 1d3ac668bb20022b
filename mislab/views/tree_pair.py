"""Two searches of one graph, as `two-trees.mjs` draws them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from mislab.trace.model import Trace
from mislab.trace.outline import Outline


@dataclass(frozen=True)
class Contender:
    title: str
    outline: Outline
    #: Shown after the title, such as the rules that were on.
    note: str = ""
    #: False if the search goes on beyond its outline.
    whole: bool = True


def of_game(trace: Trace) -> Outline:
    """The tree of a search that starts with given moves, which are not drawn as targeted."""
    reasons = (step["reason"] for step in trace.steps if step["kind"] == "branch")
    moves = [number for number, reason in enumerate(reasons) if reason == "custom"]
    return Outline.of_steps(trace.steps).untargeted(moves)


def data(contenders: Sequence[Contender], labels: Sequence[Hashable]) -> dict[str, Any]:
    """What `TwoTrees.update` takes, ready for JSON. Only a pair has a node where it parts."""
    one, other, *more = contenders
    return {
        "sides": [
            {"title": c.title, "note": c.note, "whole": c.whole, "tree": c.outline.data(labels)}
            for c in contenders
        ],
        "parting": None if more else one.outline.parting_from(other.outline),
    }
