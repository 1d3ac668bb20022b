import json

import pytest

import mislab
from mislab.catalog.settings import Settings
from mislab.views.player.spares import ROUND, spare_questions


@pytest.mark.parametrize("strategy", ["max-degree", "min-degree", "twin", "edge-cut", "packing"])
def test_one_branching_and_its_spares_make_a_round(strategy):
    graph = mislab.samples()["almost-twin"].graph
    spares = [json.loads(text) for text in spare_questions(graph, Settings.of(strategy))]
    assert len({spare["graph"]["id"] for spare in spares}) == ROUND - 1
    for spare in spares:
        assert [frame["step"] for frame in spare["frames"] if "quiz" in frame] == [spare["last"]]
        assert spare["order"] != len(graph)
