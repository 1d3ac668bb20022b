"""Writes steps and their witnesses, as runs of numbers: a Field, a length, and that many values.

Every function does nothing unless the search is recording. `decode` reads the log.
"""

from mislab.engine.bitset import VertexSet, members
from mislab.engine.codes import Field, Kind
from mislab.engine.jit import cold, jitable
from mislab.engine.state import Graph, Search


@cold
def begin(s: Search, field: Field) -> None:
    """Start a run, to be filled by `put`."""
    if s.log_size + 2 > s.log_capacity:
        s.recording = 0
    if s.recording:
        s.log[s.log_size] = field
        s.run = s.log_size + 1
        s.log[s.run] = 0
        s.log_size += 2


@cold
def put(s: Search, value: int) -> None:
    if s.log_size == s.log_capacity:
        s.recording = 0
    if s.recording:
        s.log[s.log_size] = value
        s.log[s.run] += 1
        s.log_size += 1


@cold
def put_set(g: Graph, vertices: VertexSet) -> None:
    for v in members(vertices):
        put(g.search, g.name[v])


@jitable
def note(g: Graph, field: Field, value: int) -> None:
    if g.search.recording:
        begin(g.search, field)
        put(g.search, value)


@jitable
def note_vertex(g: Graph, field: Field, v: int) -> None:
    note(g, field, g.name[v])


@jitable
def note_set(g: Graph, field: Field, vertices: VertexSet) -> None:
    if g.search.recording:
        begin(g.search, field)
        put_set(g, vertices)


@jitable
def end_step(s: Search, kind: Kind) -> None:
    """Close the step that the notes since the last one belong to."""
    if s.recording:
        write_end(s, kind)


@cold
def write_end(s: Search, kind: Kind) -> None:
    begin(s, Field.END)
    for value in (kind.value, s.after, s.taken, s.best, s.bound, s.branches):
        put(s, value)
    s.after = s.steps
    s.steps += 1
    if s.steps >= s.max_steps:
        s.recording = 0
