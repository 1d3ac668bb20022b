"""What a slide of the built-in lecture says is true of the picture that it shows meanwhile."""

from dataclasses import dataclass
from functools import cache

import networkx as nx
import pytest

import mislab
from mislab.course import lecture_file
from mislab.course.levels import choices, level_named, levels
from mislab.trace.model import Trace
from mislab.views import figures
from mislab.views.deck import Deck


@dataclass
class Beat:
    words: str
    figure: dict
    trace: Trace | None
    index: int | None

    @property
    def step(self):
        return self.trace.steps[self.index]

    @property
    def graph(self):
        return nx.Graph(list(self.trace.edges))

    def what_if(self):
        found = self.figure["data"]["whatIf"]["found"][self.index]
        return {v: t["size"] for v, t in zip(found["vertices"], found["trials"], strict=True)}


@cache
def beats():
    """Each with its words as they were typed, and with the trace of its player."""
    player = figures.player
    lecture = lecture_file.parse(lecture_file.read(lecture_file.BUILT_IN))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(figures, "player", lambda t, *rest: {**player(t, *rest), "trace": t})
        patch.setattr("mislab.views.slide_words.SlideWords._read", lambda *given: given[2])
        data = Deck(lecture).data
    return [
        Beat(
            " ".join(beat.get(kind, "") for kind in ("say", "ask", "answer")),
            figure := data["figures"][beat["figure"]] if "figure" in beat else {},
            figure.get("trace"),
            beat.get("step"),
        )
        for slide in data["slides"]
        for beat in slide["beats"]
    ]


def saying(words):
    """The first beat that has these words."""
    return next(beat for beat in beats() if words in beat.words)


def test_the_exams():
    beat = saying("No independent set is larger")
    largest = max(map(len, nx.find_cliques(nx.complement(beat.graph))))
    assert len(beat.step["set"]) == largest
    assert not beat.graph.subgraph(beat.step["set"]).edges
    assert saying(f"every set of the {len(beat.graph)} exams").trace is beat.trace
    assert f"[x] {2 ** len(beat.graph):,}\n" in lecture_file.read(lecture_file.BUILT_IN)


def test_both_branches_of_v_are_shown():
    chosen = saying("Here it is v")
    v = chosen.trace.labels.index("v")
    assert chosen.step["vertex"] == v == max(chosen.graph, key=chosen.graph.degree)
    for side in ("drop", "take"):
        step = saying(f"we **{side}** v").step
        assert (step["side"], step["vertex"]) == (side, v)


def test_the_tie_is_a_tie():
    step = saying("can at best tie").step
    assert step["kind"] == "prune"
    assert step["taken"] + len(step["witness"]["cliques"]) == step["best"]


def test_the_fold_and_the_twins_are_merged():
    fold, twin = saying("only two neighbours, a and b"), saying("merges all five")
    labels = fold.trace.labels
    assert {labels[u] for u in fold.graph[labels.index("v")]} == set("ab")
    for beat, rule in (fold, "fold"), (twin, "twin"):
        assert (beat.step["rule"], "defer" in beat.step) == (rule, True)


def test_more_rules_need_fewer_branchings_on_the_same_graph():
    shown = [saying(words) for words in ("with no rules", "a few well-known", "all the rules")]
    none, few, every = (beat.step["branches"] for beat in shown)
    assert none > few > every
    assert all(nx.utils.graphs_equal(beat.graph, shown[0].graph) for beat in shown)
    assert shown[0].trace.settings["rules"] == []


def test_the_twin_rule_applies_in_the_drop_branch_only():
    asked, answered = saying("In which branch"), saying("The rule takes both")
    graph, w, pair = asked.graph, asked.step["vertex"], asked.step["witness"]
    assert set(graph[pair["u"]]) ^ set(graph[pair["v"]]) == {w}
    assert asked.trace.steps[answered.step["after"]]["drop"] == [w]
    assert answered.step["rule"] == "twin"
    assert set(answered.step["take"]) == {pair["u"], pair["v"]}
    sizes = saying("Was it a good choice").what_if()
    assert sizes[w] < sizes[asked.step["default"]]


def test_both_trees_split_and_only_max_degree_repeats_a_half():
    level, beat = level_named("bridge"), saying("Both searches split")
    assert [side["title"] for side in beat.figure["data"]["sides"]] == [
        *("Max-degree", "Better choices")
    ]
    assert saying("we can **split** it").trace.labels == list(level.graph)
    usual, better = level.play(()), level.play_par()
    splits = [[s for s in one.trace.steps if s["kind"] == "split"] for one in (usual, better)]
    assert [[step["branches"] for step in steps] for steps in splits] == [[2], [1]]
    halves = splits[1][0]["components"]
    assert [sum(v in half for v in choices(better)) for half in halves] == [1, 1]
    after_its_split = choices(usual)[-2:]
    assert any(
        {*after_its_split} <= {*half} and {*half} & {*choices(usual)[:-2]} for half in halves
    )


def test_the_vertex_that_joins_the_halves_is_the_one_best_choice():
    beat = saying("The best first choice")
    sizes = beat.what_if()
    best = [v for v in sizes if sizes[v] == min(sizes.values())]
    assert best == list(nx.articulation_points(beat.graph))


def test_the_three_blocks_are_drawn():
    beat, cut = saying("has three blocks"), saying("one block is cut off")
    assert beat.figure["kind"] == "player"
    separators = (step.get("witness", {}).get("separator", ()) for step in beat.trace.steps)
    joints = {v for separator in separators for v in separator}
    blocks = list(nx.connected_components(beat.graph.subgraph(set(beat.graph) - joints)))
    assert (len(blocks), len(joints)) == (3, 4)
    assert len(cut.step["witness"]["separator"]) == 2
    assert set(min(cut.step["witness"]["sides"], key=len)) in blocks


@pytest.mark.extended
def test_the_races_end_as_their_slides_say():
    def solved(name, strategy):
        return mislab.solve(mislab.samples()[name].graph, strategy, record=True)

    saying("edge cut needs fewer branchings than max-degree")
    assert solved("race-cut", "edge-cut").branches < solved("race-cut", "max-degree").branches
    saying("But it needs more branchings than max-degree")
    aimed = solved("race-backfire", "unconfined")
    assert aimed.branches > solved("race-backfire", "max-degree").branches
    assert aimed.targeted_branches > 10


def test_there_are_ten_levels():
    saying("the ten levels")
    assert len(levels()) == 10
