"""A real server and a real browser on loopback, for the benchmarks and the browser tests."""

from __future__ import annotations

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import psutil
from playwright.sync_api import Browser, sync_playwright

SCREEN = {"width": 1366, "height": 768}
#: The first is Chromium without its windows, which opens a page in less time.
BROWSERS = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
)
MISLAB = (sys.executable, "-m", "mislab", "--no-browser", "--port", "{port}")
START_SECONDS = 90
FEATURES_OFF = (
    # Each window would load Chromium's own toolbar as web pages, which costs as much as the app.
    *("InitialWebUI", "PreloadTopChromeWebUI", "WebUIReloadButton"),
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup"),
    # This list replaces Playwright's, so it repeats what that relies on.
    *("AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync"),
    *("DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades"),
    *("LensOverlay", "MediaRouter", "OptimizationHints", "PaintHolding", "Translate"),
    *("SuppressFullscreenFromUnfocusedView", "ThirdPartyStoragePartitioning"),
    *("AimEnabled", "NetworkTimeServiceQuerying", "PreconnectToSearch"),
)


@dataclass(frozen=True)
class Server:
    url: str
    process: psutil.Process
    log_file: Path

    def log(self) -> str:
        return self.log_file.read_text(encoding="utf-8", errors="replace")


@contextlib.contextmanager
def running_server(
    *flags: str | Path,
    command: Sequence[str | Path] = MISLAB,
    env: Mapping[str, str] | None = None,
    cwd: Path | None = None,
) -> Iterator[Server]:
    """Start the app on a free port, by default from an empty folder. No page is opened."""
    port = free_port()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        log_file = Path(folder, "server.log")
        with log_file.open("wb") as log:
            process = psutil.Popen(
                [str(word).replace("{port}", str(port)) for word in (*command, *flags)],
                cwd=cwd or folder,
                env={**os.environ, **(env or {})},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        server = Server(f"http://127.0.0.1:{port}", process, log_file)
        try:
            _wait_for_port(server, port)
            yield server
        finally:
            _end(process)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def find_browser() -> str | None:
    return next(filter(None, map(shutil.which, BROWSERS)), None)


@contextlib.contextmanager
def running_browser() -> Iterator[Browser]:
    """The Chromium or Chrome on PATH, headless, and unable to look up any host.

    Names that end in .test lead to 127.0.0.1, so that a test can play several sites.
    """
    executable = find_browser()
    if executable is None:
        raise SystemExit("No Chromium or Chrome was found on PATH.")
    flags = [
        "--disable-gpu",
        "--disable-quic",
        f"--disable-features={','.join(FEATURES_OFF)}",
        "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--no-proxy-server",
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=flags)
        try:
            yield browser
        finally:
            browser.close()


def _wait_for_port(server: Server, port: int) -> None:
    deadline = time.monotonic() + START_SECONDS
    while time.monotonic() < deadline and server.process.poll() is None:
        with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
            return
        time.sleep(0.05)
    raise RuntimeError(f"The server did not start:\n{server.log()}")


def _end(process: psutil.Popen) -> None:
    """End the server and whatever it started, such as the compiler."""
    with contextlib.suppress(psutil.NoSuchProcess):
        for member in [process, *process.children(recursive=True)]:
            with contextlib.suppress(psutil.NoSuchProcess):
                member.kill()
    process.wait()
