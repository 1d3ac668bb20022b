"""Sets up the state of a new search."""

import random
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mislab.engine.bitset import NONE, WORD_BITS
from mislab.engine.codes import REASON_COUNT, REDUCTION_COUNT, Fallback, Method, Rule, Strategy
from mislab.engine.memory import allocate, new_list
from mislab.engine.state import Graph, Search
from mislab.engine.strategies.choice import AIMS
from mislab.engine.strategies.degree import MODULUS
from mislab.engine.strategies.edge_cut import MILLION
from mislab.settings import Settings

#: Each graph of the ladder has rows of at most this share of the length of the one before.
SHRINK = 0.7
#: A trail starts with this many entries per vertex, and grows when it must.
TRAIL_PER_VERTEX = 4


def build(
    n: int, edges: NDArray[np.int64], settings: Settings, max_steps: int, packed: bool
) -> Search:
    """A search on the vertices 0 … n - 1; `edges` has the shape (m, 2) and no loop or repeat."""
    ladder = [max(1, -(-n // WORD_BITS))]
    while ladder[-1] > 1:
        ladder.append(int(ladder[-1] * SHRINK))
    cells = 2 ** int(settings.parameters.get("levels", 0))
    # Half of the log is kept free for the steps of one sweep, which remove at most the whole graph.
    log_capacity = 2 * (2**14 + 128 * n + 8 * len(edges)) if max_steps else 0
    lengths = {
        "rule_on": len(Rule),
        "bound_on": len(Method),
        "aims_at": REASON_COUNT,
        "graphs": len(ladder),
        "cell_size": cells,
        "removed_by": REDUCTION_COUNT,
        "reasons": REASON_COUNT,
        "fallbacks": len(Fallback),
        "log": log_capacity,
    }
    s: Search = new_list(Search, 1, 0, packed)[0]
    allocate(s, Search, n + 2, lengths)
    s.cells = cells
    s.log_capacity = log_capacity
    s.max_steps = max_steps
    s.recording = int(max_steps > 0)
    s.steps = 1  # The start is step 0.
    s.answer = s.watch = s.watched = NONE
    s.bound = n
    s.graph_count = len(ladder)
    for level, words in enumerate(ladder):
        _add_graph(s, level, words, n)

    generator = random.Random(settings.seed or 0)
    order = list(range(n))
    if settings.seed is not None:
        generator.shuffle(order)
    s.random = generator.randrange(1, MODULUS)
    _configure(s, settings, n)
    _load(s.graphs[0], order, edges)
    return s


def _add_graph(s: Search, level: int, words: int, n: int) -> None:
    g = s.graphs[level]
    capacity = min(n, words * WORD_BITS)
    g.search = s
    g.level = level
    g.words = words
    g.trail_capacity = trail = TRAIL_PER_VERTEX * capacity
    # Every constraint on a path of the tree has an owner of its own, which has left the graph.
    per_constraint = "packed", "at_least", "constraint_id", "slack", "slack_for", "slack_epoch"
    lengths = dict.fromkeys(per_constraint, n + 1)
    lengths |= {"changed": REDUCTION_COUNT, "candidates_for": REASON_COUNT, "trail": trail}
    allocate(g, Graph, capacity + 2, lengths, words)


def _configure(s: Search, settings: Settings, n: int) -> None:
    if isinstance(settings.strategy, str):
        s.strategy = strategy = Strategy.of(settings.strategy)
        for reason in AIMS.get(strategy, ()):
            s.aims_at[reason] = 1
    for name in settings.rules:
        s.rule_on[Rule.of(name)] = 1
    for name in settings.bounds:
        s.bound_on[Method.of(name)] = 1
    parameters = settings.parameters
    s.k = int(parameters.get("k", n))
    s.max_separator = int(parameters.get("max_separator", 0))
    s.min_side = round(parameters.get("min_side", 0) * MILLION)
    s.retry_after = int(parameters.get("retry_after", 0))


def _load(g: Graph, order: Sequence[int], edges: NDArray[np.int64]) -> None:
    """Fill the first graph. Its vertex v is the input's vertex order[v]."""
    n = len(order)
    position = np.argsort(order) if n else np.zeros(0, np.int64)
    tails, heads = position[edges.ravel()], position[edges[:, ::-1].ravel()]
    rows = np.zeros((n, -(-n // 8)), np.uint8)
    np.bitwise_or.at(rows, (tails, heads >> 3), (1 << (heads & 7)).astype(np.uint8))
    for v in range(n):
        g.adjacent[v] = int.from_bytes(rows[v].tobytes(), "little")
    g.name[:n] = order
    g.degree[:n] = np.bincount(tails, minlength=n).tolist()
    g.alive = everything = (1 << n) - 1
    for rule in range(REDUCTION_COUNT):
        g.changed[rule] = everything
    g.component[0] = everything
    g.slots = 1
