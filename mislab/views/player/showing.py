"""One trace as it is being shown, and the data that the browser gets for it."""

import hashlib
import json
import re
import secrets
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Literal

import networkx as nx
from pyvis.network import Network

from mislab.graphs.drawing import Positions, as_data, positions_of
from mislab.trace.explain.algorithm import pseudocode
from mislab.trace.explain.words import count
from mislab.views.player.frames import Frames, Json

#: What is on show at first: the unfolding of a new best, or the panel of the algorithm.
Opening = Literal["unfolding", "algorithm"]

#: A trace with at most this many steps, times its vertices and edges, is sent whole.
_WHOLE = 60_000
#: Stops before and after the current one in a window of a longer trace.
_BACK, _AHEAD = 8, 40


@dataclass(frozen=True)
class PlayerOptions:
    #: In pixels, or "fill" for its parent's. None reaches down to the bottom of the window.
    height: int | Literal["fill"] | None = None
    compact: bool = False
    #: The address of a lesson, with {slug} for its name, or None for no links.
    lessons: str | None = None
    predict: bool = False
    hints: bool = False
    #: Whether a click at an `ask` step is sent to the server.
    pick: bool = False
    #: Whether the page goes on below the player, which then leaves it the wheel until clicked.
    scrolls: bool = False
    #: Whether the player listens to the keyboard.
    keys: bool = True
    opens: Opening | None = None
    #: In a lesson: its slug, and the address of lessons for the definitions of other terms.
    subject: str | None = None
    term_lessons: str | None = None


@dataclass(frozen=True)
class Score:
    """One bar of the table at the end of You choose."""

    name: str
    branches: int
    text: str
    yours: bool = False
    finished: bool = True


class Showing:
    """A new showing makes the player start afresh, at `step`."""

    def __init__(
        self, frames: Frames, positions: Positions | None, step: int, options: PlayerOptions
    ) -> None:
        self.id = secrets.token_hex(8)
        self.frames, self.options = frames, options
        self.opening = self.step = frames.timeline.clamp(step)
        self._fixed = {
            "id": self.id,
            "step": self.opening,
            "first": frames.timeline.span[0],
            "last": frames.timeline.span[-1],
            "options": asdict(options),
            "graph": _graph(frames, positions),
            "order": len(frames.trace.labels),
            "marks": frames.timeline.marks(),
            "chart": frames.timeline.chart(),
            "pseudocode": pseudocode(frames.trace.settings["rules"]),
            "total": _total(frames),
        }
        self._sent: dict[int, Json] = {}

    @property
    def is_whole(self) -> bool:
        """Whether the trace is short enough to be sent at once."""
        size = len(self.frames.vertices) + len(self.frames.edges)
        return len(self.frames.timeline.span) * max(size, 150) <= _WHOLE

    def window(self, stride: str, *, urgent: bool = False) -> Sequence[int]:
        """The steps to send while the player is at `self.step`.

        After a jump it is `urgent`: that one frame goes first, and the player then asks for more.
        """
        timeline = self.frames.timeline
        if self.is_whole:
            return timeline.span
        if urgent:
            return [self.step]
        edges = timeline.neighbours(self.step, stride)
        stops = timeline.window(self.step, stride, _BACK, _AHEAD)
        return sorted({timeline.span[0], *edges, *stops, timeline.span[-1]})

    def data(self, indices: Iterable[int], *, has_map: bool = False, **extra: object) -> str:
        """The JSON for the player, with the frames of these steps, and the map unless it has it."""
        frames, options = self.frames, self.options
        self._sent = {
            i: self._sent.get(i) or frames.frame(i, predict=options.predict, hints=options.hints)
            for i in indices
        }
        moving = {"frames": list(self._sent.values()), "parts": frames.tree.part_names(self._sent)}
        text = json.dumps({**self._fixed, **moving, **extra}, separators=(",", ":"))
        labels = frames.trace.labels
        mentioned = {*frames.vertices, *map(int, re.findall(r"\{(\d+)\}", text))}
        names = {v: str(labels[v]) for v in sorted(mentioned) if v < len(labels)}
        drawn = "null" if has_map or options.compact else self._map
        return f'{text[:-1]},"names":{json.dumps(names)},"map":{drawn}}}'

    @cached_property
    def _map(self) -> str:
        return json.dumps(self.frames.tree.outline.data(self.frames.trace.labels))


def _total(frames: Frames) -> str:
    """The heading of the map."""
    held = frames.tree.outline.branches
    is_part = held < frames.trace.steps[-1]["branches"]
    return f"{'The first ' * is_part}{count(held, 'branching')}"


def _graph(frames: Frames, positions: Positions | None) -> Json:
    """The nodes and edges for vis-network. They have numbers only, since pyvis alters names."""
    labels, known = frames.trace.labels, positions or {}
    given: Positions = {v: known[labels[v]] for v in frames.vertices if labels[v] in known}
    graph = nx.empty_graph(frames.vertices)
    graph.add_edges_from((u, v) for u in frames.vertices for v in sorted(frames.base[u]))
    points = as_data(positions_of(graph, given), ())["vertices"]
    # An undirected pyvis network searches all of its edges at each new one.
    network = Network(directed=True)
    for v, point in zip(graph, points, strict=True):
        network.add_node(v, x=point["x"], y=point["y"])
    network.add_edges(frames.edges)
    drawn = {
        "nodes": [{key: node[key] for key in ("id", "x", "y")} for node in network.nodes],
        "edges": [{key: edge[key] for key in ("from", "to")} for edge in network.edges],
    }
    # Stored answers of Predict name their search by this id.
    return {"id": hashlib.sha256(json.dumps(drawn).encode()).hexdigest()[:16], **drawn}
