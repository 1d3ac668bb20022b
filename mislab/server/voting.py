"""The routes under `/vote/`, through which a lecturer and the phones reach their room.

docs/voting.md lists them. A page learns of news by *long polling*: it names the last change that it
knows, and its request is held until there is another. That needs nothing of a proxy.
"""

import asyncio
import gzip
import json
import re
import secrets
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from weakref import WeakKeyDictionary

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from mislab.server.invitations import Site
from mislab.server.questions import RefusedError, read_question
from mislab.server.rooms import Json, Room, Rooms
from mislab.views import phone

#: Well under the minute after which nginx gives a request up.
HOLD_SECONDS = 25.0
#: Of a lecturer's request, and of a phone's.
LARGEST_COMMAND, LARGEST_VOTE = 256_000, 200
#: So many requests may be held at once, in all rooms together.
MOST_HELD = 5_000
_UPLOAD_SECONDS = 20
_KEY = re.compile(r"[0-9a-f]{32}")
_HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}


class _News:
    """Lets requests wait for the next change. The `tag` names the last one."""

    def __init__(self) -> None:
        self.tag, self._changed = secrets.token_hex(4), asyncio.Event()

    def announce(self) -> None:
        self._changed.set()
        self.tag, self._changed = secrets.token_hex(4), asyncio.Event()

    async def wait(self) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(HOLD_SECONDS):
                await self._changed.wait()


class _Channels:
    """A room's news. A vote is news to the lecturer alone."""

    def __init__(self) -> None:
        self.lecturer, self.phones = _News(), _News()
        #: Counts the lecturer's states, so that a page can ignore one that was overtaken.
        self.serial = 0

    def announce(self) -> None:
        self.phones.announce()
        self.lecturer.announce()


