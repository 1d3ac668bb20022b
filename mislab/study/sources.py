"""Turn files, folders and networkx graphs into the instances of a study."""

import fnmatch
import itertools
import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import networkx as nx

from mislab.graphs.archives import is_clutter
from mislab.graphs.choices import FORMATS
from mislab.graphs.errors import GraphFileError
from mislab.graphs.indexed import IndexedGraph
from mislab.graphs.outcome import Reading
from mislab.graphs.reading import file_readings
from mislab.graphs.weights import IGNORED_WEIGHTS, has_vertex_weights
from mislab.study import spreadsheet, table
from mislab.study.errors import StudyError
from mislab.study.instances import DEFAULT_CLASS, Instance

#: Hidden folders, caches and the bin of Windows.
_UNSEEN = (".", "__", "$RECYCLE.BIN")


@dataclass
class Collection:
    """The graphs of a study, and what there is to say about the files that they came from."""

    #: Which files to take the complement of: all, none, or those that match one of the patterns.
    complement: bool | Sequence[str] = False
    format: str | None = None
    #: How to read the files: further keywords of `read_graph`.
    choices: Mapping[str, Any] = field(default_factory=dict, kw_only=True)
    instances: list[Instance] = field(default_factory=list)
    #: Files that could not be read, or that may not hold what their owner expects.
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def add(self, graphs: Any) -> None:
        """Add what `mislab.compare` takes as its first argument."""
        if isinstance(graphs, Mapping):
            for name, item in graphs.items():
                self._add_one(str(name), item)
            return
        is_several = isinstance(graphs, Iterable) and not isinstance(graphs, str | nx.Graph)
        items = list(graphs) if is_several else [graphs]
        self._add_paths([Path(item) for item in items if _is_path(item)])
        for number, item in enumerate(items, start=1):
            if not _is_path(item):
                name = str(getattr(item, "name", ""))
                is_new = name and all(name != other.name for other in self.instances)
                self._add_one(name if is_new else f"{name or 'graph'} {number}", item)

    def wants_complement(self, name: str) -> bool:
        if isinstance(self.complement, bool):
            return self.complement
        names = (name.lower(), Path(name).name.lower())
        return any(fnmatch.filter(names, pattern.lower()) for pattern in self.complement)

    def add_readings(
        self, name: str, readings: Iterable[Reading], group: str | None = None
    ) -> None:
        """Add every graph of a file, or none. Their class is the format, unless one is given."""
        try:
            every = list(readings)
        except GraphFileError as error:
            self.warnings.append(f"{name} cannot be read, and is left out. {error}")
            return
        notes = Counter(note for reading in every for note in reading.notes)
        common = [note for note, count in notes.items() if count >= len(every)]
        self.notes.extend(f"{name}: {note}" for note in common)  # Once, if true of them all.
        complement = self.wants_complement(name)
        for reading in every:
            title, kind = reading.named(name), group or FORMATS.get(reading.format, reading.format)
            graph = IndexedGraph(reading.labels, reading.edges)
            self.instances.append(Instance.of(graph, title, kind, complement))
            self.warnings.extend(f"{title}: {warning}" for warning in reading.warnings)
            self.notes.extend(f"{title}: {note}" for note in reading.notes if note not in common)

    def _add_one(self, name: str, item: Any) -> None:
        if _is_path(item):
            self._add_file(name, Path(item))
            return
        graph = item if isinstance(item, nx.Graph) else getattr(item, "graph", None)  # A sample.
        if not isinstance(graph, nx.Graph):
            raise StudyError(f"Expected a networkx graph or a path, not {type(item).__name__}.")
        if has_vertex_weights(graph):
            self.warnings.append(f"{name}: {IGNORED_WEIGHTS}")
        group = str(graph.graph.get("class", DEFAULT_CLASS))
        if complement := self.wants_complement(name):
            graph = nx.complement(nx.Graph(graph))
        self.instances.append(Instance.of(graph, name, group, complement))

    def _add_paths(self, paths: Sequence[Path]) -> None:
        found = (self._files_in(path) if path.is_dir() else [path] for path in paths)
        files = list(dict.fromkeys(Path(os.path.abspath(f)) for f in itertools.chain(*found)))
        by_folder = len({file.parent for file in files if file.exists()}) > 1
        for file, name in _names(files).items():
            self._add_file(name, file, file.parent.name if by_folder else None)

    def _add_file(self, name: str, file: Path, group: str | None = None) -> None:
        readings = file_readings(file, self.format, self.wants_complement(name), **self.choices)
        self.add_readings(name, readings, group)

    def _files_in(self, folder: Path) -> list[Path]:
        files = []
        for file in sorted(folder.rglob("*")):
            parts = file.relative_to(folder).parts
            if not file.is_file() or any(part.startswith(_UNSEEN) for part in parts):
                continue
            if is_clutter(file.name) or _is_about_graphs(file):
                self.notes.append(f"{'/'.join(parts)}: skipped, since it is no graph file.")
            else:
                files.append(file)
        return files


def _is_path(item: object) -> bool:
    return isinstance(item, str | os.PathLike)


def _is_about_graphs(file: Path) -> bool:
    """Whether this is a study CSV, or a table whose rows begin with the names of files beside it.

    Either would read as a table of edges.
    """
    try:
        with file.open("rb") as stream:
            start = stream.read(4096)
    except OSError:
        return False  # Reading it as a graph will say why.
    firsts = [
        re.split(r"[,;\t]", line)[0].strip('" ') for line in spreadsheet.lines(start)[1:6] if line
    ]
    named = [name for name in firsts if "." in name and os.path.isfile(file.parent / name)]
    return table.is_study(start) or 2 * len(named) > len(firsts)


def _names(files: Sequence[Path]) -> dict[Path, str]:
    """Each file's name, with as many of its folders as it takes to tell it from the others."""
    names = {file: file.name for file in files}
    for depth in itertools.count(2):
        uses = Counter(names.values())
        clashing = [file for file, name in names.items() if uses[name] > 1]
        if not clashing:
            break
        names.update((file, "/".join(file.parts[-depth:])) for file in clashing)
    return names
