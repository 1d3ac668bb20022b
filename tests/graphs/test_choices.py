"""A file is read as its owner says, from the library and from the command line alike."""

import argparse

import pytest

from mislab.cli import arguments
from mislab.graphs.errors import GraphFileError
from mislab.graphs.reading import read_graph

PATH = "1~2|2~3|4"


@pytest.mark.parametrize(
    ("text", "choices", "expected"),
    [
        ("3 2\n9 9 9\n1 2\n2 3\n7 7\n", {"skip": 2, "skip_last": 1}, "1~2|2~3"),
        ("a 1 x 2\nb 2 x 3\n", {"columns": (2, 4)}, "1~2|2~3"),
        ("1 3\n3 4\n", {"layout": "edges", "first": 1}, "1~3|3~4|2"),
        ("1 3\n3 4\n", {"first": 1}, "1~3|3~4|2"),
        ("3 2\n1 2\n2 3\n", {"layout": "edges"}, "1~2|2~3"),
        ("1 2 5\n1 3 0\n2 3 4\n", {"layout": "edges", "no_edge": 0}, "1~2|2~3"),
        ("a b=>c\nc=>d e\n", {"separator": "=>"}, "a b~c|c~d e"),
        ("a,1 b,2\nb,2 c,3\n", {"separator": "space", "layout": "edges"}, "a,1~b,2|b,2~c,3"),
        ("1-(7)-2\n2-(9)-3\n", {"separator": "punctuation", "columns": "1,3"}, "1~2|2~3"),
        ("2\n3\n\n\n", {"layout": "neighbours"}, PATH),
        ("# rows\n1\n\n1\n", {"layout": "neighbours", "first": 0}, "0~1|1~2"),
        ("2 0\n3 0\n0\n0\n", {"layout": "neighbours", "no_edge": "0"}, PATH),
        ("[[2], [3], [], []]", {"layout": "neighbours"}, PATH),
        ("1 2\n1 3 7\n0\n0\n", {"layout": "degree-neighbours"}, PATH),
        ("1 1 2\n2 1 3\n4 0\n", {"layout": "vertex-degree-neighbours"}, PATH),
        ("1: 2 -1\n2: 3 -1\n4: -1\n", {"layout": "vertex-neighbours", "no_edge": -1}, PATH),
        ("a pp b c\nb pp d\n", {"layout": "vertex-neighbours", "columns": "1,3-"}, "a~b|a~c|b~d"),
        ("0 5 9\n5 0 1\n9.0 1 0\n", {"no_edge": 9}, "1~2|2~3"),
        ("? 5 ?\n5 ? 1\n? 1 ?\n", {"no_edge": "?", "first": 0}, "0~1|1~2"),
        ("0 1 0\n1 0 1\n0 1 0\n", {"first": 0}, "0~1|1~2"),
        (
            ",a,b,Sum\na,0,1,1\nb,1,0,1\nSum,1,1,2\n",
            {"layout": "matrix", "columns": "1-3", "skip_last": 1},
            "a~b",
        ),
        ("東京,大阪\n".encode("shift-jis"), {"encoding": "shift-jis"}, "大阪~東京"),
        ("junk\np edge 4 2\ne 1 2\ne 2 3\nmore junk\n", {"skip": 1, "skip_last": 1}, PATH),
    ],
)
def test_each_choice(read, shape, text, choices, expected):
    assert shape(read(text, **choices).graph) == expected


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ({"layout": "lists"}, "Unknown layout"),
        ({"encoding": "klingon"}, "Unknown encoding"),
        ({"encoding": "hex"}, "Unknown encoding"),
        ({"encoding": "ascii"}, "not in the encoding"),
        ({"columns": (0, 1)}, "Count the columns from 1"),
        ({"columns": "2,7"}, "two different columns"),
        ({"skip": -1}, "whole number"),
        ({"skip": 9}, "No line is left .* skipped lines"),
        ({"index": 1}, "no graph with the index 1"),
        ({"first": 1}, "have names"),
        ({"layout": "degree-neighbours"}, 'Line 1: the degree is "2"'),
        ({"layout": "neighbours", "skip": 1}, 'Line 2: "é" is not a vertex number'),
    ],
)
def test_a_choice_that_cannot_be_followed_is_explained(read, choices, cause):
    with pytest.raises(GraphFileError, match=cause):
        read("2 1\n1 é\n", **choices)


def test_the_options_of_a_command_are_the_keywords_of_the_library(tmp_path):
    path = tmp_path / "roads.txt"
    path.write_text("Roads\nx;0;-1;4\nx;-1;0;2\nx;4;2;0\nThe end\n")
    parser = argparse.ArgumentParser()
    arguments.add_reading_options(parser)
    flags = (
        "--layout matrix --skip 1 --skip-last 1 --separator ; --columns 2- --no-edge -1 --first 0"
    )
    choices = arguments.reading_choices(
        parser.parse_args([*flags.split(), "--encoding", "latin-1"])
    )
    assert sorted(read_graph(path, **choices).edges) == [(0, 2), (1, 2)]
    assert arguments.reading_choices(parser.parse_args([])) == {}
