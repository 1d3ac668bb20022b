"""Each package imports only from those before it, and no modules import each other in a circle.

Imports inside functions and for the type checker count too. See docs/architecture.md.
"""

import ast
from pathlib import Path

import networkx as nx

ROOT = Path(__file__).parents[1]
LAYERS = (
    *("version", "saving", "catalog", "graphs", "trace", "compiler", "engine", "solving"),
    *("study", "course", "views", "server", "ui", "cli"),
    *(
        "settings",
        "solver",
        "alternatives",
        "__main__",
        "__init__",
    ),  # These only offer the public names.
)
#: A result loads its view when a notebook or a terminal asks to show it.
LAZY_VIEW = ("mislab.solving.result", "mislab.views.notebook")
PAGES = ("explore", "compare", "learn", "lecture", "graphs", "study")


def imported_names(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def import_graph(sources):
    """An edge from each module to each one that it imports. Other projects keep the whole name."""
    graph = nx.empty_graph(sources, nx.DiGraph)
    for module, source in sources.items():
        for name in imported_names(source):
            while name.startswith("mislab.") and name not in sources:
                name = name.rpartition(".")[0]
            graph.add_edge(module, name)
    graph.remove_edges_from([LAZY_VIEW, *nx.selfloop_edges(graph)])
    return graph


def layer(module):
    return LAYERS.index([*module.split("."), "__init__"][1])


def upward_imports(graph):
    return [(a, b) for a, b in graph.edges if b.split(".")[0] == "mislab" and layer(a) < layer(b)]


def circles(graph):
    return [sorted(group) for group in nx.strongly_connected_components(graph) if len(group) > 1]


SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): (
        path.read_text(encoding="utf-8")
    )
    for path in (ROOT / "mislab").rglob("*.py")
}
IMPORTS = import_graph(SOURCES)


def test_no_package_imports_from_a_later_one():
    assert upward_imports(IMPORTS) == []


def test_there_is_no_import_cycle():
    assert circles(IMPORTS) == []


def test_the_checks_see_imports_inside_functions():
    graph = import_graph(
        {
            "mislab.engine.a": "def f():\n    from mislab.views import b",
            "mislab.views.b": "from mislab.engine.a import f",
        }
    )
    assert upward_imports(graph) == [("mislab.engine.a", "mislab.views.b")]
    assert circles(graph) == [["mislab.engine.a", "mislab.views.b"]]


def test_what_the_pages_share_imports_no_page():
    pages = tuple(f"mislab.ui.{page}" for page in PAGES)
    reached = [(a, b) for a, b in IMPORTS.edges if b.startswith(pages) and not a.startswith(pages)]
    assert reached == []
