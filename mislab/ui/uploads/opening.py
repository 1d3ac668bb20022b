"""The visitor's file, and what came of reading it. A refusal leaves the current graph in place."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from mislab.catalog.settings import Settings
from mislab.graphs import limits
from mislab.graphs.errors import GraphFileError, ManyGraphsError, TooLargeError
from mislab.graphs.reading import Reading, read_bytes
from mislab.server import memory
from mislab.server.work import JobContext
from mislab.ui import jobs, visits
from mislab.ui.shell import visitor
from mislab.views.current import CurrentGraph

PASTED = "Pasted graph"
#: A file within these limits is read at once. Any other is read by a job, which can be stopped.
QUICK = limits.Limits(vertices=2**17, edges=2**16, bytes=2**17)
_SLOT = "upload"


@dataclass(frozen=True, eq=False)
class Content:
    name: str
    data: bytes = field(repr=False)


@dataclass(frozen=True, eq=False)
class File:
    """A file, and how it is to be read."""

    content: Content
    complement: bool = False
    #: Keywords of `read_bytes`.
    choices: dict[str, Any] = field(default_factory=dict)

    def choosing(self, **choices: Any) -> File:
        return replace(self, choices=self.choices | choices)

    def read(self, most: limits.Limits, progress: Callable[[float], None] | None = None) -> Reading:
        """Of a list of graphs, the first is read until another is chosen."""
        data, name = self.content.data, self.content.name
        try:
            return read_bytes(
                data,
                name,
                complement=self.complement,
                limits=most,
                progress=progress,
                **self.choices,
            )
        except ManyGraphsError:
            return self.choosing(index=0).read(most, progress)


@dataclass(frozen=True)
class Opened:
    file: File
    reading: Reading
    graph: CurrentGraph


@dataclass(frozen=True)
class Refused:
    file: File
    error: GraphFileError


@dataclass
class State:
    #: The last file that was read, a later one that was not, and one that a job is reading.
    opened: Opened | None = None
    refused: Refused | None = None
    pending: File | None = None
    #: An outcome that no page has told the visitor of yet.
    news: Opened | Refused | None = None
    #: The file for which the visitor is saying how to read it.
    adjusting: File | None = None
    #: For the next file too, unless they were changed to suit the last one.
    complement: bool = False
    format: str | None = None
    adjusted: bool = False


def state() -> State:
    """A file's bytes are let go once its graph is no longer the visitor's own."""
    kept = visits.kept("uploads", State)
    if kept.opened and kept.opened.graph is not visitor.own_graph():
        kept.opened = None
    return kept


def shown() -> Opened | None:
    """The file, while the current graph is the one that was read from it."""
    opened = state().opened
    return opened if opened and opened.graph is visitor.current_graph() else None


def latest() -> File | None:
    """The file that was last refused, or else that of the current graph."""
    outcome = state().refused or shown()
    return outcome.file if outcome else None


def receive(name: str, data: bytes) -> None:
    kept, content, last = state(), Content(name, data), latest()
    memory.charge(content, len(data))
    if kept.adjusted and not (last and last.content.name == name):
        kept.complement, kept.format, kept.adjusted = False, None, False
    open_file(File(content, kept.complement, {"format": kept.format}))


def set_complement(complement: bool) -> None:
    state().complement = complement
    if file := latest():
        state().adjusted = True
        open_file(replace(file, complement=complement))


def set_format(format: str | None) -> None:
    state().format = format
    if file := latest():
        state().adjusted = True
        open_file(replace(file, choices={"format": format}))


def open_file(file: File) -> None:
    """Make the file's graph the visitor's, now or once `wait` has seen its job end."""
    forget_refusal()
    outcome = _outcome(file, QUICK)
    if isinstance(outcome, Refused) and isinstance(outcome.error, TooLargeError):
        state().pending = file
    else:
        _settle(outcome)


def forget_refusal() -> None:
    """Give up on a file that was refused, or that is still being read."""
    kept = state()
    kept.refused = kept.pending = kept.adjusting = kept.news = None
    jobs.discard(_SLOT)


def wait() -> bool:
    """Show the progress of a large file. Returns whether there was one and it is now settled."""
    if (file := state().pending) is None:
        return False

    def work(context: JobContext) -> Opened | Refused:
        def progress(share: float) -> None:
            context.report(share)
            if context.cancelled():
                raise TooLargeError("Reading it was stopped.")

        return _outcome(file, limits.APP, progress)

    job = jobs.submit(_SLOT, file, work)
    if not jobs.wait_for(job, lambda _: f"Reading {file.content.name}…", lambda done: done or 0.0):
        return False
    is_whole = job.result is not None and not job.stopped
    cause = "Reading it was stopped." if job.stopped else jobs.explain(job.error)
    outcome = job.result if is_whole else None
    forget_refusal()
    _settle(outcome or Refused(file, GraphFileError(cause)))
    return True


def _outcome(
    file: File, most: limits.Limits, progress: Callable[[float], None] | None = None
) -> Opened | Refused:
    try:
        reading = file.read(most, progress)
    except GraphFileError as error:
        error.__context__ = None  # Its frames would keep all that was read.
        return Refused(file, error.with_traceback(None))
    name = reading.named(file.content.name)
    name = f"Complement of {name}" if file.complement else name
    graph = CurrentGraph(name, reading.graph, notes=(*reading.warnings, *reading.notes))
    _ = graph.key, graph.counts, graph.nbytes  # They take seconds for a large graph, so not later.
    return Opened(file, reading, graph)


def _settle(outcome: Opened | Refused) -> None:
    kept = state()
    kept.news = outcome
    if isinstance(outcome, Refused):
        kept.refused = outcome
        return
    visitor.show_graph(outcome.graph)
    # The first sample's strategy rarely finds its target in a real graph. This one has four.
    visitor.suggest_settings(Settings.of("combined"))
    kept.opened, kept.complement = outcome, outcome.file.complement


def refusal(refused: Refused) -> str:
    """Why the file was not read, without the advice that is meant for programs."""
    name = refused.file.content.name
    cause = getattr(refused.error, "cause", refused.error)
    return f"{'The text' if name == PASTED else name} was not read, so your graph stays. {cause}"
