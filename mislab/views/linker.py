"""Joins ES modules into one script, so that they reach the browser with no build step.

A Streamlit component is one string, and a page opened from disk may not import files. So each
module (`*.mjs`) is wrapped in a function of its own, in order of dependence. It may use these forms
at the start of a line, and any other is refused:

    import { a, b as c } from "./relative/path.mjs";
    export [async] function | class | const NAME
    export default [async] function | class NAME
"""

import re
from collections.abc import Iterable
from pathlib import Path

_IMPORT = re.compile(r'^import \{([^}]*)\} from "(\.[^"]*\.mjs)";$', re.MULTILINE)
_EXPORT = re.compile(
    r"^export (default )?((?:async )?(?:function\*?|class|const) ([\w$]+))", re.MULTILINE
)
_UNLINKED = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def script(*paths: Path) -> str:
    """Statements that declare, as constants, all that these modules export by name."""
    linked = _Linked(paths)
    names = [name for path in paths for name in linked.exports[path.resolve()] if name != "default"]
    return f"const {{ {', '.join(names)} }} = {linked.expression};\n"


def component(path: Path, wrapper: str = "") -> str:
    """One module with this module's default export, as a Streamlit component takes it.

    With a `wrapper`, the export is passed through the function of that name first.
    """
    return f"export default {wrapper}({_Linked([path]).expression}.default);\n"


class _Linked:
    """An expression that runs the modules and what they import, each once."""

    def __init__(self, paths: Iterable[Path]) -> None:
        self.exports: dict[Path, list[str]] = {}
        self._bodies: list[str] = []
        entries = ", ".join(f"...{self._add(path, ())}" for path in paths)
        self.expression = (
            f'(() => {{\n"use strict";\n{"".join(self._bodies)}return {{ {entries} }};\n}})()'
        )

    def _add(self, path: Path, importers: tuple[Path, ...]) -> str:
        """Link the module, and return the name of the constant that holds its exports."""
        path = path.resolve()
        if path in importers:
            raise ValueError(f"{path.name} and {importers[-1].name} import each other in a circle")
        if path not in self.exports:

            def imported(match: re.Match[str]) -> str:
                source = self._add(path.parent / match[2], (*importers, path))
                return f"const {{{match[1].replace(' as ', ': ')}}} = {source};"

            text = _IMPORT.sub(imported, path.read_text(encoding="utf-8"))
            named = {
                ("default" if default else name): name for default, _, name in _EXPORT.findall(text)
            }
            text = _EXPORT.sub(r"\2", text)
            if unlinked := _UNLINKED.search(text):
                raise ValueError(f"{path.name} has a form that cannot be linked: {unlinked[0]}")
            self.exports[path] = list(named)
            pairs = ", ".join(f"{public}: {local}" for public, local in named.items())
            self._bodies.append(
                f"const $module{len(self._bodies)} = (() => {{\n{text}\n"
                f"return {{ {pairs} }};\n}})();\n"
            )
        return f"$module{list(self.exports).index(path)}"
