"""Files as people really publish them, where the shared folder is at hand."""

import csv

import networkx as nx

from mislab.graphs.errors import AmbiguousFileError, GraphFileError
from mislab.graphs.reading import file_readings, read_arrays


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def expected(row):
    return [int(row[key]) for key in ("vertices", "edges", "degree_squares")]


def measured(reading):
    graph = reading.graph
    return [len(graph), graph.number_of_edges(), sum(degree**2 for _, degree in graph.degree)]


def test_every_layout_is_read_rightly_or_may_be_stopped(shared):
    folder = shared / "graphs" / "layouts"
    for row in rows_of(folder / "expected.csv"):
        must, readings, offered = row["must"], [], [expected(row)]
        try:
            readings = list(file_readings(folder / row["file"]))
        except AmbiguousFileError as question:
            offered = list(map(measured, question.readings))
        except GraphFileError:
            pass
        assert readings or ("stop" in must and expected(row) in offered), row["file"]
        if readings and not ("warn" in must and readings[0].warnings):
            assert measured(readings[0]) == expected(row), row["file"]
            assert (len(readings) > 1) == (must == "collection"), row["file"]


def test_every_file_of_coursework_is_read_and_says_what_it_must(shared):
    folder = shared / "graphs" / "coursework"
    for row in rows_of(folder / "expected.csv"):
        reading = next(file_readings(folder / row["file"], layout=row["layout"]))
        if row["must"] == "warn":
            assert row["says"] in " ".join(reading.warnings), row["file"]
        else:
            assert (measured(reading), reading.warnings) == (expected(row), ()), row["file"]
            assert row["says"] in " ".join(reading.notes), row["file"]


def test_the_coursework_has_its_known_answers(shared):
    def most_independent(graph):
        return nx.max_weight_clique(nx.complement(graph), weight=None)[1]

    folder = shared / "graphs" / "coursework"
    exams = read_arrays(folder / "enrolment-pairs.csv", layout="memberships")
    assert most_independent(exams.graph) == 4
    assert most_independent(read_arrays(folder / "exams-per-student.stu").graph) == 3
    looped = read_arrays(folder / "loops-in-cover.txt")
    free = looped.graph.subgraph(set(looped.names) - set(looped.loops))
    assert len(looped.graph) - most_independent(free) == 3


def test_every_format_matches_its_expected_counts(shared):
    folder = shared / "graphs" / "formats"
    for row in rows_of(folder / "expected.csv"):
        for format in (None, row["format"]):
            reading = read_arrays(folder / row["file"], format)
            assert measured(reading) == expected(row), row["file"]
            assert reading.format == row["format"], row["file"]
            assert bool(reading.warnings) == (row["ambiguous"] == "yes"), row["file"]


def test_benchmark_instances_have_the_sizes_of_the_paper(shared):
    folder = shared / "graphs" / "benchmark"
    for row in rows_of(folder / "reference.csv"):
        reading = read_arrays(folder / row["file"], complement=row["complement"] == "yes")
        assert len(reading.graph) == int(row["vertices"])
        assert reading.graph.number_of_edges() == int(row["edges"])
        assert reading.clique_benchmark == (row["complement"] == "yes")
