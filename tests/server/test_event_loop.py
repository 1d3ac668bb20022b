"""Windows' event loop, imitated: asyncio's own code for it, above a mock of the system's part."""

import asyncio
import socket
import sys
from asyncio.proactor_events import BaseProactorEventLoop
from concurrent.futures import ThreadPoolExecutor

import pytest
import uvicorn

from mislab.server import event_loop


def windows_error(code):
    error = OSError(22, "as Windows reports it")
    error.winerror = code
    return error


@pytest.fixture
def goes_on_listening(monkeypatch):
    """Whether a loop still accepts connections after it has met this error twice."""
    errors, waits_again = [], []

    class Proactor:
        def set_loop(self, loop):
            self.loop = loop

        def accept(self, _):
            future = self.loop.create_future()
            if errors:
                future.set_exception(errors.pop())
            else:
                waits_again.append(future)
            return future

        def select(self, _):
            return []

        def close(self, *_):
            pass

        _stop_serving = close

    class Loop(BaseProactorEventLoop):
        def __init__(self, proactor=None):
            super().__init__(proactor or Proactor())

    monkeypatch.setattr(asyncio, "IocpProactor", Proactor, raising=False)
    monkeypatch.setattr(asyncio, "ProactorEventLoop", Loop, raising=False)

    async def serve(listener):
        loop = asyncio.get_running_loop()
        loop.set_exception_handler(lambda *_: None)
        async with await loop.create_server(asyncio.Protocol, sock=listener):
            while not waits_again and listener.fileno() != -1:
                await asyncio.sleep(0)  # One turn of the loop.
        assert all(future.cancelled() for future in waits_again)

    def run(factory):
        with socket.create_server(("127.0.0.1", 0)) as listener:
            loop = factory()
            loop.run_until_complete(serve(listener))
            loop.close()

    def goes_on_listening(error):
        errors[:], waits_again[:] = [error, error], []
        with monkeypatch.context() as patch:
            patch.setattr(sys, "platform", "win32")
            factory = uvicorn.Config(
                None, loop=event_loop.for_uvicorn(), log_config=None
            ).get_loop_factory()
        with ThreadPoolExecutor(1) as thread:  # Another test may have left a loop in this one.
            thread.submit(run, factory).result()
        return bool(waits_again)

    return goes_on_listening


@pytest.mark.parametrize("error", [windows_error(59), windows_error(64), ConnectionAbortedError()])
def test_a_visitor_who_breaks_off_does_not_close_the_port(goes_on_listening, error):
    assert goes_on_listening(error)


def test_a_fault_of_the_listener_itself_is_not_tried_for_ever(goes_on_listening):
    assert not goes_on_listening(windows_error(10038))


@pytest.mark.usefixtures("goes_on_listening")
@pytest.mark.parametrize(
    ("name", "code", "is_logged"),
    [("accept_coro", 59, False), ("accept_coro", 10038, True), ("another", 59, True)],
)
def test_only_a_visitor_who_breaks_off_leaves_no_traceback(caplog, name, code, is_logged):
    async def fail():
        raise windows_error(code)

    def lose_a_task():
        loop, coroutine = event_loop.windows_loop(), fail()
        coroutine.__name__ = name
        task = loop.create_task(coroutine)
        loop.run_until_complete(asyncio.wait([task]))
        # This is how a task reports an exception that nobody has asked for.
        loop.call_exception_handler(
            {"message": "never retrieved", "exception": task.exception(), "future": task}
        )
        loop.close()

    with ThreadPoolExecutor(1) as thread:
        thread.submit(lose_a_task).result()
    assert ("as Windows reports it" in caplog.text) == is_logged


def test_other_systems_keep_uvicorns_choice(monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    assert event_loop.for_uvicorn() == "auto"
