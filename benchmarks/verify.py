"""Time `mislab verify` on a trace of 100,000 steps, from a random graph of 200 vertices."""

import time

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.solver import run
from mislab.trace import storage
from mislab.trace.verify import verify

STEPS = 100_000


def main() -> None:
    graph = nx.gnm_random_graph(200, 1000, seed=0)
    for strategy in ("max-degree", "combined"):
        result = run(graph, Settings.of(strategy), record=True, max_steps=STEPS, time_limit=20)
        text = storage.dumps(result.trace)
        start = time.process_time()
        trace = storage.loads(text)
        opened = time.process_time()
        verdict = verify(trace)
        print(
            f"{strategy}: {len(trace):,} steps, {len(text) / 2**20:.0f} MB, opened in "
            f"{opened - start:.1f} s and checked in {time.process_time() - opened:.1f} s of CPU. "
            f"{verdict.message}"
        )


if __name__ == "__main__":
    main()
