"""`mislab` with no command: start the app."""

from __future__ import annotations

import argparse
import contextlib
import errno
import socket
import sys
import threading
from typing import TYPE_CHECKING
from urllib.parse import urljoin

from mislab.cli import arguments
from mislab.cli.arguments import megabytes, seconds
from mislab.cli.output import note
from mislab.server import hosting

if TYPE_CHECKING:
    from mislab.ui.serving import Server

DEFAULT_PORTS = range(8501, 8601)
#: Each address that means "every interface", with the one that then reaches this machine.
WILDCARDS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add, limits = parser.add_argument, hosting.ServerLimits()
    meaning = "the address to listen on (default: this machine only); 0.0.0.0 lets a class in"
    add("--host", default="127.0.0.1", help=meaning)
    add("--port", type=arguments.port, help="the port (default: the first free one from 8501)")
    meaning = "the address at which a proxy offers the app, such as https://example.edu/mislab"
    add("--url", type=arguments.url, help=meaning)
    add("--no-browser", action="store_true", help="do not open a browser")
    meaning = "end a visitor's search, comparison or study after this long (default: %(default)g)"
    add("--job-limit", type=seconds, default=limits.time_limit, metavar="SECONDS", help=meaning)
    meaning = "for all visitors' recordings, graphs and files (default: %(default)d)"
    add("--memory", type=megabytes, default=limits.memory, metavar="MB", help=meaning)


def main(args: argparse.Namespace) -> int:
    hosting.options.time_limit = args.job_limit
    hosting.options.memory = args.memory
    with _listen(args.host, [args.port] if args.port else list(DEFAULT_PORTS)) as listener:
        from mislab.ui.serving import Server

        server = Server(listener, args.url)
        url = _announce(server, args.host, listener.getsockname()[1], args.url)
        if not args.no_browser:  # It starts while the rest of the app is still being imported.
            _open_browser(url)

        from mislab.engine.runtime import compilation

        compilation.start_in_background()
        with contextlib.suppress(KeyboardInterrupt):
            server.run()
    return 0


def _listen(host: str, ports: list[int]) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            _check_not_shadowed(host, port, family)
            listener = socket.create_server((host, port), family=family, backlog=1024)
        except OSError as error:
            cause = str(error.strerror).partition(" (while")[0]
        else:
            # Connections inherit this. Without it every small answer is held back for 40 ms.
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return listener
    raise OSError(f"Cannot listen on {host}, port {ports[0]}: {cause}. Change --host or --port.")


def _check_not_shadowed(host: str, port: int, family: socket.AddressFamily) -> None:
    """Windows and macOS let one program have a port on every interface, and another on one of them.

    Visitors then reach the wrong program. Only binding the very same address fails there.
    """
    if sys.platform == "linux":
        return
    wildcard = "::" if family == socket.AF_INET6 else "0.0.0.0"
    others = [wildcard] if host != wildcard else [WILDCARDS[host]]
    if host == "0.0.0.0":
        others += hosting.network_addresses()
    for address in others:
        with socket.socket(family) as probe:  # It never listens, so it lets nobody in.
            if sys.platform != "win32":  # The last server's closed connections do not count.
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((address, port))
            except OSError as error:
                if error.errno == errno.EADDRINUSE:
                    raise


def _announce(server: Server, host: str, port: int, public: str | None) -> str:
    """Say where the app is, and return the address to open."""
    path = server.path and f"{server.path}/"

    def at(address: str) -> str:
        return f"{server.scheme}://{f'[{address}]' if ':' in address else address}:{port}{path}"

    url = local = at(WILDCARDS.get(host, host))
    if public:
        url = urljoin(public, path)
        others = [f"It listens at {local}"]
    else:
        shared = hosting.network_addresses() if host == "0.0.0.0" else []
        others = [f"Others can open {at(address)}" for address in shared]
    note("\n".join([*server.notes, f"mislab is at {url}", *others, "Press Ctrl-C to stop it."]))
    return url


def _open_browser(url: str) -> None:
    """On a thread, since some browsers do not return until they are closed."""
    import webbrowser

    threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
