import base64
import json
import random
import zlib
from urllib.parse import parse_qsl, urlencode

import networkx as nx
import pytest

from mislab.catalog.settings import BOUNDS, RULES, STRATEGIES, Settings
from mislab.graphs.current import CurrentGraph, all_samples, sample_graph
from mislab.solving.plan import Plan
from mislab.views.links import own_graphs
from mislab.views.links import query as links
from mislab.views.links.graph_word import IN_A_BROWSER, LinkError, pack, unpack

VERSION_1 = (
    "v=1&graph=eNo9iUEKgCAURO8y64_8ghA8SvYXChKCqWAtIrp71qLFg5n3LmS3BRjsMZ8gJOdDajAWc1"
    "kO5uBBmsCsIYTV1bfZUcgOHemulhb3WPIXWDF13vwvVhP1J3I_8uwe_Q"
    "&strategy=twin&rules=fold,twin&bounds=none&seed=5&k=3&step=4"
)


def packed(content):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    return base64.urlsafe_b64encode(zlib.compress(data)).decode()


def graph_with(**parts):
    return {"graph": packed({"name": "g", "labels": [1, 2], "gaps": [[1], []], **parts})}


def test_a_link_of_version_1_still_opens():
    link = links.read(dict(parse_qsl(VERSION_1)))
    assert link.graph.name == "tiny"
    assert list(link.graph.graph) == ["Zoë", 7, "007"]
    assert nx.utils.edges_equal(link.graph.graph.edges, [("Zoë", "007"), (7, "007")])
    assert link.graph.positions == {"Zoë": (0, 0), 7: (1, 0), "007": (0.5, 1)}
    assert link.settings == Settings.of("twin", ["fold", "twin"], [], 5, {"k": 3})
    assert link.step == 4


@pytest.mark.parametrize("seed", range(25))
def test_a_link_restores_graph_order_names_settings_and_step(seed):
    rng = random.Random(seed)
    names = [*range(20), "1", "a b", "</script>", "é&=#", "", "😀"]
    rng.shuffle(names)
    graph = nx.gnp_random_graph(rng.randrange(len(names)), 0.3, seed=seed)
    graph = nx.relabel_nodes(graph, dict(enumerate(names)))
    strategy = rng.choice(STRATEGIES)
    rules = rng.sample(RULES, rng.randrange(len(RULES))) + ["packing"] * (strategy == "packing")
    parameters = {"min_side": 0.25} if strategy == "edge-cut" else {}
    settings = Settings.of(strategy, rules, BOUNDS[: seed % 4], seed or None, parameters)

    query = links.query_for(CurrentGraph("a & b.txt", graph), settings, seed)
    link = links.read(dict(parse_qsl(urlencode(query))))

    assert list(link.graph.graph) == list(graph)
    assert nx.utils.edges_equal(link.graph.graph.edges, graph.edges)
    assert (link.graph.name, link.settings, link.step) == ("a & b.txt", settings, seed)


def test_a_sample_travels_by_name_and_brings_its_strategy():
    for name, sample in all_samples().items():
        assert links.query_for(sample_graph(name), Settings.of())["sample"] == name
        assert links.read({"sample": name}).settings == Settings.of(
            sample.strategy, sample.rules, sample.bounds
        )


