"""The package's metadata, and on which platforms it asks for what."""

import re
import subprocess
import sys
import tomllib
import zipfile
from email import message_from_bytes

import pytest
from packaging.requirements import Requirement

from mislab.cli.main import main
from mislab.version import VERSION

#: What Python itself reports there, as `sys.platform` and `platform.machine()`.
PLATFORMS = {
    "Windows, x64": ("win32", "AMD64"),
    "macOS, Apple silicon": ("darwin", "arm64"),
    "macOS, Intel": ("darwin", "x86_64"),
    "Linux, x64": ("linux", "x86_64"),
    "Linux, ARM": ("linux", "aarch64"),
}


@pytest.mark.parametrize("title", PLATFORMS)
def test_the_markers_give_the_table_that_was_resolved(repository, title):
    project = tomllib.loads((repository / "pyproject.toml").read_text())["project"]
    markers = {each.name: each.marker for each in map(Requirement, project["dependencies"])}
    page = (repository / "docs" / "installing.md").read_text(encoding="utf-8")
    pythons, cells = (re.search(rf"\| {row} \| (.*) \|", page)[1] for row in ("Python", title))
    platform = dict(zip(("sys_platform", "platform_machine"), PLATFORMS[title], strict=True))
    for python, cell in zip(pythons.split(" | "), cells.split(" | "), strict=True):
        for name in ("llvmlite", "kahip", "python-sat"):
            asked = markers[name].evaluate(platform | {"python_version": python})
            assert asked == (name not in cell.lower()), (python, name)


def test_the_command_and_the_citation_give_the_version(repository, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"mislab {VERSION}\n"
    assert f"\nversion: {VERSION}\n" in (repository / "CITATION.cff").read_text()


def test_the_wheel_holds_every_file_of_the_app_and_its_licence(repository, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=repository, check=True, capture_output=True)
    places = {"mislab": "", "pages": "mislab/_app/", "sample_graphs": "mislab/"}
    wanted = {
        place + file.relative_to(repository).as_posix()
        for folder, place in places.items()
        for file in (repository / folder).rglob("[!.]*")
        if file.is_file() and "__pycache__" not in file.parts
    }
    info = f"mislab-{VERSION}.dist-info"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {*wanted, "mislab/py.typed", f"{info}/licenses/LICENSE"} <= set(wheel.namelist())
        metadata = message_from_bytes(wheel.read(f"{info}/METADATA"))
    assert (metadata["Version"], metadata["License-Expression"]) == (VERSION, "MIT")
