"""Turns the log into the steps of docs/trace-format.md, and decides which steps are recorded."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from mislab.catalog import BASELINES
from mislab.trace.replay import Step

#: Recording ends after this many numbers, so that a trace of a large graph still fits in memory.
MAX_LOGGED = 12_000_000


class Recorder:
    """Keeps the steps whose numbers are in `wanted`: rising ranges, closed under `after`.

    They are added to `steps` by `extend`. If that returns False, no more are recorded.
    """

    def __init__(self, order: int, wanted: Sequence[range], steps: Any) -> None:
        self.steps = steps
        #: By its number in the whole search, where each kept step is.
        self._places = {0: 0}
        #: A search that starts again makes the steps that are there once more.
        self._repeats = len(steps)
        self.is_full = False
        self._wanted = [span for span in reversed(wanted) if span]
        self._is_prefix = len(self._wanted) == 1 and self._wanted[0].start == 0
        self._fields: Step = {}
        self._logged = 0
        counts = {"taken": 0, "best": 0, "bound": order, "branches": 0}
        self._add([{"kind": "start", "after": None, **counts}])

    def plan(self, number: int) -> tuple[bool, int]:
        """Whether that step is recorded, and the next step for which that may differ, or 0."""
        while self._wanted and self._wanted[-1].stop <= number:
            self._wanted.pop()
        if self.is_full or not self._wanted:
            return False, 0
        span = self._wanted[-1]
        return (True, span.stop) if number in span else (False, span.start)

    def place_of(self, number: int) -> int:
        return number if self._is_prefix else self._places[number]

    def read(self, log: list[Any], text: Callable[[Any], str]) -> None:
        """Take in some runs. `text` gives the string that an entry of the log stands for."""
        steps, fields, i = [], self._fields, 0
        while i < len(log):
            part, key, form, length = log[i : i + 4]
            part, key, form, values = text(part), text(key), text(form), log[i + 4 : i + 4 + length]
            i += 4 + length
            self._logged += 2 + length
            if form == "end":
                steps.append(self._step(key, fields, *values))
                fields = {}
            else:
                target = fields.setdefault(part, {}) if part else fields
                _store(target, key, form, [text(values[0])] if form == "word" else values)
        self._fields = fields
        self._add(steps)

    def explain(self, reason: Sequence[str | int], scores: Mapping[int, float]) -> None:
        """Add what a custom strategy says of its choice to the `branch` step that is under way."""
        explanation: Step = {"reason": list(reason)} if reason else {}
        if scores:
            explanation |= {"vertices": list(scores), "scores": list(scores.values())}
        if explanation:
            self._fields["explanation"] = explanation
            # Eight characters take the room of one number.
            self._logged += 2 * len(scores) + sum(1 + len(str(piece)) // 8 for piece in reason)

    def _add(self, steps: list[Step]) -> None:
        steps, self._repeats = steps[self._repeats :], max(0, self._repeats - len(steps))
        if not self.is_full and (self.steps.extend(steps) is False or self._logged > MAX_LOGGED):
            self.is_full = True

    def _step(self, kind: str, fields: Step, number: int, after: int, *counts: int) -> Step:
        if not self._is_prefix:
            self._places[number] = len(self._places)
        step = {"kind": kind, "after": self.place_of(after)}
        step |= zip(("taken", "best", "bound", "branches"), counts, strict=True)
        step |= fields
        if kind == "branch":
            step["targeted"] = step["reason"] not in BASELINES
            step.setdefault("witness", {})
        return step


def _store(target: Step, key: str, form: str, values: list[Any]) -> None:
    if form == "list":
        target[key] = target[key] + values if key in target else values
    elif form == "group":
        target.setdefault(key, []).append(values)
    elif form == "pairs":
        target[key] = [values[i : i + 2] for i in range(0, len(values), 2)]
    elif form == "constraint":
        made = {"id": values[0], "owner": values[1], "members": values[3:], "at_least": values[2]}
        target.setdefault(key, []).append(made)
    else:
        target[key] = values[0]
