import json


def run_study(app):
    next(button for button in app.button if button.label == "Run the study").click().run()
    assert app.session_state["shell.jobs"]["study"].job.wait(120)
    assert not app.run().exception


def test_a_family_has_branches_against_size_and_bad_sizes_are_named(open_app):
    app = open_app("study")
    app.checkbox(key="study-strategy-nested-dissection").uncheck()
    app.text_input(key="study-sizes").set_value("20, 30").run()
    run_study(app)
    growth = json.loads(app.get("plotly_chart")[2].proto.spec)
    assert [curve["x"] for curve in growth["data"]] == [[20, 30]] * 8

    app.text_input(key="study-sizes").set_value("3").run()
    run_study(app)
    assert "at most 2 neighbours" in app.error[0].value
    app.text_input(key="study-sizes").set_value("20, many").run()
    assert "whole numbers" in app.error[0].value
