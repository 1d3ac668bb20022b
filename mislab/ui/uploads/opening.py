"""The visitor's file, and what came of reading it. A refusal leaves the current graph in place."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from typing import Any, Self

from mislab.graphs import limits
from mislab.graphs.choices import FORMATS
from mislab.graphs.compact import CompactGraph, graph_of
from mislab.graphs.current import CurrentGraph
from mislab.graphs.errors import AmbiguousFileError, GraphFileError, ManyGraphsError, TooLargeError
from mislab.graphs.outcome import Reading
from mislab.graphs.reading import read_bytes
from mislab.graphs.sides import TwoSides
from mislab.server import admission, memory
from mislab.server.admission import NoRoomError
from mislab.server.work import JobContext
from mislab.ui import internals, jobs
from mislab.ui.shell import address, messages, shelf, visitor
from mislab.ui.uploads import ambiguity
from mislab.views.links import held

PASTED = "Pasted graph"
#: In the field `trace`, it asks Explore to open the visitor's file as a trace.
FROM_FILE = "file"
#: A file within these limits is read at once. Any other is read by a job, which can be stopped.
QUICK = limits.Limits(vertices=2**17, edges=2**16, bytes=2**17)
_SLOT = "upload"
_COMPARED_BYTES = 2_000


@dataclass(frozen=True, eq=False)
class Content:
    name: str
    data: bytes = field(repr=False)

    def __post_init__(self) -> None:
        memory.charge(self, len(self.data))

    @property
    def nbytes(self) -> int:
        return len(self.data)


@dataclass(frozen=True, eq=False)
class File:
    """A file, and how it is to be read."""

    content: Content
    complement: bool = False
    #: Keywords of `read_bytes`.
    choices: dict[str, Any] = field(default_factory=dict)

    def choosing(self, **choices: Any) -> Self:
        return replace(self, choices=self.choices | choices)

    def read(self, most: limits.Limits, progress: Callable[[float], None] | None = None) -> Reading:
        """Of a list of graphs, the first is read until another is chosen."""
        options: dict[str, Any] = self.choices | {"complement": self.complement, "limits": most}
        try:
            return read_bytes(self.content.data, self.content.name, progress=progress, **options)
        except ManyGraphsError:
            return self.choosing(index=0).read(most, progress)


@dataclass(frozen=True, eq=False)
class Opened:
    """The file of the current graph. The address names it in `file`."""

    file: File
    reading: Reading
    graph: CurrentGraph

    @property
    def nbytes(self) -> int:
        return len(self.file.content.data) + self.graph.nbytes


@dataclass(frozen=True, eq=False)
class Attempt:
    """A file that has not become the graph. The address names it in `attempt`."""

    file: File
    #: Why it was refused.
    error: GraphFileError | None = None
    #: Whether the visitor is saying how to read it.
    is_adjusted: bool = False
    #: Set while the visitor is asked which graph a table of two kinds of things stands for.
    two_sides: TwoSides | None = None

    @property
    def is_pending(self) -> bool:
        """Whether a job is to read it."""
        return self.error is None and not self.is_adjusted and self.two_sides is None

    @property
    def nbytes(self) -> int:
        return len(self.file.content.data) + (memory.booked(self.error) if self.error else 0)


def opened() -> Opened | None:
    return shelf.get("file", Opened)


def attempt() -> Attempt | None:
    return shelf.get("attempt", Attempt)


def latest() -> File | None:
    """The file that is being tried, or else that of the current graph."""
    tried = attempt()
    found = opened() if tried is None or isinstance(tried.error, NoRoomError) else tried
    return found.file if found else None


def field_for(tried: Attempt) -> dict[str, str]:
    return {"attempt": shelf.put(held.reference(tried.file.content.name), tried)}


def receive(name: str, data: bytes) -> Opened | Attempt:
    """A complement or a format that was chosen to suit another file is not used for this one."""
    content, last = Content(name, data), latest()
    if address.get("refitted") and not (last and last.content.name == name):
        address.change(complement="", format="", refitted="")
    format = address.get("format") if address.get("format") in FORMATS else None
    choices = last.choices if last and _is_correction(last.content, content) else {}
    choices = choices | {"format": format or choices.get("format"), "index": None}
    return open_file(File(content, bool(address.get("complement")), choices))


def _is_correction(before: Content, after: Content) -> bool:
    """Whether it has the same name and begins with much the same text, so is laid out as before."""
    one, other = (content.data[:_COMPARED_BYTES].split() for content in (before, after))
    return before.name == after.name and SequenceMatcher(None, one, other).ratio() >= 0.6


def open_as_trace() -> None:
    address.go_to("explore", mode="", trace=FROM_FILE)


def set_complement(complement: bool) -> Opened | Attempt | None:
    file = latest()
    address.change(complement="1" * complement, refitted="1" * bool(file))
    return open_file(replace(file, complement=complement)) if file else None


def set_format(name: str) -> None:
    """Any name that is no format has it told from the content."""
    file, format = latest(), name if name in FORMATS else None
    address.change(format=format or "", refitted="1" * bool(file))
    if file:
        open_file(replace(file, choices={"format": format}))


def open_file(file: File) -> Opened | Attempt:
    """Make the file's graph the visitor's, now or once `wait` has seen its job end."""
    give_up()
    outcome = _outcome(file, QUICK)
    error = outcome.error if isinstance(outcome, Attempt) else None
    is_large = isinstance(error, TooLargeError) and not isinstance(error, NoRoomError)
    return _settle(Attempt(file) if is_large else outcome)


def give_up() -> None:
    """Leave a file that was refused, or that is still being read."""
    address.change(attempt="")
    jobs.discard(_SLOT)


def wait(file: File) -> Opened | Attempt | None:
    """Show the progress of a large file. Returns what came of it, once that is settled."""

    def work(context: JobContext) -> Opened | Attempt:
        return _outcome(file, limits.APP, context)

    job = jobs.submit(_SLOT, file, work)
    if not jobs.wait_for(job, lambda _: f"Reading {file.content.name}…", lambda done: done or 0.0):
        return None
    cause = admission.STOPPED if job.stopped else jobs.explain(job.error)
    outcome = None if job.stopped else job.result
    with internals.uninterrupted():
        if isinstance(outcome, Attempt) and isinstance(outcome.error, NoRoomError):
            shelf.drop("attempt")
        give_up()
        return _settle(outcome or Attempt(file, GraphFileError(cause)))


def _outcome(
    file: File, most: limits.Limits, context: JobContext | None = None
) -> Opened | Attempt:
    def progress(share: float) -> None:
        if context:
            context.report(share)
            if context.cancelled():
                raise TooLargeError(admission.STOPPED)

    try:
        with admission.reading(context.cancelled if context else None):
            return _read(file, most, progress)
    except NoRoomError as error:  # Nor is there room to keep the file.
        return _refused(replace(file, content=Content(file.content.name, b"")), error)
    except GraphFileError as error:
        return _refused(file, error)


def _read(file: File, most: limits.Limits, progress: Callable[[float], None]) -> Opened | Attempt:
    try:
        reading = file.read(most, progress)
    except AmbiguousFileError as error:
        admission.keep(error, ambiguity.prepare(error))
        return _refused(file, error)
    if reading.two_sides:
        return Attempt(file, two_sides=reading.two_sides)
    name = reading.named(file.content.name)
    name = f"Complement of {name}" if file.complement else name
    plain = graph_of(reading.labels, reading.edges, reading.loops)
    if isinstance(plain, CompactGraph):
        reading = replace(reading, labels=plain.names)
    graph = CurrentGraph(name, plain, notes=(*reading.warnings, *reading.notes))
    admission.keep(graph, graph.nbytes)
    _ = graph.key, graph.counts  # They take a second for a large graph, so not later.
    return Opened(file, reading, graph)


def _refused(file: File, error: GraphFileError) -> Attempt:
    error.__context__ = None  # Its frames would keep all that was read.
    return Attempt(file, error.with_traceback(None))


def _settle(outcome: Opened | Attempt) -> Opened | Attempt:
    if isinstance(outcome, Attempt):
        address.change(**field_for(outcome))
        return outcome
    messages.clear()
    # The first sample's strategy rarely finds its target in a real graph. This one has four.
    changes = visitor.fields_for(outcome.graph, suggested="combined")
    reference = shelf.put(held.reference(), outcome)
    address.change(**changes, file=reference, complement="1" * outcome.file.complement)
    return outcome


def refusal(refused: Attempt) -> str:
    """Why the file was not read, without the advice that is meant for programs."""
    name = refused.file.content.name
    cause = getattr(refused.error, "cause", refused.error)
    return f"{'The text' if name == PASTED else name} was not read, so your graph stays. {cause}"
