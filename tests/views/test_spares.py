import json

import pytest

import mislab
from mislab.catalog.settings import Settings
from mislab.views.player.spares import ROUND, spare_questions, spare_searches


@pytest.mark.parametrize("strategy", ["max-degree", "min-degree", "twin", "edge-cut", "packing"])
def test_one_branching_and_its_spares_make_a_round(strategy):
    graph = mislab.samples()["almost-twin"].graph
    spares = [json.loads(text) for text in spare_questions(graph, Settings.of(strategy))]
    assert len({spare["graph"]["id"] for spare in spares}) == ROUND - 1
    for spare in spares:
        assert [frame["step"] for frame in spare["frames"] if "quiz" in frame] == [spare["last"]]
        assert spare["order"] != len(graph)


def names_of_spares(name):
    samples = mislab.samples()
    spares = spare_searches(samples[name].graph, samples[name].settings)
    return [next(s.name for s in samples.values() if s.positions == at) for _, at, _ in spares]


def test_released_links_keep_their_spares_and_a_lessons_graph_gets_other_lessons():
    assert names_of_spares("petersen") == [
        *("almost-twin", "almost-funnel", "almost-unconfined", "almost-packing")
    ]
    assert names_of_spares("why-scored") == [
        *("why-articulation", "why-edge-cut", "why-nested-dissection", "why-twin")
    ]
