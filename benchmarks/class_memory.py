"""The server's memory while one class after another explores a hard graph.

    python -m benchmarks.class_memory vc-exact_035.gr

It starts its own server on loopback. Each visitor opens the graph with its vertices in an order of
their own, so no search is shared, and keeps the tab open until the whole class has its player.
Meanwhile a further visitor opens one sample after another. Visitors speak Streamlit's protocol, as
in classroom.py.
"""

from __future__ import annotations

import argparse
import asyncio
import itertools
import random
import time

import networkx as nx

import mislab
from benchmarks.classroom import is_player, report, visit
from benchmarks.live import Server, running_server
from mislab.catalog.settings import Settings
from mislab.engine.runtime import compilation
from mislab.graphs.current import CurrentGraph
from mislab.ui import visits
from mislab.views.links import query as links

#: A class arrives within this time, and is given up after that one.
ARRIVAL_SECONDS, GIVE_UP_SECONDS = 10, 900
#: The run is ended if the server takes more than this.
MOST_MEGABYTES = 6_000


def megabytes(server: Server) -> float:
    used: float = server.process.memory_info().rss / 1e6
    if used > MOST_MEGABYTES:
        raise MemoryError(f"The server has taken {used:.0f} MB.")
    return used


async def explorer(server: Server, graph: nx.Graph, seed: int, all_there: asyncio.Barrier) -> None:
    rng = random.Random(seed)
    shuffled = nx.empty_graph(rng.sample(list(graph), len(graph)))
    shuffled.add_edges_from(graph.edges)
    query = links.query_for(CurrentGraph(f"graph {seed}", shuffled), Settings.of("combined"))
    if query is None:
        raise SystemExit("This graph is too large for a link.")
    await asyncio.sleep(rng.uniform(0, ARRIVAL_SECONDS))
    await visit(server, query, is_player, all_there.wait)


async def open_samples(server: Server, times: list[float]) -> None:
    for name in itertools.cycle(mislab.samples()):
        start = time.perf_counter()
        await visit(server, {"sample": name}, is_player)
        times.append(time.perf_counter() - start)
        await asyncio.sleep(1)


async def one_class(server: Server, graph: nx.Graph, seeds: range, times: list[float]) -> float:
    """Returns the server's most memory meanwhile."""
    all_there, peak = asyncio.Barrier(len(seeds)), 0.0
    async with asyncio.timeout(GIVE_UP_SECONDS), asyncio.TaskGroup() as group:
        sampler = group.create_task(open_samples(server, times))
        explorers = [group.create_task(explorer(server, graph, s, all_there)) for s in seeds]
        while not all(task.done() for task in explorers):
            await asyncio.sleep(0.1)
            peak = max(peak, megabytes(server))
        sampler.cancel()
    return peak


async def day(server: Server, graph: nx.Graph, args: argparse.Namespace) -> None:
    await visit(server, {}, is_player)
    print(f"With one sample open: {megabytes(server):.0f} MB")
    times: list[float] = []
    peaks: list[float] = []
    for number in range(args.classes):
        start, first = time.perf_counter(), number * args.visitors
        peaks.append(await one_class(server, graph, range(first, first + args.visitors), times))
        print(
            f"Class {number + 1} of {args.visitors} visitors: at most {peaks[-1]:.0f} MB "
            f"({peaks[-1] / peaks[0] - 1:+.0%}), all served in {time.perf_counter() - start:.0f} s",
            flush=True,
        )
    report("Samples opened meanwhile", times)
    pause = visits.LIGHTEN_SECONDS + 10
    await asyncio.sleep(pause)
    print(f"{pause:.0f} s after all have left: {megabytes(server):.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("graph", help="a graph file, small enough for a link")
    parser.add_argument("--visitors", type=int, default=30, choices=range(2, 101), metavar="2..100")
    parser.add_argument("--classes", type=int, default=3, choices=range(1, 6), metavar="1..5")
    args = parser.parse_args()
    graph = mislab.read_graph(args.graph)
    compilation.ensure_ready()
    with running_server() as server:
        asyncio.run(day(server, graph, args))


if __name__ == "__main__":
    main()