@pytest.mark.parametrize(
    "graph",
    [nx.gnp_random_graph(400, 0.2, seed=1), nx.empty_graph(5000), nx.Graph([((1, 2), "(1, 2)")])],
    ids=["many edges", "many vertices", "names that would merge"],
)
def test_a_graph_that_cannot_travel_gets_no_link(graph):
    assert links.query_for(CurrentGraph("g", graph), Settings.of()) is None


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"v": "2"}, "version 2"),
        ({"sample": "../app"}, "no sample '../app'"),
        ({"sample": "x" * 5000}, "longer than"),
        ({"strategy": "best"}, "Unknown strategy 'best'"),
        ({"rules": "fold,magic"}, "Unknown rule 'magic'"),
        ({"strategy": "packing", "rules": "none"}, "packing rule is off"),
        ({"strategy": "twin", "k": "nan"}, "parameter k"),
        ({"strategy": "twin", "k": "two"}, "k must be a number"),
        ({"step": "-1"}, "usable step"),
        ({"seed": "9" * 200}, "usable seed"),
        ({"graph": "é!"}, "damaged"),
        ({"graph": graph_with()["graph"][:-8]}, "cut short"),
        ({"graph": "A" * 100_000}, "longer than"),
        ({"graph": packed(b" " * 3_000_000)}, "unpacks to more"),
        ({"graph": packed(b"[" * 150_000)}, "damaged"),
        ({"graph": packed([1])}, "no named parts"),
        ({**graph_with(), "sample": "petersen"}, "both"),
        (graph_with(name="\ud800"), "no usable name"),
        (graph_with(labels=[1, 1]), "same name"),
        (graph_with(labels=[1, [2]]), "no usable name"),
        (graph_with(labels=[0] * 1001, gaps=[[]] * 1001), "more than 1,000 vertices"),
        (graph_with(gaps=[[1] * 20_001, []]), "more than 20,000 edges"),
        (graph_with(gaps=[[2], []]), "names a vertex that does not exist"),
        (graph_with(gaps=[[0], []]), "names a vertex that does not exist"),
        (graph_with(gaps=[1, []]), "not a list"),
        (graph_with(positions=[[0, 0], [float("nan"), 0]]), "pair of numbers"),
    ],
)
def test_a_bad_link_is_refused_with_its_cause(query, cause):
    with pytest.raises(LinkError, match=cause):
        links.read(query)


def test_the_key_tells_apart_what_the_search_or_the_picture_would():
    path = nx.path_graph(3)
    reordered = nx.empty_graph([2, 1, 0])
    reordered.add_edges_from(path.edges)
    graphs = [path, reordered, nx.relabel_nodes(path, str), nx.cycle_graph(3)]
    keys = {CurrentGraph("g", graph).key for graph in graphs}
    keys.add(CurrentGraph("g", path, positions=dict.fromkeys(path, (0, 0))).key)
    assert len(keys) == 5
    assert CurrentGraph("other name", path.copy()).key in keys


def test_a_link_carries_a_game():
    game = {"mode": "choose", "moves": "3,17", "finish": "1"}
    query = links.query_for(sample_graph("petersen"), Settings.of()) | game
    link = links.read(dict(parse_qsl(urlencode(query))))
    assert (link.mode, link.activity) == ("choose", game)
    assert links.numbers(link.activity["moves"]) == [3, 17]
    assert links.read({}).mode == "watch"


@pytest.mark.parametrize(
    ("field", "text"), [("mode", "cheat"), ("moves", "1,,2"), ("moves", "-1"), ("set", "a")]
)
def test_a_bad_activity_is_named(field, text):
    with pytest.raises(LinkError, match=f"Its {field} must be .*, not '{text}'"):
        links.read({field: text})


def test_an_address_names_a_large_graph_for_as_long_as_it_is_held():
    current = CurrentGraph("big.gr", nx.path_graph(5_000))
    address = own_graphs.field_for(current)
    assert links.read(address).graph is current
    copy = unpack(pack(current, IN_A_BROWSER), IN_A_BROWSER)
    del current
    with pytest.raises(LinkError, match=r"“big\.gr” is too large for an address"):
        links.read(address)
    assert own_graphs.field_for(copy) == address


def test_a_plan_is_followed_only_where_it_is_watched():
    settings = Settings.of(Plan((3, 17)), ["fold"], seed=2)
    query = links.query_for(sample_graph("karate"), settings)
    assert (query["strategy"], query["plan"]) == ("best-found", "3,17")
    assert links.read(query).settings == settings
    assert links.read(query | {"mode": "choose"}).settings.strategy == "max-degree"
    for moves in ("", "3,x"):
        with pytest.raises(links.LinkError, match="needs a plan"):
            links.read(query | {"plan": moves})
