"""Serve under a sub-path, whether a proxy passes that path on or strips it."""

from collections.abc import Collection
from urllib.parse import quote

from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send


class SubPath:
    """`base` is a path such as `/mislab`, or nothing."""

    def __init__(self, app: ASGIApp, base: str, pages: Collection[str]) -> None:
        self._app = app
        self._pages = pages
        self._base = base

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        base, path = self._base, scope.get("path", "")
        if path.startswith("/") and not f"{path}/".startswith(f"{base}/"):
            scope = {**scope, "path": base + path, "raw_path": quote(base + path).encode()}
        app = self._detour(scope) if scope.get("method") in ("GET", "HEAD") else None
        await (app or self._app)(scope, receive, send)

    def _detour(self, scope: Scope) -> Response | None:
        """The answer for a page whose scripts would not be found from its address."""
        path = scope["path"].removeprefix(self._base)
        if not path:  # A path alone, since a proxy may have changed the host and the scheme.
            query = scope["query_string"].decode("latin-1")
            return RedirectResponse(f"{self._base}/{query and '?'}{query}")
        folder, _, name = path.rpartition("/")
        if folder and name in ("", *self._pages) and folder[1:] not in self._pages:
            return PlainTextResponse(
                f"mislab has no page here: it serves under {self._base}/. If a proxy is to offer "
                "it at this address, start it with --url and the address of its first page.",
                404,
            )
        return None
