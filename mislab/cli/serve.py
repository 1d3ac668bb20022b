"""`mislab` with no command: start the app."""

from __future__ import annotations

import argparse
import contextlib
import socket
import sys
import threading

from mislab import hosting
from mislab.cli import arguments

DEFAULT_PORTS = range(8501, 8601)
#: Each address that means "every interface", with the one that then reaches this machine.
WILDCARDS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        help="the address to listen on (default: this machine only); 0.0.0.0 lets a class in",
    )
    parser.add_argument(
        "--port", type=arguments.port, help="the port (default: the first free one from 8501)"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--job-limit",
        type=arguments.seconds,
        default=hosting.ServerLimits.time_limit,
        metavar="SECONDS",
        help="end a visitor's search, comparison or study after this long (default: %(default)g)",
    )
    parser.add_argument(
        "--memory",
        type=arguments.megabytes,
        default=hosting.ServerLimits.memory,
        metavar="MB",
        help="for the recordings and graphs of all visitors together (default: %(default)d)",
    )


def main(args: argparse.Namespace) -> int:
    hosting.options.time_limit = args.job_limit
    hosting.options.memory = args.memory
    # Listening comes first, so that the browser starts while the app is still being imported.
    with _listen(args.host, [args.port] if args.port else list(DEFAULT_PORTS)) as listener:
        _announce(args.host, listener.getsockname()[1], args.no_browser)

        from mislab.engine import compiler
        from mislab.ui import server

        compiler.start_in_background()
        with contextlib.suppress(KeyboardInterrupt):
            server.run(listener)
    return 0


def _listen(host: str, ports: list[int]) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            listener = socket.create_server((host, port), family=family, backlog=1024)
        except OSError as error:
            cause = str(error.strerror).partition(" (while")[0]
        else:
            # Connections inherit this. Without it every small answer is held back for 40 ms.
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            return listener
    raise OSError(f"Cannot listen on {host}, port {ports[0]}: {cause}. Change --host or --port.")


def _announce(host: str, port: int, no_browser: bool) -> None:
    import webbrowser

    url = _url(WILDCARDS.get(host, host), port)
    lines = [f"mislab is at {url}"]
    if host == "0.0.0.0":
        lines += [f"Others can open {_url(address, port)}" for address in _network_addresses()]
    print(*lines, "Press Ctrl-C to stop it.", sep="\n", file=sys.stderr, flush=True)
    if not no_browser:  # On a thread, since some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()


def _network_addresses() -> list[str]:
    import psutil

    return [
        entry.address
        for entries in psutil.net_if_addrs().values()
        for entry in entries
        if entry.family == socket.AF_INET and not entry.address.startswith(("127.", "169.254."))
    ]


def _url(host: str, port: int) -> str:
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
