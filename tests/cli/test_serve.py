"""The choice of a port on Windows and macOS, whose sockets are imitated. Nothing is bound."""

import errno
import socket
from types import SimpleNamespace

import pytest

from mislab.cli import serve
from mislab.server import hosting


@pytest.mark.parametrize("platform", ["win32", "darwin"])
@pytest.mark.parametrize(
    ("host", "other", "port"),
    [
        ("127.0.0.1", "127.0.0.1", 8502),
        ("127.0.0.1", "0.0.0.0", 8502),
        ("0.0.0.0", "127.0.0.1", 8502),
        ("0.0.0.0", "192.0.2.1", 8502),
        ("::1", "::", 8502),
        ("127.0.0.1", "192.0.2.1", 8501),
    ],
)
def test_a_port_that_another_program_answers_on_is_not_free(
    monkeypatch, platform, host, other, port
):
    class Socket:
        """On those systems, only the very same address cannot be bound twice."""

        def __init__(self, *_):
            pass

        def bind(self, address):
            if address == (other, 8501):
                raise OSError(errno.EADDRINUSE, "Address already in use")
            self.address = address
            return self

        def __enter__(self):
            return self

        __exit__ = setsockopt = __init__

    mock = {"socket": Socket, "create_server": lambda address, **_: Socket().bind(address)}
    monkeypatch.setattr(serve, "socket", SimpleNamespace(**vars(socket) | mock))
    monkeypatch.setattr(serve, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(hosting, "network_addresses", lambda: ["192.0.2.1"])
    assert serve._listen(host, [8501, 8502]).address == (host, port)
