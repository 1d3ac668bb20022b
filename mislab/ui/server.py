"""Run Streamlit's server in this process, so that the pages see its plug-ins and options."""

from __future__ import annotations

from pathlib import Path

from streamlit.web import cli


def run(host: str, port: int) -> None:
    """Serve the app until Ctrl-C."""
    flags = [
        f"--server.address={host}",
        f"--server.port={port}",
        # Streamlit's own greeting asks a web service for this machine's public address.
        "--logger.hideWelcomeMessage=true",
        "--logger.level=warning",
        "--server.headless=true",
    ]
    cli.main(["run", str(_app_script()), *flags], standalone_mode=False)


def _app_script() -> Path:
    """app.py, with pages/ and .streamlit/ beside it: inside a wheel, or at the top of a clone."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "_app" / "app.py"
    return installed if installed.is_file() else package.parent / "app.py"
