"""What a lesson is made of, and how the solver brings it to life."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from statistics import median_low
from typing import Literal

import networkx as nx

from mislab.catalog import BOUNDS, RULES, STRATEGIES, Entry, source
from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.graphs.drawing import Positions
from mislab.solving.control import Control
from mislab.solving.methods import FirstSteps, Standard, Stepwise
from mislab.solving.pipeline import search, trace_of
from mislab.trace.model import Trace
from mislab.trace.replay import Step

#: Whether a step is one that a lesson is about.
Shows = Callable[[Trace, Step], bool]
#: What a reader needs to know of the engine's notation.
CODE_KEY = (
    "g is the graph that is left, N(g, v) the set of v's neighbours, and only(v) the set of v "
    "alone; N[v] in a comment is both together. On sets, & keeps what is in both, | what is in "
    "either, and & ~ takes away. Calls of witness, because, require and note… only keep records: "
    "skip them on a first reading."
)
_UNCOMPILED = Control(engine="python")
#: One run of random choices says little, so the control is the median under these seeds.
_CONTROL_SEEDS = range(9)
_OWN = "This is mislab's addition, and is used only when you ask for it."


def drawn(picture: str, edges: str) -> CurrentGraph:
    """A graph from a picture of its one-letter vertices, and edges such as "ab bc".

    The vertices come in the order in which the edges name them, which decides ties.
    """
    positions: Positions = {
        letter: (column / 2, -row)
        for row, line in enumerate(picture.splitlines())
        for column, letter in enumerate(line)
        if letter.isalpha()
    }
    graph = nx.freeze(nx.Graph([tuple(edge) for edge in edges.split()]))
    return CurrentGraph("Lesson", graph, positions=positions)


@dataclass(frozen=True)
class Contrast:
    """Other settings to set beside a lesson's, and a name for each of the two."""

    settings: Settings
    ours: str
    theirs: str
    #: Whether random choices are counted too, as a control.
    has_control: bool = False


@dataclass(frozen=True, eq=False)
class Demo:
    """The search that a lesson's player shows. It is too short to wait for the compiler for."""

    figure: CurrentGraph
    settings: Settings
    #: The player opens at the first step that it accepts.
    shows: Shows
    #: What to look for in the player.
    watch: str
    contrast: Contrast | None = None
    #: What the player has open from the start.
    opens: Literal["algorithm", "unfolding"] | None = None

    @cached_property
    def trace(self) -> Trace:
        return trace_of(self.figure.graph, Stepwise(self.settings, FirstSteps()), _UNCOMPILED)

    @cached_property
    def step(self) -> int:
        return next(i for i, step in enumerate(self.trace.steps) if self.shows(self.trace, step))

    @cached_property
    def branches(self) -> dict[str, int]:
        """The branchings needed with the lesson's settings and with the contrasting ones."""
        if self.contrast is None:
            return {}
        theirs = search(self.figure.graph, Standard(self.contrast.settings), _UNCOMPILED)
        return {
            self.contrast.ours: self.trace.steps[-1]["branches"],
            self.contrast.theirs: theirs.branches,
        }

    @cached_property
    def control(self) -> int | None:
        """The branchings that random choices need, with the lesson's rules and bounds."""
        if not (self.contrast and self.contrast.has_control):
            return None
        rules, bounds = self.settings.rules, self.settings.bounds
        runs = (Standard(Settings.of("random", rules, bounds, seed)) for seed in _CONTROL_SEEDS)
        return median_low(search(self.figure.graph, run, _UNCOMPILED).branches for run in runs)

    @property
    def switches(self) -> str:
        """A sentence that names the rules and bounds that are on."""
        rules, bounds = self.settings.rules, self.settings.bounds
        if (rules, bounds) == (Settings.of().rules, Settings.of().bounds):
            return "All the paper's rules and bounds are on."
        entries = [*map(RULES.__getitem__, rules), *map(BOUNDS.__getitem__, bounds)]
        titles = ", ".join(entry.title for entry in entries)
        return f"Switched on: {titles}." if titles else ""


@dataclass(frozen=True, eq=False)
class Lesson:
    entry: Entry
    #: Without one, the exercise or a picture that needs the live app takes the player's place.
    demo: Demo | None
    question: str
    answer: str
    #: The headings of the definition, and of the reason for it.
    heading: str = ""
    why_heading: str = "Why it is safe"
    #: Words before the definition, where a new idea begins.
    opening: str = ""
    #: The parts of the definition, each under its heading.
    parts: tuple[tuple[str, str], ...] = ()
    #: Words that the player uses, and that no lesson before has explained.
    terms: str = ""

    @property
    def slug(self) -> str:
        return self.entry.lesson

    @property
    def title(self) -> str:
        return self.entry.title

    @property
    def definition(self) -> str:
        return self.entry.definition

    @property
    def code(self) -> str | None:
        """The function that the solver runs for this lesson's rule, bound or strategy."""
        return source(self.entry) if self.entry.code or self.entry in STRATEGIES.values() else None

    @property
    def words(self) -> list[tuple[str, str]]:
        """The paragraphs in reading order, as plain text, each with its heading or with none."""
        words = [
            ("Not from the paper", "" if self.entry.is_from_paper else _OWN),
            ("", self.opening),
            (self.heading, self.definition),
            *self.parts,
            (self.why_heading, self.entry.why),
            ("The search tree", self.terms),
        ]
        if demo := self.demo:
            counts = ", ".join(f"{count} {name}" for name, count in demo.branches.items())
            if demo.control is not None:
                runs = len(_CONTROL_SEEDS)
                counts += f", {demo.control} with random choices (the median of {runs} runs)"
            words.append(("In the player", f"{demo.watch} {demo.switches}".strip()))
            words.append(("Branchings needed", counts and f"{counts}."))
        return [(heading, text) for heading, text in words if text]


def step_with(**fields: object) -> Shows:
    return lambda trace, step: fields.items() <= step.items()
