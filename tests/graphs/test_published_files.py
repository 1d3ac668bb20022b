"""Files as people really publish them, where the shared folder is at hand."""

import csv

from mislab.graphs.reading import read_file


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_every_format_matches_its_expected_counts(shared):
    folder = shared / "graphs" / "formats"
    for row in rows_of(folder / "expected.csv"):
        expected = [int(row[key]) for key in ("vertices", "edges", "degree_squares")]
        for format in (None, row["format"]):
            reading = read_file(folder / row["file"], format)
            graph = reading.graph
            squares = sum(degree**2 for _, degree in graph.degree)
            assert [len(graph), graph.number_of_edges(), squares] == expected, row["file"]
            assert reading.format == row["format"], row["file"]
            assert bool(reading.warnings) == (row["ambiguous"] == "yes"), row["file"]


def test_benchmark_instances_have_the_sizes_of_the_paper(shared):
    folder = shared / "graphs" / "benchmark"
    for row in rows_of(folder / "reference.csv"):
        reading = read_file(folder / row["file"], complement=row["complement"] == "yes")
        assert len(reading.graph) == int(row["vertices"])
        assert reading.graph.number_of_edges() == int(row["edges"])
        assert reading.clique_benchmark == (row["complement"] == "yes")
