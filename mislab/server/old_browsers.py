"""Let the app start in browsers that Streamlit is too new for, and warn still older ones."""

from collections.abc import Iterable

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from mislab.views import assets

_FIRST_SCRIPT = b"<script"
#: With these, Streamlit could answer with something other than the whole page as plain text.
_REQUEST_HEADERS = ("accept-encoding", "if-modified-since", "if-none-match", "range")


class OldBrowsers:
    """Puts a script before Streamlit's own, since nothing that a page draws comes soon enough."""

    def __init__(self, app: ASGIApp, base: str, pages: Iterable[str]) -> None:
        self._app = app
        self._paths = {f"{base}/{page}" for page in ("", *pages)}
        code = assets.text("shared/too-old.mjs", "shared/fallbacks.mjs")
        self._script = f"<script>{code}</script>".encode()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") != "GET" or scope["path"] not in self._paths:
            await self._app(scope, receive, send)
            return
        asked = MutableHeaders(scope=scope)
        for name in _REQUEST_HEADERS:
            del asked[name]
        messages: list[Message] = []

        async def keep(message: Message) -> None:
            messages.append(message)

        await self._app(scope, receive, keep)
        start, *parts = messages
        page = b"".join(part.get("body", b"") for part in parts)
        page = page.replace(_FIRST_SCRIPT, self._script + _FIRST_SCRIPT, 1)
        MutableHeaders(scope=start)["content-length"] = str(len(page))
        await send(start)
        await send({"type": "http.response.body", "body": page})