class Voting:
    """Answers the requests under `/vote/`, and passes all others on.

    `allows_host` says whether the server may be reached under a request's `Host`.
    """

    def __init__(self, app: ASGIApp, site: Site, allows_host: Callable[[str | None], bool]) -> None:
        self._app, self._site, self._allows_host = app, site, allows_host
        self._prefix = f"{site.base}/vote/"
        self._rooms = Rooms()
        self._channels: WeakKeyDictionary[Room, _Channels] = WeakKeyDictionary()
        self._held = 0

    def release(self) -> None:
        """Answer all requests that are held, so that the server can stop."""
        for channels in list(self._channels.values()):
            channels.announce()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or not scope["path"].startswith(self._prefix):
            await self._app(scope, receive, send)
            return
        request = Request(scope, receive)
        try:
            response = await self._answer(request, scope["path"].removeprefix(self._prefix))
        except RefusedError as error:
            response = _response(request, json.dumps({"refusal": str(error)}), error.status)
        await response(scope, receive, send)

    async def _answer(self, request: Request, path: str) -> Response:
        if not self._allows_host(request.headers.get("host")):
            raise RefusedError(403, "This host name is not in server.allowedHosts.")
        match request.method, path.split("/"):
            case "GET" | "HEAD", [_]:  # The page is the same for all rooms.
                return _response(request, phone.page(), media_type="text/html")
            case "POST", ["rooms"]:
                text = self._open(request)
            case "GET", [code, "tally"]:
                text = await self._tally(request, code)
            case "POST", [code, "control"]:
                text = await self._control(request, code)
            case "GET", [code, "question"]:
                text = await self._question(request, code)
            case "POST", [code, "vote"]:
                text = await self._vote(request, code)
            case _:
                raise RefusedError(404, "mislab has no such route.")
        return _response(request, text)

    def _open(self, request: Request) -> str:
        room = self._rooms.open(self._key(request))
        origin = request.headers.get("origin") or f"{request.url.scheme}://{request.url.netloc}"
        invitations = self._site.invitations(room.code, origin)
        return self._state(room, code=room.code, invitations=invitations)

    async def _tally(self, request: Request, code: str) -> str:
        room = self._rooms.control(code, self._key(request))
        await self._hold(request, self._news(room).lecturer)
        return self._state(room)

    async def _control(self, request: Request, code: str) -> str:
        room = self._rooms.control(code, self._key(request))
        command = await _body(request, LARGEST_COMMAND)
        match command.get("do"):
            case "ask":
                room.ask(read_question(command.get("question")))
            case "close":
                room.close()
            case "again":
                room.vote_again()
            case "reveal":
                room.reveal(command.get("answer", {}))
            case "clear":
                room.clear(command.get("id"), forget=command.get("forget") is True)
            case _:
                raise RefusedError(400, "There is no such command.")
        self._news(room).announce()
        return self._state(room)

    async def _question(self, request: Request, code: str) -> str:
        key, room = self._key(request), self._rooms.find(code)
        news, joined = self._news(room), room.joined
        room.join(key)
        if room.joined > joined:
            news.lecturer.announce()
        await self._hold(request, news.phones)
        state = room.for_phone(key)
        # A graph is sent once, and not again with each change.
        is_new = state and state["ballot"] != request.query_params.get("ballot")
        question = room.question.json if room.question and is_new else "null"
        return f'{{"tag":"{news.phones.tag}","state":{json.dumps(state)},"question":{question}}}'

    async def _vote(self, request: Request, code: str) -> str:
        key, room = self._key(request), self._rooms.find(code)
        vote = await _body(request, LARGEST_VOTE)
        room.vote(key, vote.get("ballot"), vote.get("option"))
        self._news(room).lecturer.announce()
        return "{}"

    async def _hold(self, request: Request, news: _News) -> None:
        """Wait for a change, if the sender knows the last one."""
        if request.query_params.get("after") != news.tag:
            return
        if self._held >= MOST_HELD:
            raise RefusedError(503, "The server is busy. Trying again…")
        self._held += 1
        try:
            await news.wait()
        finally:
            self._held -= 1

    def _news(self, room: Room) -> _Channels:
        if room not in self._channels:
            self._channels[room] = _Channels()
        return self._channels[room]

    def _state(self, room: Room, **more: object) -> str:
        news = self._news(room)
        news.serial += 1
        stamp = {"tag": news.lecturer.tag, "serial": news.serial}
        return json.dumps({**stamp, **room.for_lecturer(), **more})

    def _key(self, request: Request) -> str:
        """The sender's key, if the request comes from one of mislab's own pages.

        No other site's page can add this header, since the routes never allow that through CORS.
        """
        headers = request.headers
        origin, host = headers.get("origin"), headers.get("host")
        is_own = origin in (None, self._site.public, f"http://{host}", f"https://{host}")
        if not is_own or headers.get("sec-fetch-site", "same-origin") != "same-origin":
            raise RefusedError(
                403, "This page is not mislab's own. Behind a proxy, start mislab with --url."
            )
        key = headers.get("x-mislab-key", "")
        if not _KEY.fullmatch(key):
            raise RefusedError(400, "The request has no key.")
        return key


async def _body(request: Request, largest: int) -> Json:
    body = bytearray()
    try:
        async with asyncio.timeout(_UPLOAD_SECONDS):
            async for chunk in request.stream():
                body += chunk
                if len(body) > largest:
                    raise RefusedError(413, "That is too large to send to a class.")
        data = json.loads(body)
    except (ValueError, RecursionError, TimeoutError, ClientDisconnect):
        data = None
    if not isinstance(data, dict):
        raise RefusedError(400, "The request could not be read.")
    return data


def _response(
    request: Request, text: str, status: int = 200, media_type: str = "application/json"
) -> Response:
    if len(text) < 2_000 or "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(text, status, _HEADERS, media_type)
    return Response(_compressed(text), status, {**_HEADERS, "Content-Encoding": "gzip"}, media_type)


@lru_cache(maxsize=8)
def _compressed(text: str) -> bytes:
    """A whole class is sent the same page, and then the same question."""
    return gzip.compress(text.encode(), compresslevel=4)
