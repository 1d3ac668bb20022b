import json
import re

import mislab
from mislab.study.api import family
from tests.ui.pages import named, settled


def run_study(app):
    settled(named(app.button, "Run the study").click().run())


def test_a_family_has_branches_against_size_and_bad_sizes_are_named(open_app):
    app = open_app("study")
    named(app.checkbox, "Nested dissection").uncheck()
    named(app.text_input, "Vertices").set_value("20, 30").run()
    run_study(app)
    growth = json.loads(app.get("plotly_chart")[-1].proto.spec)
    assert [curve["x"] for curve in growth["data"]] == [[20, 30]] * 8

    named(app.text_input, "Vertices").set_value("3").run()
    run_study(app)
    assert "at most 2 neighbours" in app.error[0].value
    named(app.text_input, "Vertices").set_value("20, many").run()
    assert "whole numbers" in app.error[0].value


def test_a_csv_opens_however_little_of_it_there_is(open_app, tmp_path):
    out = tmp_path / "runs.csv"
    graphs = family("regular", [10, 20], count=1)
    mislab.compare(graphs, ["max-degree", "twin"], time_limit=9, jobs=1, out=out)
    header, *rows = out.read_bytes().splitlines(keepends=True)
    app = open_app("study")
    app.segmented_control[0].set_value("csv").run()

    def charts(lines):
        app.file_uploader[0].set_value(("r.csv", b"".join(lines), "text/csv")).run()
        assert not app.exception
        return len(app.get("plotly_chart"))

    assert charts([header]) == 0
    assert charts([header, rows[1]]) == 1
    assert charts([header, re.sub(rb",[\d.e-]+,9.0,", b",0.5,9.0,", rows[1])]) == 2, (
        "it can be timed"
    )
    assert charts([header, rows[0], rows[3]]) == 0
    assert charts([header, *(row.replace(b"True", b"False") for row in rows)]) == 1
    assert charts([header, *rows, rows[0]]) == 1, "the last file that could be read stays"
    assert "twice" in app.error[0].value
