import subprocess
import sys

import networkx as nx

import mislab


def test_any_result_has_a_short_summary():
    text = repr(mislab.solve(nx.path_graph(1999)))
    assert text.startswith("A maximum independent set has 1,000 vertices: 0, 2, 4,")
    assert "and 990 more" in text
    assert len(text) < 200
    assert "has 0 vertices." in str(mislab.solve(nx.Graph()))
    stopped = mislab.solve(nx.random_regular_graph(6, 300, seed=0), time_limit=0)
    assert f"Stopped with an independent set of {stopped.size} vertices" in str(stopped)
    assert f"at most {stopped.upper_bound}" in str(stopped)


def test_names_stay_text_and_only_a_recording_gets_a_player():
    graph = nx.empty_graph(["<script>", 1, ("a", 2)])
    plain, recorded = (mislab.solve(graph, record=r)._repr_html_() for r in (False, True))
    assert "&lt;script&gt;" in plain
    assert "<iframe" not in plain
    assert "<iframe" in recorded
    assert "<script" not in recorded
    assert "too large to draw" in mislab.solve(nx.path_graph(600), record=True)._repr_html_()


def test_notebooks_and_the_export_do_not_import_streamlit():
    code = "import sys, mislab.views.notebook, mislab.views.player.offline, mislab.views.site\n"
    subprocess.run(
        [sys.executable, "-c", code + "assert 'streamlit' not in sys.modules"], check=True
    )
