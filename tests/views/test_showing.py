import json
import re

import networkx as nx
import pytest

from mislab import solver
from mislab.catalog.settings import Settings
from mislab.views.player import offline
from mislab.views.player.frames import Frames
from mislab.views.player.showing import PlayerOptions, Showing
from mislab.views.player.timeline import STRIDES


@pytest.fixture(scope="module")
def trace():
    graph = nx.random_regular_graph(6, 70, seed=0)
    return solver.run(graph, Settings.of("combined"), record=True, engine="compiled").trace


@pytest.mark.parametrize("stride", STRIDES)
def test_a_window_holds_the_next_stops(trace, stride):
    showing = Showing(Frames(trace), None, len(trace) // 3, PlayerOptions())
    data = json.loads(showing.data(showing.window(stride)))
    frames = {frame["step"]: frame for frame in data["frames"]}
    assert len(frames) < 100 < len(trace) / 10
    is_stop = {
        "step": lambda step: True,
        "branch": lambda step: step["kind"] == "branch",
        "targeted": lambda step: step.get("targeted"),
    }[stride]
    at = data["step"]
    for expected in [i for i in range(at + 1, len(trace)) if is_stop(trace.steps[i])][:20]:
        at = frames[at]["stops"][stride][1]
        assert at == expected


def test_a_range_of_steps_limits_the_player(trace):
    showing = Showing(Frames(trace, range(10, 20)), None, 500, PlayerOptions())
    data = json.loads(showing.data(showing.window("step")))
    assert (data["first"], data["step"], data["last"]) == (10, 19, 19)
    assert {s for f in data["frames"] for pair in f["stops"].values() for s in pair} <= set(
        range(10, 20)
    )


def test_the_offline_page_of_a_long_trace_says_which_steps_it_holds(trace):
    page = offline.page(trace, "<b>title</b>", step=300, most_steps=50)
    assert f"&lt;b&gt;title&lt;/b&gt; (steps 290 to 339 of {len(trace) - 1:,})" in page
    data = json.loads(re.search(r'id="data">(.*?)</script>', page)[1])
    assert [frame["step"] for frame in data["frames"]] == list(range(290, 340))
