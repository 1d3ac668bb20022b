import pytest

from mislab.graphs.reading import read_bytes


@pytest.fixture
def read():
    """Reads text or bytes as if from a file with this name."""

    def read(content, name="graph.txt", **options):
        return read_bytes(
            content.encode() if isinstance(content, str) else content, name, **options
        )

    return read


@pytest.fixture
def shape():
    """A graph as text that is easy to expect: "1~2|2~3|4" is a path and an isolated vertex."""

    def shape(graph):
        edges = ["~".join(sorted(map(str, edge))) for edge in graph.edges]
        return "|".join(sorted(edges) + sorted(str(v) for v in graph if not graph[v]))

    return shape
