"""Tell the app's own pages from other sites', also behind a proxy and inside a frame.

Streamlit's checks all stay on. This only adds the one address that the host has named, and a proof
of origin for uploads that needs no cookie.
"""

import logging
from collections.abc import Callable
from functools import lru_cache

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send


class OwnOrigin:
    """`public` is the origin at which a proxy offers the app, such as `https://example.edu`.

    `credentials` gives the headers with which an upload is accepted.
    """

    def __init__(
        self, app: ASGIApp, base: str, public: str | None, credentials: Callable[[], dict[str, str]]
    ) -> None:
        self._app, self._base, self._public, self._credentials = app, base, public, credentials

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "")
        if path == f"{self._base}/_stcore/stream":
            send = self._admit(MutableHeaders(scope=scope), send)
        elif path.startswith(f"{self._base}/_stcore/upload_file/"):
            self._vouch(MutableHeaders(scope=scope), scope["scheme"])
        await self._app(scope, receive, send)

    def _admit(self, headers: MutableHeaders, send: Send) -> Send:
        """Returns a `send` that logs the remedy if a page from another host is refused."""
        origin, host = headers.get("origin", ""), headers.get("host")
        if origin == self._public:
            headers["origin"] = f"http://{host}"
        is_doubtful = headers.get("origin", "").partition("//")[2] != host

        async def send_and_explain(message: Message) -> None:
            nonlocal is_doubtful
            if is_doubtful and message["type"] == "websocket.close":
                _log_remedy(ascii(origin)[1:-1][:200], self._base)
            is_doubtful = False
            await send(message)

        return send_and_explain

    def _vouch(self, headers: MutableHeaders, scheme: str) -> None:
        """Inside another site's frame, the browser withholds the cookie that guards uploads.

        It still says which page sends the file, in headers that no page can set.
        """
        host, site = headers.get("host"), headers.get("sec-fetch-site")
        # Behind a proxy the scheme may be unknown. With HTTPS, the browser compares it itself.
        own = [f"{scheme}://{host}", self._public, site and f"https://{host}"]
        is_own = headers.get("origin", "") in filter(None, own) and site in (None, "same-origin")
        if is_own and "x-xsrftoken" not in headers:
            headers.update(self._credentials())


@lru_cache(maxsize=100)
def _log_remedy(origin: str, base: str) -> None:
    """Only once for an origin, since a refused page tries again and again."""
    logging.getLogger(__name__).warning(
        f"A page from {origin} was refused, since its request names another host. If that is "
        f"your proxy, have it pass Host on, or start: mislab --url {origin}{base}"
    )
