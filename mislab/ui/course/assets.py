"""The files in `static/`."""

from __future__ import annotations

from pathlib import Path

STATIC = Path(__file__).parent / "static"


def styles(*names: str) -> str:
    return "\n".join((STATIC / f"{name}.css").read_text(encoding="utf-8") for name in names)
