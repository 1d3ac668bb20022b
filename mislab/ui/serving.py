"""Read the server's settings, refuse those that cannot work, and run it."""

import os
import re
import socket
import ssl
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import streamlit as st
import uvicorn
from starlette.middleware import Middleware
from starlette.types import ASGIApp

from mislab.server import event_loop, hosting
from mislab.server.bundles import BundlesFromMemory
from mislab.server.invitations import Site
from mislab.server.old_browsers import OldBrowsers
from mislab.server.origins import OwnOrigin
from mislab.server.sub_path import SubPath
from mislab.server.voting import Voting
from mislab.ui import internals

#: Where the server listens is said on the command line alone.
_FLAG_INSTEAD = {"STREAMLIT_SERVER_ADDRESS": "--host", "STREAMLIT_SERVER_PORT": "--port"}
_PING_SECONDS = 20


class Server:
    """The app on a listening socket. `url` is the address that visitors use, if it has another."""

    def __init__(self, listener: socket.socket, url: str | None = None) -> None:
        self._listener = listener
        self._voting: Voting | None = None
        script = _app_script()
        public = urlsplit(url or "")
        self._origin = f"{public.scheme}://{public.netloc}" if url else None
        self._pages = [page.stem for page in script.parent.glob("pages/*.py")]
        # This tells Streamlit where the shipped settings are, so it comes before they are loaded.
        self._app = st.App(script, middleware=[Middleware(self._wrap)])
        host, port = listener.getsockname()[:2]
        given = {"server_address": host, "server_port": port}
        if public.path:
            given["server_baseUrlPath"] = public.path.strip("/")
        internals.load_settings(given)
        self._tls = _tls()
        self.scheme = "https" if self._tls else "http"
        self.path = _checked(f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/"))
        self.notes = [
            f"{name} is not used. Give {flag} instead."
            for name, flag in _FLAG_INSTEAD.items()
            if os.environ.get(name) not in (None, "", host, str(port))
        ]

    def _wrap(self, app: ASGIApp) -> ASGIApp:
        app = OldBrowsers(app, self.path, self._pages)
        app = BundlesFromMemory(app, self.path, internals.STATIC_FOLDER)
        host, port = self._listener.getsockname()[:2]
        site = Site(self.scheme, host, port, self.path, self._origin)
        app = self._voting = Voting(app, site, internals.allows_host)
        app = OwnOrigin(app, self.path, self._origin, internals.upload_credentials)
        return SubPath(app, self.path, self._pages)

    def run(self) -> None:
        """Serve until Ctrl-C."""
        hosting.tune_process()
        internals.ask_no_outside_service()
        ping = st.get_option("server.websocketPingInterval") or _PING_SECONDS
        config = uvicorn.Config(
            self._app,
            log_level="warning",
            loop=event_loop.for_uvicorn(),
            ws="websockets-sansio",
            ws_max_size=st.get_option("server.maxMessageSize") * 2**20,
            ws_per_message_deflate=st.get_option("server.enableWebsocketCompression"),
            ws_ping_interval=ping,
            ws_ping_timeout=ping,
            timeout_graceful_shutdown=2,
            **self._tls,
        )
        _Uvicorn(config, self._release_phones).run([self._listener])

    def _release_phones(self) -> None:
        if self._voting:
            self._voting.release()


class _Uvicorn(uvicorn.Server):
    """It calls `on_stop` before it waits for the open requests to end."""

    def __init__(self, config: uvicorn.Config, on_stop: Callable[[], None]) -> None:
        super().__init__(config)
        self._on_stop = on_stop

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._on_stop()
        await super().shutdown(sockets)


def _app_script() -> Path:
    """app.py, with pages/ and .streamlit/ beside it: inside a wheel, or at the top of a clone."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "_app" / "app.py"
    return installed if installed.is_file() else package.parent / "app.py"


def _checked(path: str) -> str:
    if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", path, re.ASCII):
        raise ValueError(
            f"Cannot serve under the path {path}. Use only letters from A to Z, digits and - _ . ~"
        )
    return path


def _tls() -> dict[str, Any]:
    """uvicorn's arguments for the certificate that is configured, once it is known to load."""
    certificate, key = st.get_option("server.sslCertFile"), st.get_option("server.sslKeyFile")
    if not (certificate or key):
        return {}
    if not (certificate and key):
        raise ValueError(
            "HTTPS needs both a certificate and its key. Set STREAMLIT_SERVER_SSL_CERT_FILE and "
            "STREAMLIT_SERVER_SSL_KEY_FILE, or server.sslCertFile and server.sslKeyFile."
        )
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key, password="")
    except OSError as error:
        raise ValueError(
            f"Cannot serve HTTPS with the certificate {certificate} and the key {key}: "
            f"{error.strerror}. They must be PEM files that belong together, with no password."
        ) from error
    return {"ssl_certfile": certificate, "ssl_keyfile": key}
