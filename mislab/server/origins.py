"""Tell the app's own pages from other sites', also behind a proxy and inside a frame.

Streamlit's checks all stay on. This only adds the one address that the host has named, and a proof
of origin for uploads that needs no cookie.
"""

from __future__ import annotations

import logging
from functools import lru_cache

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit import net_util
from streamlit.web.server.starlette.starlette_app_utils import generate_xsrf_token_string
from streamlit.web.server.starlette.starlette_server_config import XSRF_COOKIE_NAME
from streamlit.web.server.starlette.starlette_websocket import _is_origin_allowed, is_host_allowed

from mislab.server import hosting
from mislab.server.sub_path import base_path


def ask_no_outside_service() -> None:
    """Before it refuses an origin, Streamlit would ask the internet for this machine's address."""
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    net_util.get_internal_ip = lambda: next(iter(hosting.network_addresses()), None)


class OwnOrigin:
    """`public` is the origin at which a proxy offers the app, such as `https://example.edu`."""

    def __init__(self, app: ASGIApp, public: str | None) -> None:
        self._app = app
        self._public = public
        self._internal = f"{base_path()}/_stcore/"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "")
        if path == f"{self._internal}stream":
            self._admit(MutableHeaders(scope=scope))
        elif path.startswith(f"{self._internal}upload_file/"):
            self._vouch(MutableHeaders(scope=scope), scope["scheme"])
        await self._app(scope, receive, send)

    def _admit(self, headers: MutableHeaders) -> None:
        origin, host = headers.get("origin"), headers.get("host")
        if self._public and origin == self._public:
            headers["origin"] = f"http://{host}"
        elif is_host_allowed(host) and not _is_origin_allowed(origin, host):
            _log_remedy(ascii(origin)[1:-1][:200])

    def _vouch(self, headers: MutableHeaders, scheme: str) -> None:
        """Inside another site's frame, the browser withholds the cookie that guards uploads.

        It still says which page sends the file, in headers that no page can set.
        """
        host, site = headers.get("host"), headers.get("sec-fetch-site")
        # Behind a proxy the scheme may be unknown. With HTTPS, the browser compares it itself.
        own = [f"{scheme}://{host}", self._public, site and f"https://{host}"]
        is_own = headers.get("origin", "") in filter(None, own) and site in (None, "same-origin")
        if is_own and "x-xsrftoken" not in headers:
            headers["x-xsrftoken"] = token = generate_xsrf_token_string()
            headers["cookie"] = f"{XSRF_COOKIE_NAME}={token}"


@lru_cache(maxsize=100)
def _log_remedy(origin: str) -> None:
    """Only once for an origin, since a refused page tries again and again."""
    logging.getLogger(__name__).warning(
        f"A page from {origin} was refused, since its request names another host. If that is "
        f"your proxy, have it pass Host on, or start: mislab --url {origin}{base_path()}"
    )
