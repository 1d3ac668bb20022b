"""`mislab` with no command: start the app."""

from __future__ import annotations

import argparse
import contextlib
import os
import socket
import sys
import threading
import time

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
        default=hosting.Options.time_limit,
        metavar="SECONDS",
        help="end a visitor's search, comparison or study after this long (default: %(default)g)",
    )


def main(args: argparse.Namespace) -> int:
    port = _free_port(args.host, [args.port] if args.port else list(DEFAULT_PORTS))
    hosting.options.time_limit = args.job_limit

    from mislab.engine import compiler
    from mislab.ui import server

    compiler.start_in_background()
    threading.Thread(target=_announce, args=(args.host, port, args.no_browser), daemon=True).start()
    server.run(args.host, port)
    return 0


def _free_port(host: str, ports: list[int]) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            with socket.socket(family) as probe:
                if os.name == "posix":  # A server that has just ended does not block its port.
                    probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((host, port))
                return port
        except OSError as error:
            cause = error.strerror
    raise OSError(f"Cannot listen on {host}, port {ports[0]}: {cause}. Change --host or --port.")


def _announce(host: str, port: int, no_browser: bool) -> None:
    """Once the server answers, say where it is and open it."""
    import webbrowser

    local = WILDCARDS.get(host, host)
    while not _answers(local, port):
        time.sleep(0.1)
    lines = [f"mislab is at {_url(local, port)}"]
    if host in WILDCARDS:
        lines += [f"Others can open {_url(address, port)}" for address in _network_addresses()]
    print(*lines, "Press Ctrl-C to stop it.", sep="\n", file=sys.stderr, flush=True)
    if not no_browser:
        webbrowser.open(_url(local, port))


def _answers(host: str, port: int) -> bool:
    with contextlib.suppress(OSError), socket.create_connection((host, port), timeout=1):
        return True
    return False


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
