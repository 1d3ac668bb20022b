"""Records steps and their witnesses, under the names of docs/trace-format.md.

The log is a list of runs: a part of the step ("" for the step itself), a key, a form, a length and
that many values. `decode` reads it. Unless the search is recording, steps are only counted.
"""

from typing import Any

from mislab.compiler.fields import cold
from mislab.engine.sets import NONE, VertexSet, members
from mislab.engine.state import Graph, Search
from mislab.trace.skeleton import MARKS


def note(g: Graph, part: str = "", **values: Any) -> None:
    """Add to the current step. Each value is a vertex, or `listed` vertices, which add up."""
    if g.search.recording:
        write(g, part, **values)


def witness(g: Graph, **values: Any) -> None:
    """As `note`, for what proves the step."""
    if g.search.recording:
        write(g, "witness", **values)


def note_numbers(g: Graph, part: str, **values: int) -> None:
    if g.search.recording:
        for key, value in values.items():
            begin(g.search, part, key, "number")
            put(g.search, value)


def note_word(g: Graph, part: str, key: str, word: str) -> None:
    if g.search.recording:
        begin(g.search, part, key, "word")
        put(g.search, word)


def note_group(g: Graph, part: str, key: str, vertices: VertexSet) -> None:
    """One more set in a list of sets."""
    if g.search.recording:
        begin(g.search, part, key, "group")
        put_set(g, vertices)


def note_pairs(g: Graph, key: str, vertices: list[int], length: int) -> None:
    if g.search.recording:
        begin(g.search, "witness", key, "pairs")
        for i in range(length):
            put(g.search, g.name[vertices[i]])


def note_matching(g: Graph, vertices: VertexSet, partner: list[int]) -> None:
    if g.search.recording:
        begin(g.search, "witness", "matching", "pairs")
        for v in members(vertices):
            if partner[v] != NONE:
                put(g.search, g.name[v])
                put(g.search, g.name[partner[v]])


def mark(s: Search, kind: str, vertex: int = NONE) -> None:
    """Enter the current step into the skeleton of the tree; see `Result.skeleton`."""
    if s.skeleton_room:
        for value in (s.steps, s.after, MARKS.index(kind), vertex):
            s.skeleton[s.skeleton_size] = value
            s.skeleton_size += 1
        if s.skeleton_size == s.skeleton_room:
            s.flush()


def end_step(s: Search, kind: str) -> None:
    """Close the step that the notes since the last one belong to."""
    if s.recording:
        write_end(s, kind)
    s.after = s.steps
    s.steps += 1
    if s.steps == s.switch_at:
        s.switch()


@cold
def write(g: Graph, part: str, **values: Any) -> None:
    for key, value in values.items():
        if isinstance(value, int):
            begin(g.search, part, key, "number")
            put(g.search, g.name[value])
        else:
            begin(g.search, part, key, "list")
            for v in value:
                put(g.search, g.name[v])


@cold
def write_end(s: Search, kind: str) -> None:
    begin(s, "", kind, "end")
    for value in (s.steps, s.after, s.taken, s.best, s.bound, s.branches):
        put(s, value)


@cold
def begin(s: Search, part: str, key: str, form: str) -> None:
    """Start a run, to be filled by `put`. Beyond `log_room` there is space for the longest.

    A pause empties the log, so call nothing that may pause before the run's last `put`.
    """
    if s.log_size > s.log_room:
        s.flush()
    i = s.log_size
    s.log[i], s.log[i + 1], s.log[i + 2], s.log[i + 3] = part, key, form, 0
    s.run, s.log_size = i + 3, i + 4


@cold
def put(s: Search, value: int | str) -> None:
    s.log[s.log_size] = value
    s.log_size += 1
    s.log[s.run] = s.log_size - s.run - 1


@cold
def put_set(g: Graph, vertices: VertexSet) -> None:
    for v in members(vertices):
        put(g.search, g.name[v])
