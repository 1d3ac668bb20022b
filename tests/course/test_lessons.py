from dataclasses import replace

import networkx as nx
import pytest

import mislab
from mislab import catalog
from mislab.catalog import settings
from mislab.catalog.score import PARTS
from mislab.course.homework.setting import new_key
from mislab.course.lessons.path import LESSONS, ROUTE
from mislab.solver import run
from mislab.trace.verify import verify

DEMOS = {slug: lesson.demo for slug, lesson in LESSONS.items() if lesson.demo}
TABLES = (catalog.RULES, catalog.BOUNDS, catalog.STRATEGIES, catalog.REASONS)

#: What the step at which a lesson opens must be. A witness is given by the lesson's own letters.
OPENS_AT = {
    "the-loop": {"kind": "reduce"},
    "branching": {"kind": "branch"},
    "clique-cover": {"kind": "prune", "method": "clique-cover"},
    "lp-bound": {"kind": "prune", "method": "lp"},
    "cycle-cover": {"kind": "bound", "method": "cycle-cover"},
    **{rule: {"rule": rule} for rule in settings.REDUCTIONS},
    "mirrors": {"kind": "child", "side": "drop"},
    "components": {"kind": "split"},
    **{name: {"reason": name} for name in (*settings.BASELINES, "articulation")},
    **{name: {"reason": "separator"} for name in ("edge-cut", "nested-dissection")},
    **{name: {"reason": name} for name in catalog.REASONS if name.startswith("almost")},
    "combined": {"targeted": True},
    "clique-conflicts": {"kind": "bound", "method": "clique-conflicts", "value": 3},
    "scored": {"reason": "scored"},
}


def test_every_row_of_the_catalog_has_a_lesson():
    rows = [(name, entry) for table in TABLES for name, entry in table.items()]
    assert [name for name, entry in rows if entry.lesson not in LESSONS] == [], "lack a lesson"
    assert OPENS_AT.keys() == DEMOS.keys() == LESSONS.keys() - {"independent-set", "large-networks"}


@pytest.mark.parametrize("slug", DEMOS)
def test_a_lesson_opens_at_a_true_step_that_shows_its_subject(slug):
    demo = DEMOS[slug]
    assert OPENS_AT[slug].items() <= demo.trace.steps[demo.step].items()
    assert verify(demo.trace).complete
    assert demo.figure.positions.keys() == set(demo.figure.graph)
    if demo.branches:
        ours, theirs = demo.branches.values()
        assert ours > theirs if slug in ("min-degree", "random") else ours < theirs


@pytest.mark.parametrize(
    ("slug", "path", "letters"),
    [
        ("domination", ["drop"], "v"),
        ("domination", ["witness", "u"], "u"),
        ("unconfined", ["drop"], "v"),
        ("unconfined", ["witness", "chain", 0], "aw"),
        ("unconfined", ["witness", "child"], "b"),
        ("clique-conflicts", ["witness", "chains", 0], "ca"),
        ("clique-conflicts", ["witness", "emptied", 0], "de"),
        ("the-loop", ["take"], "v"),
        ("lp", ["take"], "abc"),
        ("fold", ["defer", "miss"], "v"),
        ("twin", ["defer", "miss"], "uv"),
        ("funnel", ["witness", "clique"], "ab"),
        ("funnel", ["defer", "hit"], "u"),
        ("desk", ["defer", "miss"], "ac"),
        ("mirrors", ["vertex"], "v"),
        ("mirrors", ["drop"], "vw"),
    ],
)
def test_a_lessons_words_name_the_vertices_that_its_step_is_about(slug, path, letters):
    trace = DEMOS[slug].trace
    found = trace.steps[DEMOS[slug].step]
    for key in path:
        found = found[key]
    assert {trace.labels[v] for v in (found if isinstance(found, list) else [found])} == set(
        letters
    )


def test_the_numbers_that_the_basics_give():
    branching = DEMOS["branching"]
    sets = 1 + len(list(nx.enumerate_all_cliques(nx.complement(branching.figure.graph))))
    assert sum(step["kind"] in ("best", "prune") for step in branching.trace.steps) == sets

    def bounds(graph):
        each = (settings.Settings.of(rules=(), bounds=[name]) for name in settings.BOUNDS)
        return [run(graph, one, record=True, pause=True).trace.steps[1]["value"] for one in each]

    assert bounds(nx.complete_graph(6))[:2] == [1, 3]
    assert bounds(nx.disjoint_union(nx.cycle_graph(5), nx.cycle_graph(5))) == [6, 5, 4]
    assert bounds(DEMOS["cycle-cover"].figure.graph)[1:] == [5, 4]


@pytest.mark.parametrize("slug", [slug for slug in DEMOS if slug != "branching"])
def test_a_lessons_code_is_the_engines_own(slug, repository):
    engine = [path.read_text("utf-8") for path in (repository / "mislab/engine").rglob("*.py")]
    for function in LESSONS[slug].code.split("\n\n\n"):
        assert function.startswith("def ")
        assert any(function in text for text in engine)


def kinds(slug):
    return [step["kind"] for step in DEMOS[slug].trace.steps]


