"""Resolve mislab's dependencies from wheels alone for every platform, and print the table.

    python scripts/check_wheels.py

It needs uv, from the `bench` extra, and the package index. Nothing is installed. The exit status
is 1 if mislab fails to resolve somewhere that Streamlit alone does.
"""

from __future__ import annotations

import subprocess
import sys
import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).resolve().parent.parent / "pyproject.toml"
PYTHONS = ("3.11", "3.12", "3.13", "3.14", "3.15")
PLATFORMS = {
    "Windows, x64": "x86_64-pc-windows-msvc",
    "Windows, ARM": "aarch64-pc-windows-msvc",
    "macOS, Apple silicon": "aarch64-apple-darwin",
    "macOS, Intel": "x86_64-apple-darwin",
    "Linux, x64": "x86_64-manylinux_2_28",
    "Linux, ARM": "aarch64-manylinux_2_28",
}
OPTIONAL = {"llvmlite": "llvmlite", "kahip": "KaHIP", "python-sat": "python-sat"}
FAILS = "FAILS"


def resolve(requirements: list[str], python: str, platform: str) -> set[str] | str:
    """The packages that would be installed, or why there are none."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--only-binary", ":all:"]
    command += ["--python-version", python, "--python-platform", platform]
    command += ["--no-python-downloads", "--no-header", "--no-annotate"]
    done = subprocess.run(command, input="\n".join(requirements), capture_output=True, text=True)
    if done.returncode == 0:
        return {line.partition("==")[0] for line in done.stdout.splitlines()}
    if "No solution found" not in done.stderr:
        raise SystemExit(done.stderr)
    return done.stderr


def cell(requirements: list[str], python: str, platform: str) -> str:
    packages = resolve(requirements, python, platform)
    if isinstance(packages, set):
        missing = [title for name, title in OPTIONAL.items() if name not in packages]
        return f"no {' or '.join(missing)}" if missing else "all"
    streamlit = [line for line in requirements if line.startswith("streamlit")]
    if isinstance(resolve(streamlit, python, platform), str):
        return "no Streamlit"
    print(f"Python {python} on {platform}: {packages}", file=sys.stderr)
    return FAILS


def main() -> int:
    requirements = tomllib.loads(PYPROJECT.read_text(encoding="utf-8"))["project"]["dependencies"]
    rows = [
        [title, *(cell(requirements, python, platform) for python in PYTHONS)]
        for title, platform in PLATFORMS.items()
    ]
    for row in (["Python", *PYTHONS], ["---"] * (1 + len(PYTHONS)), *rows):
        print(f"| {' | '.join(row)} |")
    return int(any(FAILS in row for row in rows))


if __name__ == "__main__":
    sys.exit(main())
