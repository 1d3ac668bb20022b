"""What if, as the data that web/player/what-if.mjs draws."""

import math
from collections.abc import Iterable

from mislab.catalog.settings import CustomStrategy
from mislab.engine.runtime.steering import Child
from mislab.solving import plan
from mislab.solving.control import Control
from mislab.solving.retracing import Retrace
from mislab.solving.what_if import Trial, WhatIf
from mislab.trace.explain.model import Mark, VertexRole
from mislab.trace.model import Trace
from mislab.trace.outline import Outline
from mislab.views.player import ranks
from mislab.views.player.frames import Json

#: The roles of the vertices, from the smallest subtree to the largest.
HEATS: tuple[VertexRole, ...] = ("heat-0", "heat-1", "heat-2", "heat-3", "heat-4")
#: A page with no server has What if unasked if its search is at most so large.
_MOST_VERTICES, _MOST_BRANCHINGS = 40, 25


def voices_of(trace: Trace, retrace: Retrace, own_choices: range = range(0)) -> ranks.Voices:
    strategy = trace.settings["strategy"]
    chooser = "the lookahead" if strategy == plan.NAME else ranks.strategy_words(strategy)
    if len(retrace.vertices) <= own_choices.stop:
        chooser = "you" if len(retrace.vertices) > own_choices.start else "the earlier search"
    return ranks.Voices(chooser, ranks.strategy_words(retrace.settings.strategy_name))


def data(found: WhatIf, voices: ranks.Voices, splits: bool) -> Json:
    """`splits` says whether components are solved apart."""
    owner = "your" if voices.chooser == "you" else f"{voices.chooser}’s"
    marks = [*_heat_marks(found), Mark("made", f"{owner} choice", [found.chosen])]
    if voices.chooser != "max-degree":
        marks.append(Mark("default", "max-degree’s choice", [found.default]))
    return {
        "title": ranks.title(found),
        "text": "\n".join(ranks.sentences(found, voices)),
        "marks": [vars(mark) for mark in marks if mark.vertices],
        "chosen": found.chosen,
        "named": [found.chosen, found.default, *ranks.unmentioned_best(found)],
        "vertices": found.vertices,
        "splits": splits,
        "trials": [_trial(v, found.trials[v], found.vertices) for v in found.vertices],
    }


def is_small(trace: Trace) -> bool:
    return len(trace.labels) <= _MOST_VERTICES and trace.steps[-1]["branches"] <= _MOST_BRANCHINGS


def stored(
    trace: Trace,
    steps: Iterable[int] | None = None,
    strategy: str | CustomStrategy | None = None,
    control: Control | None = None,
) -> Json:
    """A player's `whatIf` for a page with no server: at these branchings, or else at all."""
    outline, found = Outline.of_steps(trace.steps), {}
    for step in outline.step[outline.branchings].tolist() if steps is None else steps:
        retrace = Retrace.of(trace, outline, step, strategy)
        if trials := retrace.what_if(control):
            splits = "components" in retrace.settings.rules
            found[step] = data(trials, voices_of(trace, retrace), splits)
    return {"found": found}


def _heat_marks(found: WhatIf) -> list[Mark]:
    """The colours go by ratio, and the last is only for about twice the smallest size or more."""
    sizes = found.finished
    fewest, most = min(sizes.values(), default=1), max(sizes.values(), default=1)
    span, last = math.log(max(most / fewest, 2)), len(HEATS) - 1
    groups: list[list[int]] = [[] for _ in HEATS]
    for v, size in sizes.items():
        heat = round(last * math.log(size / fewest) / span)
        groups[heat if most > fewest else last // 2].append(v)
    marks = []
    for role, group in zip(HEATS, groups, strict=True):
        ends = sorted({f(sizes[v] for v in group) for f in (min, max)}) if group else []
        label = " to ".join(f"{end:,}" for end in ends)
        if fewest in ends:
            label += " branching" if ends == [1] else " branchings"
        marks.append(Mark(role, label, group))
    unfinished = [v for v in found.vertices if v not in sizes]
    return [*marks, Mark("unfinished", "≥ at least", unfinished)]


def _trial(v: int, trial: Trial, vertices: list[int]) -> Json:
    size = trial.branches
    number = f"{size // 10**6}M" if size >= 10**6 else f"{size // 1000}k" if size >= 10**4 else size
    return {
        "value": f"{'≥' * (not trial.is_finished)}{number}",
        "size": size,
        "title": ranks.about_vertex(v, trial),
        "children": [
            _child(trial.drop, ranks.about_drop(trial), vertices),
            _child(trial.take, ranks.about_take(trial), vertices),
        ],
    }


def _child(child: Child, words: tuple[str, str], vertices: list[int]) -> Json:
    states = (("t", child.taken), ("d", child.dropped), ("p", child.left))
    letters = {v: letter for letter, group in states for v in group}
    return {
        "title": words[0],
        "text": words[1],
        "states": "".join(letters.get(v, "l") for v in vertices),
        "added": child.added_edges,
    }
