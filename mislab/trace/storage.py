"""Save a trace as versioned JSON, and open it again. See docs/trace-format.md."""

import contextlib
import json
import numbers
import os
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import chain
from typing import Any

from mislab.trace.json_stream import CrowdedError, JsonStream
from mislab.trace.model import Trace
from mislab.trace.verify.first_pass import has_first_pass

FORMAT = "mislab-trace"
#: Only a trace with a first pass needs version 2. Others are written as version 1.
VERSION = 2
MAX_BYTES = 256 * 2**20
MAX_VERTICES = 1_000_000
_MOST_PARTS = _MOST_MALFORMED = 1_000
_EVERY_STEP_HAS = {"kind", "after", "taken", "best", "bound", "branches"}

Batches = Iterator[list[Any]]


class TraceFileError(ValueError):
    """The text is not a trace that this version can open."""


def dumps(trace: Trace) -> str:
    """The trace as JSON, with one step on each line."""
    head = {
        "format": FORMAT,
        "version": VERSION if has_first_pass(trace.steps) else 1,
        "labels": _plain_labels(trace.labels),
        "edges": [[int(u), int(v)] for u, v in trace.edges],
        "settings": trace.settings,
    }
    encode = json.JSONEncoder(separators=(",", ":")).encode
    steps = ",\n".join(map(encode, trace.steps))
    return f'{encode(head)[:-1]},"steps":[\n{steps}\n]}}\n'


def loads(
    text: str | bytes,
    *,
    store: Any = None,
    progress: Callable[[int, int], None] | None = None,
    cancel: Callable[[], bool] | None = None,
) -> Trace:
    """Open a saved trace. This checks its outline only: `verify` checks what the steps say.

    Args:
        store: Takes the steps by `extend`, in place of a list.
        progress: Called many times a second with the characters read, and all of them.
        cancel: Asked as often. If it returns true, `TraceFileError` is raised.
    """
    _check_size(len(text))
    with _json_errors():
        stream = JsonStream(_decoded(text), most_containers=MAX_VERTICES)

        def batches() -> Batches:
            for batch in stream.batches():
                if progress:
                    progress(stream.position, len(stream.text))
                if cancel and cancel():
                    raise TraceFileError("The reading was stopped.")
                yield batch

        steps = [] if store is None else store
        lists: dict[str, Callable[[], Any]] = {
            "labels": lambda: _labels(batches()),
            "edges": lambda: _edges(batches()),
            "steps": lambda: _steps(batches(), steps),
        }
        data = _read(stream, lists)
    _check_head(data)
    labels, edges = _part(data, "labels", list), _part(data, "edges", list)
    _part(data, "steps", type(steps))
    for position, edge in enumerate(edges):
        if max(edge) >= len(labels):
            raise TraceFileError(
                f"Edge {position} is not a pair of two of the {len(labels)} vertices."
            )
    if not len(steps):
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


def _decoded(text: str | bytes) -> str:
    if not isinstance(text, str):
        text = text.decode(json.detect_encoding(text), "surrogatepass")
    if not text or text.isspace():
        raise TraceFileError("The file is empty.")
    return text.removeprefix("\ufeff")


@contextlib.contextmanager
def _json_errors() -> Iterator[None]:
    try:
        yield
    except json.JSONDecodeError as error:
        raise TraceFileError(
            f"This is not a trace, or it is cut short: its JSON breaks at line {error.lineno}, "
            f"column {error.colno} ({error.msg})."
        ) from error
    except UnicodeDecodeError as error:
        raise TraceFileError("This is not a trace: the file is not text.") from error
    except RecursionError as error:
        raise TraceFileError("This is not a trace: its JSON is nested too deeply.") from error
    except CrowdedError as error:
        raise TraceFileError(
            "This is not a trace: one of its parts holds millions of lists or objects."
        ) from error
    except TraceFileError:
        raise
    except ValueError as error:
        raise TraceFileError("This is not a trace: it holds an overlong number.") from error


def _read(stream: JsonStream, lists: dict[str, Callable[[], Any]]) -> dict[str, Any]:
    """The file's parts. Those in `lists` are checked while they are read."""
    data: dict[str, Any] = {}
    if stream.peek() != "{":
        stream.value()
        stream.finish()
        return data
    try:
        for key in stream.keys():  # noqa: SIM118
            if key in data or len(data) >= _MOST_PARTS:
                raise TraceFileError("This is not a trace: it has a part twice, or too many.")
            data[key] = lists[key]() if key in lists and stream.peek() == "[" else stream.value()
    except TraceFileError:
        # Another kind of file, or a later version, is the truer cause. Its mark may come later.
        _check_head({"format": FORMAT if FORMAT in stream.text else "", "version": VERSION} | data)
        raise
    stream.finish()
    return data


def _check_head(data: dict[str, Any]) -> None:
    if data.get("format") != FORMAT:
        raise TraceFileError(f'This is JSON, but not a trace: it lacks "format": "{FORMAT}".')
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise TraceFileError('The trace has no valid "version".')
    if version > VERSION:
        raise TraceFileError(
            f"The trace has version {version}, and this mislab reads up to version {VERSION}. "
            "Update mislab to open it."
        )


def _part(data: dict[str, Any], name: str, kind: type) -> Any:
    if not isinstance(data.get(name), kind):
        shape = "an object" if kind is dict else "a list"
        raise TraceFileError(f'The trace\'s "{name}" is missing, or is not {shape}.')
    return data[name]


def _labels(batches: Batches) -> list[str | int]:
    labels: dict[str | int, None] = {}
    for position, label in enumerate(chain.from_iterable(batches)):
        if position >= MAX_VERTICES:
            raise TraceFileError(
                f"The graph is too large: a trace may have {MAX_VERTICES:,} vertices."
            )
        if type(label) not in (str, int):
            raise TraceFileError(f"Label {position} is neither text nor a whole number.")
        if label in labels:
            raise TraceFileError(f"Label {position} repeats an earlier one.")
        labels[label] = None
    return list(labels)


def _edges(batches: Batches) -> list[list[int]]:
    edges = []
    for position, edge in enumerate(chain.from_iterable(batches)):
        u, v = edge if isinstance(edge, list) and len(edge) == 2 else (None, None)
        if not (type(u) is int and type(v) is int and u >= 0 and v >= 0 and u != v):
            raise TraceFileError(f"Edge {position} is not a pair of two vertices.")
        edges.append(edge)
    return edges


def _steps(batches: Batches, store: Any) -> Any:
    """A few malformed steps are for `verify` to name. A flood of them is no trace."""
    malformed: list[int] = []
    for batch in batches:
        malformed += (
            index
            for index, step in enumerate(batch, start=len(store))
            if not (isinstance(step, dict) and step.keys() >= _EVERY_STEP_HAS)
        )
        if len(malformed) > _MOST_MALFORMED:
            raise TraceFileError(
                f"This is not a trace: step {malformed[0]} and at least {_MOST_MALFORMED:,} more "
                "lack the fields that every step has."
            )
        if store.extend(batch) is False:
            raise TraceFileError("There is no room for this trace in the memory.")
    return store
