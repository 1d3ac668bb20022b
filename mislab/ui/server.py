"""Serves the app in this process, so that the pages see its plug-ins and options."""

from __future__ import annotations

import gzip
import socket
from functools import cache
from pathlib import Path

import streamlit as st
import uvicorn
from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit.web import bootstrap

_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css"}


def run(listener: socket.socket) -> None:
    """Serve on a listening socket until Ctrl-C."""
    app = st.App(_app_script(), middleware=[Middleware(BundlesFromMemory)])
    host, port = listener.getsockname()[:2]
    bootstrap.load_config_options({"server.address": host, "server.port": port})
    config = uvicorn.Config(
        app,
        log_level="warning",
        ws="websockets-sansio",
        ws_max_size=st.get_option("server.maxMessageSize") * 2**20,
        ws_per_message_deflate=False,
        timeout_graceful_shutdown=2,
    )
    uvicorn.Server(config).run(sockets=[listener])


def _app_script() -> Path:
    """app.py, with pages/ and .streamlit/ beside it: inside a wheel, or at the top of a clone."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "_app" / "app.py"
    return installed if installed.is_file() else package.parent / "app.py"


class BundlesFromMemory:
    """Sends Streamlit's own scripts and styles compressed, and from memory.

    A first visit needs about ninety of them. Streamlit reads each from disk on a worker thread and
    sends it whole, which keeps the server and the network busy when a class arrives at once.
    """

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        root = Path(st.__file__).parent / "static"
        self._files = {
            f"/{file.relative_to(root).as_posix()}": file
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
