"""The form of what a custom strategy says of its choice. Whether it is true cannot be checked."""

import sys

from mislab.trace.verify.fields import Record, require


def check_explanation(step: Record) -> None:
    require(step.data["reason"] == "custom", "only a custom strategy gives an 'explanation'")
    explanation = step.record("explanation")
    if "reason" in explanation:
        require(
            all(
                type(piece) is str or (type(piece) is int and piece in step.present)
                for piece in explanation.items("reason")
            ),
            "the explanation's 'reason' must hold text, and vertices of the graph here",
        )
    if "vertices" in explanation or "scores" in explanation:
        vertices, scores = explanation.sequence("vertices"), explanation.items("scores")
        require(len(scores) == len(vertices), "'scores' must have a number for each of 'vertices'")
        require(all(map(_is_finite, scores)), "'scores' must hold finite numbers")


def _is_finite(score: object) -> bool:
    return (type(score) is int or type(score) is float) and abs(score) <= sys.float_info.max
