"""What a lesson is made of, and how the solver brings it to life."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from statistics import median_low
from typing import Any, Literal

import networkx as nx

from mislab.catalog import BOUNDS, RULES, STRATEGIES, Entry, source
from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph
from mislab.graphs.drawing import Positions, as_data
from mislab.solving.control import Control
from mislab.solving.methods import FirstSteps, Standard, Stepwise
from mislab.solving.pipeline import search, trace_of
from mislab.trace.explain.words import series
from mislab.trace.model import Trace
from mislab.trace.replay import Step

#: Whether a step is one that a lesson is about.
Shows = Callable[[Trace, Step], bool]
#: Plain text, each paragraph with its heading or with "".
Paragraphs = tuple[tuple[str, str], ...]
#: What a reader needs to know of the engine's notation.
CODE_KEY = (
    "g is the graph that is left. N(g, v) is the set of v's neighbours, and only(v) is the set "
    "that contains just v. In a comment, N[v] means v and its neighbours. For sets, a & b is the "
    "intersection, a | b is the union, and a & ~b is a without b. The calls of witness, because, "
    "require and note… only keep records, so you can skip them at first."
)
_UNCOMPILED = Control(engine="python")
#: One run of random choices says little, so the control is the median under these seeds.
_CONTROL_SEEDS = range(9)
_OWN = "mislab adds this to the paper's methods. It is off unless you choose it."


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


@dataclass(frozen=True, eq=False)
class Recall:
    """A reminder of the rule that a strategy aims at, with a small picture."""

    #: The slug of the lesson that it recalls.
    lesson: str
    heading: str
    text: str
    figure: CurrentGraph
    #: The letters of the marked vertices, by their role in web/scene/roles.mjs.
    marks: dict[str, str]

    def data(self) -> dict[str, Any]:
        """What `Sketch` in web/learn/sketch.mjs draws."""
        graph, positions = self.figure.graph, self.figure.positions or {}
        letters = list(graph)
        return {
            "graph": as_data({v: positions[v] for v in letters}, graph.edges),
            "drawing": {role: [*map(letters.index, group)] for role, group in self.marks.items()},
            "label": f"A graph with the edges {series([f'{u}–{v}' for u, v in graph.edges])}",
        }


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
    #: What to look for in the player. It may have fields, such as {vertex}, that `names` fills.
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
    def names(self) -> dict[str, str]:
        """If the player opens at a branching, the names of the vertices in that step's fields."""
        step, labels = self.trace.steps[self.step], self.trace.labels
        if step["kind"] != "branch":
            return {}
        fields = step | step["witness"]
        one = ("vertex", "default", "u", "v", "child")
        several = ("clique", "shared", "separator", "members")
        return {key: str(labels[fields[key]]) for key in one if key in fields} | {
            key: self.listed(fields[key]) for key in several if key in fields
        }

    def listed(self, vertices: list[int]) -> str:
        """Their names, with 9 before 10."""
        names = [str(self.trace.labels[v]) for v in vertices]
        return series(sorted(names, key=lambda name: (len(name), name)))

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
    def counts(self) -> str:
        """A sentence that gives `branches` and `control`."""
        counts = [f"{count} {name}" for name, count in self.branches.items()]
        if self.control is not None:
            runs = len(_CONTROL_SEEDS)
            counts.append(f"{self.control} with random choices (the median of {runs} runs)")
        return f"{series(counts)}." if counts else ""

    @property
    def switches(self) -> str:
        """A sentence that names the rules and bounds that are on."""
        rules, bounds = self.settings.rules, self.settings.bounds
        entries = [*map(RULES.__getitem__, rules), *map(BOUNDS.__getitem__, bounds)]
        titles = [f"“{entry.title}”" for entry in entries]
        return f"This search uses only {series(titles)}." if titles else ""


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
    opening: Paragraphs = ()
    #: The parts of the definition.
    parts: Paragraphs = ()
    #: Words after the reason. A function works them out from the player's search.
    more: Paragraphs | Callable[[Demo], Paragraphs] = ()
    #: A strategy's lesson begins with one.
    recall: Recall | None = None
    #: In place of the entry's title, if another lesson has that.
    own_title: str = ""

    @property
    def slug(self) -> str:
        return self.entry.lesson

    @property
    def title(self) -> str:
        return self.own_title or self.entry.title

    @property
    def definition(self) -> str:
        return self.entry.definition

    @property
    def code(self) -> str | None:
        """The function that the solver runs for this lesson's rule, bound or strategy."""
        return source(self.entry) if self.entry.code or self.entry in STRATEGIES.values() else None

    @property
    def words(self) -> Paragraphs:
        """All paragraphs, in reading order."""
        return self.before_picture + self.after_picture

    @cached_property
    def before_picture(self) -> Paragraphs:
        """What the lesson is about. On a narrow screen, the picture follows these words."""
        demo, recall = self.demo, self.recall
        return _written(
            ("Not from the paper", "" if self.entry.is_from_paper else _OWN),
            (recall.heading, recall.text) if recall else ("", ""),
            *self.opening,
            (self.heading, self.definition),
            *self.parts,
            ("In the picture", demo.watch.format_map(demo.names) if demo else ""),
        )

    @cached_property
    def after_picture(self) -> Paragraphs:
        """The reasons, and the counts that support them."""
        demo, more = self.demo, self.more
        if callable(more):
            assert demo is not None
            more = more(demo)
        heading = "Branchings needed" if demo and demo.contrast else ""
        counts = f"{demo.counts} {demo.switches}".strip() if demo else ""
        return _written((self.why_heading, self.entry.why), *more, (heading, counts))


def _written(*paragraphs: tuple[str, str]) -> Paragraphs:
    return tuple((heading, text) for heading, text in paragraphs if text)


def step_with(**fields: object) -> Shows:
    return lambda trace, step: fields.items() <= step.items()
