import gc
import weakref

import pytest

from mislab.graphs.generators import FAMILIES, generate
from tests.ui.pages import address, job, kept, link, named, settled

CLIQUE = "c a clique instance\np edge 4 3\ne 1 2\ne 2 3\ne 1 3\n"


@pytest.fixture
def app(open_app):
    return open_app("graphs", sample="petersen")


def choose(app, way):
    app.segmented_control[0].set_value(way.lower()).run()


def press(app, label):
    named(app.button, label).click().run()
    assert not app.exception


def paste(app, text):
    choose(app, "Paste")
    app.text_area[0].set_value(text)
    press(app, "Read this graph")


def graph_of(app):
    return link(app).graph.graph


def test_a_clique_benchmark_is_offered_its_complement_once(app):
    paste(app, CLIQUE)
    assert sorted(graph_of(app).edges) == [(1, 2), (1, 3), (2, 3)]
    press(app, "Take the complement")
    assert sorted(graph_of(app).edges) == [(1, 4), (2, 4), (3, 4)]
    assert not app.info
    app.toggle[0].set_value(False).run()
    assert graph_of(app).has_edge(1, 2)


def test_a_complement_taken_for_one_file_is_not_taken_for_the_next(app):
    app.file_uploader[0].set_value(("a.clq", CLIQUE.encode(), "text/plain")).run()
    press(app, "Take the complement")
    app.file_uploader[0].set_value(("b.txt", b"a b\nb c\n", "text/plain")).run()
    assert list(graph_of(app).edges) == [("a", "b"), ("b", "c")]


def test_a_graph_without_vertices_can_be_shown_and_solved(app):
    paste(app, "p edge 0 0")
    press(app, "Solve")
    job(app, "graphs-solve").wait()
    assert any("has 0 vertices" in text.value for text in app.run().markdown)


def test_the_format_can_be_overridden_and_a_wrong_one_costs_nothing(app):
    paste(app, "1 2 3\n1 4 5\n")
    assert len(graph_of(app)) == 3
    named(app.selectbox, "Format").set_value("adjlist").run()
    assert len(graph_of(app)) == 5
    named(app.selectbox, "Format").set_value("gml").run()
    assert "your graph stays" in app.error[0].value
    assert len(graph_of(app)) == 5


def test_a_question_can_be_declined(app):
    paste(app, "4 2\n1 2\n3 4\n")
    press(app, "Neither: keep my graph")
    assert len(graph_of(app)) == 10


def test_a_graph_too_large_to_draw_is_listed_with_its_warning(app):
    paste(app, "p edge 2000 9\ne 1 2\n")
    assert "promises 9 edges" in app.warning[0].value
    assert app.dataframe[0].value["Degree"].tolist()[:3] == [1, 1, 0]
    choose(app, "Draw")
    assert not app.exception
    assert len(graph_of(app)) == 2000


def test_every_family_has_a_form_and_impossible_values_are_explained(app):
    choose(app, "Generate")
    for family in FAMILIES:
        named(app.selectbox, "Family").set_value(family).run()
        press(app, "Generate this graph")
        assert list(graph_of(app).edges) == list(generate(family).edges)
    last = graph_of(app)
    named(app.number_input, FAMILIES["glued"].parameters["shared"].meaning).set_value(10)
    press(app, "Generate this graph")
    assert "at most half" in app.error[0].value
    assert graph_of(app) is last


def test_the_formula_that_is_shown_is_that_of_the_graph(app):
    choose(app, "Generate")
    named(app.selectbox, "Family").set_value("3-sat").run()
    named(app.number_input, "Seed").set_value(7)
    press(app, "Generate this graph")
    table = next(each.value for each in app.markdown if "∨" in each.value)
    literal = {}
    for clause, vertices in (row.strip("| ").split(" | ") for row in table.splitlines()[2:]):
        literal.update(zip(map(int, vertices.split(", ")), clause.split(" ∨ "), strict=True))
    assert list(literal) == list(graph_of(app))
    opposite = {
        frozenset((u, v)) for u in literal for v in literal if literal[u] == f"¬{literal[v]}"
    }
    between = {frozenset((u, v)) for u, v in graph_of(app).edges if (u - 1) // 3 != (v - 1) // 3}
    assert opposite == between != set()


def test_the_import_controls_open_on_request_and_can_be_left(app):
    paste(app, "7 1 2\n8 2 3\n9 3 4\n")
    assert len(graph_of(app)) == 6
    press(app, "Say how to read it")
    named(app.text_input, "Columns").set_value("2,9").run()
    assert "two different columns" in app.warning[0].value
    assert named(app.button, "Use this graph").disabled
    press(app, "Cancel")
    assert len(graph_of(app)) == 6
    press(app, "Say how to read it")
    named(app.text_input, "Columns").set_value("2,3").run()
    press(app, "Use this graph")
    assert sorted(graph_of(app).edges) == [(1, 2), (2, 3), (3, 4)]
    app.toggle[0].set_value(True).run()
    assert sorted(graph_of(app).edges) == [(1, 3), (1, 4), (2, 4)]


def test_a_large_file_is_read_by_a_job_and_held_to_the_apps_limits(app):
    def upload(name, text):
        app.file_uploader[0].set_value((name, text.encode(), "text/plain")).run()
        settled(app)

    upload("ring.txt", "".join(f"{v} {(v + 1) % 25_000}\n" for v in range(25_000)))
    assert graph_of(app).number_of_edges() == 25_000
    upload("huge.gr", "p td 500001 1\n1 2\n")
    assert "the limit is 500,000" in app.error[0].value.replace("\\", "")
    assert len(graph_of(app)) == 25_000


@pytest.mark.parametrize(("room", "stays"), [(10**6, True), (0, False)])
def test_an_earlier_file_stays_for_back_only_if_there_is_room(app, monkeypatch, room, stays):
    monkeypatch.setattr("mislab.ui.shell.shelf._EARLIER_BYTES", room)
    paste(app, "a b\nb c\n")
    content = weakref.ref(kept(app, "shelf")[address(app)["file"]].file.content)
    choose(app, "Generate")
    press(app, "Generate this graph")
    gc.collect()
    assert (content() is not None) == stays
