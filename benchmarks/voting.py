"""A class of phones joins a vote at once, while a real browser is the projector.

    python -m benchmarks.voting [--phones N]

Each phone makes the requests of the real page, on connections of its own: the page, the question, a
request for news that is held open, and its vote. All traffic goes to a server on 127.0.0.1.
"""

import argparse
import asyncio
import gzip
import json
import secrets
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from urllib.parse import urlsplit

from playwright.sync_api import expect

from benchmarks.live import SCREEN, running_browser, running_server

LIMIT_SECONDS = 60
#: Notes the time at which the projector shows each count.
WATCH = """(votes) => {
  globalThis.counts = [];
  const note = () => counts.push([Date.now() / 1000, Number(votes.dataset.count)]);
  new MutationObserver(note).observe(votes, { attributes: true });
}"""


@dataclass
class Phone:
    port: int
    path: str
    page: bytes = b""
    voted_at: float = 0.0
    closed_at: float = 0.0

    def __post_init__(self) -> None:
        self.key = secrets.token_hex(16)

    async def request(self, route: str, body: dict | None = None) -> bytes:
        """The reply's body, as it is sent."""
        reader, writer = await asyncio.open_connection("127.0.0.1", self.port)
        data = json.dumps(body) if body else ""
        writer.write(
            f"{'POST' if body else 'GET'} {self.path}{route} HTTP/1.1\r\n"
            f"Host: 127.0.0.1:{self.port}\r\nAccept-Encoding: gzip\r\nConnection: close\r\n"
            f"X-Mislab-Key: {self.key}\r\nContent-Length: {len(data)}\r\n\r\n{data}".encode()
        )
        head, _, content = (await reader.read()).partition(b"\r\n\r\n")
        writer.close()
        if not head.startswith(b"HTTP/1.1 200"):
            raise RuntimeError(f"{route} was refused: {content!r}")
        return content

    async def news(self, query: str = "") -> dict:
        content = await self.request(f"/question{query}")
        return json.loads(content if content.startswith(b"{") else gzip.decompress(content))

    async def take_part(self, number: int) -> None:
        self.page = await self.request("")
        seen = await self.news()
        ballot, options = seen["state"]["ballot"], len(seen["question"]["graph"]["vertices"])
        closing = asyncio.create_task(self.wait_for_close(seen))
        await self.request("/vote", {"ballot": ballot, "option": number % options})
        self.voted_at = time.time()
        if (await closing)["vote"] == number % options:
            self.closed_at = time.time()

    async def wait_for_close(self, seen: dict) -> dict:
        while seen["state"]["phase"] == "open":
            seen = await self.news(f"?after={seen['tag']}&ballot={seen['state']['ballot']}")
        return seen["state"]


async def run_class(phones: list[Phone]) -> None:
    async with asyncio.timeout(LIMIT_SECONDS):
        await asyncio.gather(*(phone.take_part(i) for i, phone in enumerate(phones)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--phones", type=int, default=300, choices=range(1, 1001), metavar="N")
    number = parser.parse_args().phones
    with running_server() as server, running_browser() as browser, ThreadPoolExecutor(1) as pool:
        page = browser.new_page(viewport=SCREEN)
        page.goto(f"{server.url}/?sample=why-edge-cut")
        page.get_by_role("button", name="More").click(timeout=LIMIT_SECONDS * 1000)
        page.get_by_role("button", name="Ask the class").click()
        votes = page.get_by_test_id("mislab-votes")
        expect(votes).to_be_visible()
        votes.evaluate(WATCH)
        link = urlsplit(page.get_by_test_id("mislab-join-link").get_attribute("href"))
        phones = [Phone(link.port, link.path) for _ in range(number)]
        before, started = server.process.memory_info().rss, time.time()
        running = pool.submit(asyncio.run, run_class(phones))
        expect(votes).to_have_attribute("data-count", str(number), timeout=LIMIT_SECONDS * 1000)
        grown = server.process.memory_info().rss - before
        counts = page.evaluate("counts")
        closed = time.time()
        page.keyboard.press("PageDown")
        running.result()
        grown = max(grown, server.process.memory_info().rss - before)
    voted = sorted(phone.voted_at for phone in phones)
    lags = [next(at for at, count in counts if count > i) - then for i, then in enumerate(voted)]
    sent = phones[0].page
    print(f"{number} phones joined and voted in {voted[-1] - started:.2f} s")
    print(f"Votes lost: {sum(not phone.closed_at for phone in phones)}")
    print(f"The projector's count was at most {max(lags):.2f} s behind")
    print(f"All phones knew of the close after {max(p.closed_at for p in phones) - closed:.2f} s")
    print(f"The server grew by {grown / 1e6:.1f} MB")
    print(
        f"The page has {len(gzip.decompress(sent)) / 1e3:.0f} kB, sent as {len(sent) / 1e3:.0f} kB"
    )


if __name__ == "__main__":
    main()