def test_the_players_show_what_the_words_promise():
    loop = [kind for kind in dict.fromkeys(kinds("the-loop")) if kind not in ("start", "component")]
    assert loop[:4] == ["reduce", "bound", "split", "branch"]
    assert len(DEMOS["unconfined"].trace.steps[1]["witness"]["chain"]) == 1
    assert set(kinds("fold")[1 : kinds("fold").index("best")]) == {"reduce"}


def test_the_neighbours_decide_the_scored_lesson():
    parts = DEMOS["scored"].trace.steps[DEMOS["scored"].step]["witness"]["parts"]
    but_for_neighbours = [sum(row) - row[PARTS.index("neighbours")] for row in parts]
    assert but_for_neighbours[0] < max(but_for_neighbours)


@pytest.mark.parametrize("strategy", [*settings.TARGETED, "scored"])
def test_a_targeted_lesson_plays_its_own_graph_against_both_controls(strategy):
    lesson = LESSONS[catalog.STRATEGIES[strategy].lesson]
    sample, words = mislab.samples()[f"why-{strategy}"], dict(lesson.words)

    def count(name, seed=None):
        return mislab.solve(sample.graph, name, sample.rules, sample.bounds, seed).branches

    at_random = sorted(count("random", seed) for seed in range(9))[4]
    assert lesson.demo.figure.sample == sample.name
    assert list(lesson.demo.trace.steps) == list(
        run(sample.graph, sample.settings, record=True).trace.steps
    )
    assert lesson.demo.step == next(lesson.demo.trace.choices()).step
    assert words["Branchings needed"].startswith(
        f"{count(strategy)} with this strategy, {count('max-degree')} with max-degree and "
        f"{at_random} with random"
    )
    assert "What if?" in words["Check it"]


def test_just_the_additions_are_marked_as_not_from_the_paper():
    marked = [slug for slug, one in LESSONS.items() if one.words[0][0] == "Not from the paper"]
    assert marked == ["clique-conflicts", "scored"]


def test_random_draws_a_lesser_vertex_and_can_be_lucky():
    demo = DEMOS["random"]
    graph, own = demo.figure.graph, demo.settings
    assert graph.degree[next(demo.trace.choices()).vertex] < max(dict(graph.degree).values())
    counts = [run(graph, replace(own, seed=seed)).branches for seed in range(12)]
    assert min(counts) <= demo.branches["with max-degree"] < demo.branches["with this strategy"]


def test_most_vertices_but_not_max_degrees_are_candidates_in_the_combined_lesson():
    demo = DEMOS["combined"]
    graph, step = demo.figure.graph, demo.trace.steps[demo.step]
    degrees = [degree for _, degree in graph.degree]
    assert len(step["candidates"]) > len(graph) / 2
    assert step["default"] not in step["candidates"]
    assert degrees[step["default"]] == degrees[step["vertex"]] + 1
    assert step["reason"] == "almost-funnel"
    assert "unconfined" not in demo.settings.rules
    pictures = [other.figure.sample for other in DEMOS.values()]
    assert pictures.count(demo.figure.sample) == 1


def test_each_lesson_has_its_own_title():
    assert len({lesson.title for lesson in LESSONS.values()}) == len(LESSONS)


@pytest.mark.parametrize("entry", catalog.STRATEGIES.values(), ids=catalog.STRATEGIES)
def test_a_strategy_recalls_an_earlier_lesson_then_shows_its_example_and_then_says_why(entry):
    lesson, slugs = LESSONS[entry.lesson], list(LESSONS)
    headings = [heading for heading, _ in lesson.words if heading != "Not from the paper"]
    assert headings[0] == lesson.recall.heading
    assert headings.index("In the picture") < headings.index(lesson.why_heading)
    assert slugs.index(lesson.recall.lesson) < slugs.index(lesson.slug)
    assert lesson.recall.lesson in ("branching", *lesson.demo.settings.rules)


def test_the_route_comes_first_and_uses_only_the_rules_and_bounds_that_it_has_taught():
    assert tuple(LESSONS)[: len(ROUTE)] == ROUTE
    for place, slug in enumerate(ROUTE[1:], start=1):
        on = DEMOS[slug].settings
        assert {*on.rules, *on.bounds} <= set(ROUTE[: place + 1])


def test_the_usual_homework_does_not_follow_the_order_of_the_lessons():
    assert " ".join(column.lesson for column in new_key().columns) == (
        "independent-set branching degree-one components clique-cover the-loop what-if"
    )


def press(app, label):
    return next(button for button in app.button if button.label == label).click().run()


def test_the_path_can_be_walked_and_an_unknown_lesson_is_named(open_app):
    app = open_app("learn", lesson="*nothing*")
    assert r"\*nothing\*" in app.warning[0].value
    assert app.subheader[0].value == "Independent sets"
    for slug in ROUTE[1:]:
        assert press(app, "Next").subheader[0].value == LESSONS[slug].title
    assert any("end of the short route" in text.value for text in app.markdown)
    assert not app.warning
    *_, before, last = LESSONS.values()
    app = open_app("learn", lesson=last.slug)
    assert [button.label for button in app.button if button.disabled] == ["Next"]
    assert press(app, "Previous").subheader[0].value == before.title
    assert not app.exception
