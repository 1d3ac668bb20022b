"""Make a first visit cheap for the server and the network."""

import gzip
from functools import cache
from pathlib import Path

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css"}


class BundlesFromMemory:
    """Sends Streamlit's own scripts and styles compressed, and from memory.

    A first visit needs about ninety of them. Streamlit reads each from disk on a worker thread and
    sends it whole, which keeps the server and the network busy when a class arrives at once.
    """

    def __init__(self, app: ASGIApp, base: str, root: Path) -> None:
        self._app = app
        self._files = {
            f"{base}/{file.relative_to(root).as_posix()}": file
            for file in root.glob("static/*/*")
            if file.suffix in _MEDIA_TYPES
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        file = self._files.get(scope["path"]) if scope.get("method") == "GET" else None
        if file is None or "gzip" not in Headers(scope=scope).get("accept-encoding", ""):
            await self._app(scope, receive, send)
            return
        headers = {
            "Content-Encoding": "gzip",
            "Vary": "Accept-Encoding",
            "Cache-Control": "public, immutable, max-age=31536000",  # The names hold a digest.
        }
        response = Response(_compressed(file), 200, headers, _MEDIA_TYPES[file.suffix])
        await response(scope, receive, send)


@cache
def _compressed(file: Path) -> bytes:
    return gzip.compress(file.read_bytes(), compresslevel=4)
