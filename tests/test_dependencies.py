"""pyproject.toml is the one list of dependencies, and each layer keeps to its own."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement


@pytest.fixture(scope="module")
def importers(repository):
    """Each third-party module that the package imports, with the parts that import it."""
    found = {}
    for path in (repository / "mislab").rglob("*.py"):
        part = path.relative_to(repository / "mislab").parts[0]
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom) and not getattr(node, "level", 0):
                for alias in node.names:
                    module = getattr(node, "module", alias.name).split(".")[0]
                    found.setdefault(module, set()).add(part)
    return {m: parts for m, parts in found.items() if m not in {*sys.stdlib_module_names, "mislab"}}


def test_requirements_txt_only_points_at_the_project(repository):
    lines = (repository / "requirements.txt").read_text().splitlines()
    assert [line for line in lines if not line.startswith("#")] == ["-e ."]


def test_every_imported_package_is_declared(repository, importers):
    project = tomllib.loads((repository / "pyproject.toml").read_text())["project"]
    listed = project["dependencies"] + project["optional-dependencies"]["cluster"]
    requirements = [Requirement(line) for line in listed]
    declared = {name for entry in requirements for name in (entry.name, *entry.extras)}
    providers = packages_distributions()
    assert [m for m in importers if not declared & {p.lower() for p in providers[m]}] == []


def test_only_the_pages_know_streamlit_and_only_the_compiler_llvmlite(importers):
    assert importers["streamlit"] == {"ui"}
    assert importers["llvmlite"] == {"compiler"}
