"""A class on one machine: how long a sample takes to open while two visitors search without end.

    python benchmarks/classroom.py

It starts its own server on loopback. Thirty browsers would take the cores that in a real class
belong to the students' laptops. So each visitor here does what a browser asks of the server: it
fetches the app's files once, and then opens links over Streamlit's websocket. An opening lasts
until the player's data has arrived and the page is complete.
"""

from __future__ import annotations

import argparse
import asyncio
import http.client
import random
import statistics
import time
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode, urlsplit

import networkx as nx
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.Element_pb2 import Element
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from benchmarks.live import Server, running_browser, running_server
from mislab.catalog.settings import Settings
from mislab.engine.runtime import compilation
from mislab.graphs.current import CurrentGraph
from mislab.graphs.samples import samples
from mislab.views.links import query as links

SEARCHERS = 2
GIVE_UP_SECONDS = 60


async def visit(
    server: Server,
    query: dict[str, str],
    enough: Callable[[Element], bool],
    linger: Callable[[], Awaitable[object]] | None = None,
) -> None:
    """Open Explore in a new session, and stay until a run that showed `enough` has ended.

    The tab then stays open until `linger` returns.
    """
    address = server.url.replace("http", "ws") + "/_stcore/stream"
    async with connect(address, max_size=None, compression=None, proxy=None) as socket:

        async def run(fragment: str = "", delay: float = 0) -> None:
            await asyncio.sleep(delay)
            request = BackMsg()
            request.rerun_script.query_string = urlencode(query)
            request.rerun_script.fragment_id = fragment
            request.rerun_script.is_auto_rerun = bool(fragment)
            await socket.send(request.SerializeToString())

        await run()
        seen, timer = False, None
        async for data in socket:
            message = ForwardMsg.FromString(data)
            element = message.delta.new_element
            if element.HasField("exception"):
                raise RuntimeError(f"A page failed:\n{server.log()}")
            seen |= enough(element)
            if message.HasField("auto_rerun"):  # A progress line asks to be refreshed.
                timer = message.auto_rerun
            if message.HasField("script_finished"):
                if seen:
                    if linger:
                        await linger()
                    return
                if timer and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                    await run(timer.fragment_id, timer.interval)
        raise ConnectionError("The server closed the connection.")


def is_player(element: Element) -> bool:
    return element.bidi_component.component_name.endswith("player")


def app_files(server: Server) -> list[str]:
    """What a real browser fetches on its first visit."""
    paths: list[str] = []
    with running_browser() as browser:
        page = browser.new_page()
        page.on("request", lambda request: paths.append(urlsplit(request.url).path))
        page.goto(server.url)
        page.get_by_test_id("mislab-caption").wait_for(timeout=GIVE_UP_SECONDS * 1000)
    return [path for path in paths if path == "/" or path.startswith("/static/")]


def fetch(server: Server, paths: list[str]) -> None:
    connection = http.client.HTTPConnection(urlsplit(server.url).netloc, timeout=GIVE_UP_SECONDS)
    for path in paths:
        connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
        connection.getresponse().read()
    connection.close()


async def student(
    server: Server, files: list[str], seed: int, args: argparse.Namespace
) -> list[float]:
    """The seconds that each opening took. The first includes fetching the app's files."""
    rng, names, times = random.Random(seed), list(samples()), []
    for number in range(args.openings):
        await asyncio.sleep(rng.uniform(0, args.pause))
        start = time.perf_counter()
        if number == 0:
            await asyncio.to_thread(fetch, server, files)
        opening = visit(server, {"sample": rng.choice(names)}, is_player)
        await asyncio.wait_for(opening, GIVE_UP_SECONDS)
        times.append(time.perf_counter() - start)
    return times


async def searcher(server: Server, seed: int) -> None:
    """Keep a search running that would take far more than hours. It starts again at its limit."""
    while True:
        graph = CurrentGraph("hard", nx.random_regular_graph(6, 500, seed=seed))
        query = links.query_for(graph, Settings.of())
        assert query is not None
        await visit(server, query, is_player)
        seed += SEARCHERS


async def cores_in_use(server: Server) -> float:
    return await asyncio.to_thread(server.process.cpu_percent, 3) / 100


def report(what: str, times: list[float]) -> None:
    tail = statistics.quantiles(times, n=20, method="inclusive")[-1]
    print(
        f"{what} ({len(times)}): median {statistics.median(times):.2f} s, "
        f"95th percentile {tail:.2f} s, worst {max(times):.2f} s"
    )


async def lecture(server: Server, files: list[str], args: argparse.Namespace) -> None:
    asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(args.visitors))
    async with asyncio.TaskGroup() as group:
        searchers = [group.create_task(searcher(server, seed)) for seed in range(SEARCHERS)]
        await asyncio.sleep(2)
        print(f"With {SEARCHERS} searches alone: {await cores_in_use(server):.2f} cores in use")
        students = [student(server, files, seed, args) for seed in range(args.visitors - SEARCHERS)]
        each = await asyncio.gather(*students)
        for task in searchers:
            task.cancel()
    report(f"All openings by {len(each)} visitors", [seconds for own in each for seconds in own])
    report("Their first ones, with the app's files", [own[0] for own in each])
    print(f"Server memory: {server.process.memory_info().rss / 1e6:.0f} MB")
    await asyncio.sleep(8)
    print(f"8 s after all have left: {await cores_in_use(server):.2f} cores in use")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--visitors", type=int, default=30, choices=range(4, 101), metavar="4..100")
    parser.add_argument("--openings", type=int, default=5, choices=range(1, 21), metavar="1..20")
    parser.add_argument(
        "--pause", type=float, default=10, help="the most seconds before each opening (default: 10)"
    )
    args = parser.parse_args()
    compilation.ensure_ready()
    with running_server() as server:
        asyncio.run(lecture(server, app_files(server), args))


if __name__ == "__main__":
    main()
