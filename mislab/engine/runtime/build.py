"""Sets up the state of a new search."""

import random

import numpy as np
from numpy.typing import NDArray

from mislab import catalog
from mislab.catalog.score import WEIGHTS
from mislab.catalog.settings import Settings
from mislab.compiler.fields import cold, fields, words_for
from mislab.compiler.memory import Form, allocate, new_record, shared_list
from mislab.engine.graph import touch
from mislab.engine.runtime import switches
from mislab.engine.runtime.registry import TARGETS
from mislab.engine.sets import NONE, only
from mislab.engine.state import Graph, Search
from mislab.engine.strategies.random import MODULUS

# The next three decide when a rule looks at a vertex again, so released searches depend on them.
#: Each graph of the ladder holds a multiple of RUNG vertices, and at most SHRINK of the one before.
RUNG = 128
SHRINK = 0.7
#: A trail starts with this many entries per vertex, and grows when it must.
TRAIL_PER_VERTEX = 4
#: Searches on up to so many vertices are those of the first release, step for step.
FROZEN_VERTICES = 1_000
#: On larger graphs `unconfined` extends S this often at most. A ring would cost cubic time.
LONGEST_CHAIN = 64
#: For the lists that grow with the search: what counts their entries, and what gives their length.
GROWING = {
    ("deferrals", "deferral_room"): ("test", "hit", "miss"),
    ("constraints", "constraint_room"): (
        *("packed", "at_least", "constraint_id"),
        *("slack", "slack_for", "slack_epoch"),
    ),
    ("slots", "slot_room"): (
        *("saved_alive", "saved_taken", "saved_dropped", "saved_side_a", "saved_side_b"),
        *("component", "found"),
    ),
}
FIRST_ROOM = 64
#: The entries after which Python empties the log, and the skeleton's list.
LOG_ROOM = 2**15
SKELETON_ROOM = 2**16


def build(
    n: int,
    edges: NDArray[np.integer],
    settings: Settings,
    form: Form,
    log: bool,
    skeleton: bool,
    names: NDArray[np.intp] | None = None,
) -> Search:
    """A search on the vertices 0 … n - 1, for `load`. `edges` is (m, 2), with no loop or repeat.

    If the graph is a part of a larger input, `names` gives the input's numbers, which rise.
    """
    rungs = [max(1, -(-n // RUNG))]
    while rungs[-1] > 1:
        rungs.append(int(rungs[-1] * SHRINK))
    s: Search = new_record(Search, form)
    s.cells = 2 ** int(settings.parameters.get("levels", 0))
    s.graph_count = len(rungs)
    s.log_room = LOG_ROOM
    s.skeleton_room = SKELETON_ROOM if skeleton else 0
    lengths = {
        "rule_on": len(switches.RULES),
        "bound_on": len(switches.BOUNDS),
        "aims_at": len(catalog.STRATEGIES),
        "parameters": len(switches.PARAMETERS),
        "weights": len(WEIGHTS),
        "ends": 0,
        "graphs": len(rungs),
        "cell": n + 2 if names is None else int(names[-1]) + 1,
        "cell_size": s.cells,
        "removed_by": len(switches.REDUCTIONS),
        "reasons": len(switches.REASONS),
        "fallbacks": len(switches.FALLBACKS),
        "log": LOG_ROOM + 2 * n + 16 if log else 0,
        "skeleton": s.skeleton_room,
    }
    allocate(s, Search, form, n + 2, lengths)
    s.steps = 1  # The start is step 0.
    s.watch = s.watched = s.explaining = s.halt_at = s.shown = NONE
    s.bound = n
    s.longest_chain = n if n <= FROZEN_VERTICES else LONGEST_CHAIN
    for level, rung in enumerate(rungs):
        _add_graph(s, level, min(n, rung * RUNG), form)
    configure(s, settings, n)

    generator = random.Random(settings.seed or 0)
    order = list(range(n))
    if settings.seed is not None:
        generator.shuffle(order)
        edges = np.argsort(order).astype(np.int32)[edges]
    s.random = generator.randrange(1, MODULUS)
    # Its vertex v is the given graph's vertex order[v].
    s.graphs[0].name[:n] = order if names is None else names[order].tolist()
    s.ends = shared_list(np.require(edges, np.int32, ["C", "W"]).ravel(), form)
    s.end_count = edges.size
    return s


def _add_graph(s: Search, level: int, capacity: int, form: Form) -> None:
    g = s.graphs[level]
    g.search, g.level, g.capacity, g.words = s, level, capacity, words_for(capacity)
    g.trail_room = TRAIL_PER_VERTEX * capacity
    lengths = {name: FIRST_ROOM for name, field in fields(Graph).items() if field.grows}
    lengths |= {"changed": len(switches.REDUCTIONS), "candidates": len(catalog.STRATEGIES)}
    lengths |= {"trail": g.trail_room, "arriving": 3}
    allocate(g, Graph, form, capacity + 3, lengths, g.words)
    for _, room in GROWING:
        setattr(g, room, FIRST_ROOM)


def configure(s: Search, settings: Settings, n: int) -> None:
    if isinstance(settings.strategy, str):
        row = catalog.STRATEGIES[settings.strategy]
        s.strategy = number = list(catalog.STRATEGIES).index(settings.strategy)
        for target in TARGETS:
            is_mixed_in = row.is_mix and target.is_offered and target.reason in row.aims
            s.aims_at[target.number] = int(target.number == number or is_mixed_in)
    s.weights[:] = list(WEIGHTS.values())
    for name in settings.rules:
        s.rule_on[switches.RULES.index(name)] = 1
    for name in settings.bounds:
        s.bound_on[switches.BOUNDS.index(name)] = 1
    for name, value in {"k": n, **settings.parameters}.items():
        whole = value if isinstance(value, int) else round(value * switches.MILLION)
        s.parameters[switches.PARAMETERS.index(name)] = whole


def load(s: Search) -> None:
    """Fill the first graph."""
    load_graph(s.graphs[0])


@cold
def load_graph(g: Graph) -> None:
    s = g.search
    for i in range(0, s.end_count, 2):
        u, v = s.ends[i], s.ends[i + 1]
        g.adjacent[u] |= only(v)
        g.adjacent[v] |= only(u)
    for v in range(g.capacity):
        g.alive |= only(v)
    touch(g, g.alive)
    g.component[0] = g.alive
    g.slots = 1
