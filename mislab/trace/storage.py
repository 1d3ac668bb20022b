"""Save a trace as versioned JSON, and open it again. See docs/trace-format.md."""

from __future__ import annotations

import json
import numbers
import os
from collections.abc import Hashable, Sequence
from typing import Any

from mislab.trace.model import Trace

FORMAT = "mislab-trace"
VERSION = 1
MAX_BYTES = 256 * 2**20
MAX_VERTICES = 1_000_000


class TraceFileError(ValueError):
    """The text is not a trace that this version can open."""


def dumps(trace: Trace) -> str:
    """The trace as JSON, with one step on each line."""
    head = {
        "format": FORMAT,
        "version": VERSION,
        "labels": _plain_labels(trace.labels),
        "edges": [[int(u), int(v)] for u, v in trace.edges],
        "settings": trace.settings,
    }
    encode = json.JSONEncoder(separators=(",", ":")).encode
    steps = ",\n".join(map(encode, trace.steps))
    return f'{encode(head)[:-1]},"steps":[\n{steps}\n]}}\n'


def loads(text: str | bytes) -> Trace:
    """Open a saved trace. This checks its outline only: `verify` checks what the steps say."""
    _check_size(len(text))
    data = _parse(text)
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise TraceFileError(f'This is JSON, but not a trace: it lacks "format": "{FORMAT}".')
    _check_version(data.get("version"))
    labels, edges, steps = (_part(data, name, list) for name in ("labels", "edges", "steps"))
    _check_labels(labels)
    _check_edges(edges, len(labels))
    if not steps:
        raise TraceFileError("The trace has no steps.")
    return Trace(labels, edges, _part(data, "settings", dict), steps)


def load(path: str | os.PathLike[str]) -> Trace:
    """Open the trace in a file, without reading more of it than a trace may hold."""
    try:
        with open(path, "rb") as file:
            _check_size(os.fstat(file.fileno()).st_size)
            return loads(file.read(MAX_BYTES + 1))
    except OSError as error:
        raise TraceFileError(f"Cannot read {path}: {error.strerror}.") from error


def _plain_labels(labels: Sequence[Hashable]) -> list[str | int]:
    """Strings and integers as they are, and the rest as text that no other label has."""
    used = {label for label in labels if isinstance(label, str)}
    plain: list[str | int] = []
    for label in labels:
        if isinstance(label, str):
            plain.append(label)
        elif isinstance(label, numbers.Integral) and not isinstance(label, bool):
            plain.append(int(label))
        else:
            text = str(label)
            while text in used:
                text += "'"
            used.add(text)
            plain.append(text)
    return plain


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise TraceFileError(f"The file is too large: a trace may have {MAX_BYTES // 2**20} MB.")


def _parse(text: str | bytes) -> Any:
    if not text.strip():
        raise TraceFileError("The file is empty.")
    try:
        return json.loads(text.removeprefix("\ufeff") if isinstance(text, str) else text)
    except json.JSONDecodeError as error:
        raise TraceFileError(
            f"This is not a trace, or it is cut short: its JSON breaks at line {error.lineno}, "
            f"column {error.colno} ({error.msg})."
        ) from error
    except UnicodeDecodeError as error:
        raise TraceFileError("This is not a trace: the file is not text.") from error
    except RecursionError as error:
        raise TraceFileError("This is not a trace: its JSON is nested too deeply.") from error
    except ValueError as error:
        raise TraceFileError("This is not a trace: it holds an overlong number.") from error


def _check_version(version: object) -> None:
    if type(version) is not int or version < 1:
        raise TraceFileError('The trace has no valid "version".')
    if version > VERSION:
        raise TraceFileError(
            f"The trace has version {version}, and this mislab reads up to version {VERSION}. "
            "Update mislab to open it."
        )


def _part(data: dict[str, Any], name: str, kind: type) -> Any:
    if not isinstance(data.get(name), kind):
        shape = "a list" if kind is list else "an object"
        raise TraceFileError(f'The trace\'s "{name}" is missing, or is not {shape}.')
    return data[name]


def _check_labels(labels: list[Any]) -> None:
    if len(labels) > MAX_VERTICES:
        raise TraceFileError(f"The graph is too large: a trace may have {MAX_VERTICES:,} vertices.")
    seen = set()
    for position, label in enumerate(labels):
        if type(label) not in (str, int):
            raise TraceFileError(f"Label {position} is neither text nor a whole number.")
        if label in seen:
            raise TraceFileError(f"Label {position} repeats an earlier one.")
        seen.add(label)


def _check_edges(edges: list[Any], order: int) -> None:
    for position, edge in enumerate(edges):
        fits = (
            isinstance(edge, list)
            and len(edge) == 2
            and all(type(end) is int and 0 <= end < order for end in edge)
            and edge[0] != edge[1]
        )
        if not fits:
            raise TraceFileError(f"Edge {position} is not a pair of two of the {order} vertices.")
