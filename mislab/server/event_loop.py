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
#: ERROR_UNEXP_NET_ERR, which Wine gives, ERROR_NETNAME_DELETED and ERROR_CONNECTION_ABORTED.
#: Python counts none of them as a `ConnectionError`.
_BROKEN_OFF = (59, 64, 1236)


def for_uvicorn() -> str:
    """The value of uvicorn's setting `loop`."""
    return f"{__name__}:windows_loop" if sys.platform == "win32" else "auto"


def windows_loop() -> asyncio.AbstractEventLoop:
    windows: Any = asyncio  # It has these two classes only there.

    class Proactor(windows.IocpProactor):
        def accept(self, listener: Any) -> asyncio.Future[Any]:
            accept = super().accept
            return asyncio.ensure_future(_first_whole(lambda: accept(listener)))

    loop = windows.ProactorEventLoop(Proactor())
    loop.set_exception_handler(_report)
    return loop


def _report(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """asyncio watches each accept with a task of its own, which would print a traceback."""
    task = context.get("future")
    name = getattr(task.get_coro(), "__name__", "") if isinstance(task, asyncio.Task) else ""
    if not (name == "accept_coro" and _is_broken_off(context.get("exception"))):
        loop.default_exception_handler(context)


def _is_broken_off(error: BaseException | None) -> bool:
    return isinstance(error, ConnectionError) or getattr(error, "winerror", None) in _BROKEN_OFF


async def _first_whole(accept: Callable[[], Awaitable[T]]) -> T:
    """The next connection that is not broken off before it is accepted."""
    while True:
        try:
            return await accept()
        except OSError as error:
            if not _is_broken_off(error):
                raise
