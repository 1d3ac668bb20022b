"""A wire between the browser and a server, both on loopback, that a test can cut and move."""

import contextlib
import socket
import threading
from urllib.parse import urlsplit


class Relay:
    def __init__(self, server):
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}"
        self._sockets = []
        #: While this is not set, what the server sends is held back.
        self.flows = threading.Event()
        self.flows.set()
        self.has_held = threading.Event()
        self.connect(server)
        threading.Thread(target=self._accept, daemon=True).start()

    def connect(self, server):
        """Lead new connections to this server. To a browser, another one is a restart."""
        self._port = urlsplit(server.url).port

    def cut(self):
        self._port = None
        while self._sockets:
            _close(self._sockets.pop())

    def close(self):
        self.flows.set()
        self.cut()
        _close(self._listener)

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                near, _ = self._listener.accept()
                if (port := self._port) is None:
                    near.close()
                    continue
                far = socket.create_connection(("127.0.0.1", port))
                self._sockets += [near, far]
                for ends in ((near, far, lambda: None), (far, near, self._hold)):
                    threading.Thread(target=_carry, args=ends, daemon=True).start()

    def _hold(self):
        if not self.flows.is_set():
            self.has_held.set()
        self.flows.wait()


def _carry(source, sink, wait):
    with contextlib.suppress(OSError):
        while data := source.recv(1 << 16):
            wait()
            sink.sendall(data)
    _close(sink)


def _close(end):
    with contextlib.suppress(OSError):
        end.shutdown(socket.SHUT_RDWR)
    end.close()
