"""Read a question for the class, and its answer, from what a lecturer's browser sends.

Only the fields that are named here are kept, so nothing else can reach a phone.
"""

import json
from dataclasses import dataclass
from typing import Any

#: As much as the player draws.
MOST_VERTICES, MOST_EDGES = 500, 8_000
MOST_CHOICES = 26
#: Longer texts are cut.
_LONGEST_TEXT, _LONGEST_CHOICE, _LONGEST_NAME = 2_000, 500, 60
_LONGEST_ID = 200
_FARTHEST = 1e9


class RefusedError(Exception):
    """A request that is not carried out, with its HTTP status and the reason in plain words."""

    def __init__(self, status: int, reason: str) -> None:
        super().__init__(reason)
        self.status = status


@dataclass(frozen=True)
class Question:
    #: The lecturer's name for it. Phones are not told it.
    id: str
    #: The number of choices, or of vertices.
    options: int
    #: What phones show. It is kept as JSON, which is small and ready to send.
    json: str


def read_question(data: object) -> Question:
    """It has an `id`, a `text`, and either `choices` or a `graph`."""
    shown: dict[str, Any]
    match data:
        case {"id": str(name), "text": str(text), "choices": list(choices)}:
            _require(2 <= len(choices) <= MOST_CHOICES, f"Give 2 to {MOST_CHOICES} choices.")
            shown = {"choices": [_text(choice, _LONGEST_CHOICE) for choice in choices]}
            options = len(choices)
        case {
            "id": str(name),
            "text": str(text),
            "graph": {"vertices": list(vertices), "edges": list(edges)},
        }:
            options = len(vertices)
            _require(
                1 <= options <= MOST_VERTICES and len(edges) <= MOST_EDGES,
                f"A class can vote on up to {MOST_VERTICES} vertices and {MOST_EDGES:,} edges.",
            )
            _require(
                all(_are_options(edge, options) and len(edge) == 2 for edge in edges),
                "An edge must be two of the graph's vertices.",
            )
            shown = {"graph": {"vertices": [_vertex(v) for v in vertices], "edges": edges}}
        case _:
            raise RefusedError(400, "A question needs an id, a text, and choices or a graph.")
    _require(len(name) <= _LONGEST_ID, f"A question's id has at most {_LONGEST_ID} characters.")
    shown["text"] = _text(text, _LONGEST_TEXT)
    return Question(name, options, json.dumps(shown, separators=(",", ":")))


def read_answer(data: object, options: int) -> dict[str, Any]:
    """It may have a `text`, the `right` options, and `remarks` with one for each option."""
    if not isinstance(data, dict):
        raise RefusedError(400, "An answer must be an object.")
    right, remarks = data.get("right", []), data.get("remarks", [])
    _require(_are_options(right, options), "A right answer must be one of the choices.")
    _require(
        isinstance(remarks, list) and len(remarks) in (0, options),
        "Give one remark for each choice, or none.",
    )
    return {
        "text": _text(data.get("text", ""), _LONGEST_TEXT),
        "right": sorted(set(right)),
        "remarks": [_text(remark, _LONGEST_CHOICE) for remark in remarks],
    }


def _vertex(data: object) -> dict[str, Any]:
    match data:
        case {"name": name, "x": int(x) | float(x), "y": int(y) | float(y)} if (
            abs(x) < _FARTHEST and abs(y) < _FARTHEST
        ):
            return {"name": _text(name, _LONGEST_NAME), "x": round(x, 3), "y": round(y, 3)}
    raise RefusedError(400, "A vertex needs a name and a position.")


def _are_options(data: object, options: int) -> bool:
    return isinstance(data, list) and all(type(x) is int and 0 <= x < options for x in data)


def _text(data: object, longest: int) -> str:
    if not isinstance(data, str):
        raise RefusedError(400, "A name, a choice or a remark must be text.")
    return data if len(data) <= longest else f"{data[: longest - 1]}…"


def _require(holds: bool, reason: str) -> None:
    if not holds:
        raise RefusedError(400, reason)
