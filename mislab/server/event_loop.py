"""The event loop that serves the app.

On Windows, asyncio's usual loop closes the listening socket for good if one visitor breaks off
while connecting (github.com/python/cpython/issues/93821). Its other loop fails beyond 512
connections, which a vote in a large hall has. So the usual loop is kept, and accepts again.
"""

import asyncio
import sys
from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

T = TypeVar("T")
#: ERROR_NETNAME_DELETED, which Python does not count as a `ConnectionError`, and
#: ERROR_CONNECTION_ABORTED.
_BROKEN_OFF = (64, 1236)


def for_uvicorn() -> str:
    """The value of uvicorn's setting `loop`."""
    return f"{__name__}:windows_loop" if sys.platform == "win32" else "auto"


def windows_loop() -> asyncio.AbstractEventLoop:
    windows: Any = asyncio  # It has these two classes only there.

    class Proactor(windows.IocpProactor):
        def accept(self, listener: Any) -> asyncio.Future[Any]:
            accept = super().accept
            return asyncio.ensure_future(_first_whole(lambda: accept(listener)))

    return windows.ProactorEventLoop(Proactor())


async def _first_whole(accept: Callable[[], Awaitable[T]]) -> T:
    """The next connection that is not broken off before it is accepted."""
    while True:
        try:
            return await accept()
        except OSError as error:
            code = getattr(error, "winerror", None)
            if not isinstance(error, ConnectionError) and code not in _BROKEN_OFF:
                raise
