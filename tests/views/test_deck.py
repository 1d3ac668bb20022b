import pytest

import mislab
from mislab.course import lecture_file
from mislab.course.lecture_file import LectureError
from mislab.views import figures
from mislab.views.deck import Deck


def deck_of(*lines, version=1):
    return Deck(lecture_file.parse("\n".join([f"mislab lecture {version}", "# A slide", *lines])))


def beats(deck):
    return deck.data["slides"][0]["beats"]


def test_every_beat_of_the_built_in_lecture_has_its_frame():
    data = Deck(lecture_file.parse(lecture_file.read(lecture_file.BUILT_IN))).data
    shown = [beat for slide in data["slides"] for beat in slide["beats"] if "step" in beat]
    assert len(shown) > 20
    for beat in shown:
        frames = data["figures"][beat["figure"]]["data"]["frames"]
        assert beat["step"] in [frame["step"] for frame in frames]
    assert all(slide["notes"] for slide in data["slides"])
    every = [beat for slide in data["slides"] for beat in slide["beats"]]
    assert {beat.get("vote") for beat in every} == {None, "best", "prediction"}
    assert any("choices" in beat for beat in every)
    saving = next(slide for slide in data["slides"] if slide["title"] == ["What the rules save"])
    counts = [
        int(data["figures"][beat["figure"]]["data"]["total"].split()[0]) for beat in saving["beats"]
    ]
    assert counts[0] > counts[1] > counts[2]


@pytest.mark.parametrize(
    "root", ["/", "", "http://127.0.0.1:8501/", "https://uni.example:8443/tools/learn/"]
)
def test_a_link_is_tied_to_no_server(root):
    deck = deck_of(f"{root}?sample=petersen&step=2", f"link: {root}learn?lesson=fold")
    petersen, fold = (figure["data"] for figure in deck.data["figures"])
    assert (petersen["order"], petersen["step"]) == (10, 2)
    assert fold["frames"][fold["step"]]["lesson"] == "fold"


def test_lines_become_beats_with_one_question_at_a_time():
    trace = mislab.solve(mislab.samples()["petersen"].graph, rules=[], record=True).trace
    lines = ["say: Look.", "/?sample=petersen&rules=none&step=1", "ask: Why?", "steps: +2, end"]
    deck = deck_of(*lines, "answer: So.", "ask: And?")
    last = len(trace) - 1
    assert [(b["step"], b.get("say"), b.get("ask"), b.get("answer")) for b in beats(deck)] == [
        (1, "Look.", None, None),
        (1, None, "Why?", None),
        (2, None, "Why?", None),
        (3, None, "Why?", None),
        (last, None, "Why?", None),
        (last, None, "Why?", "So."),
        (last, None, "And?", None),
    ]


def test_far_steps_of_a_long_search_do_not_bring_all_between():
    deck = deck_of("/?sample=race-packing&step=0", "steps: 500, end")
    assert [len(figure["data"]["frames"]) <= 25 for figure in deck.data["figures"]] == [True] * 3
    assert deck.data["figures"][-1]["data"]["frames"][-1]["kind"] == "end"


def test_a_race_sets_the_links_strategy_against_max_degree(monkeypatch):
    monkeypatch.setattr(figures, "SEEDS", 2)
    deck = deck_of("/compare?sample=payoff-twin&strategy=funnel")
    trees, chart = deck.with_races()["figures"]
    assert [side["title"] for side in trees["data"]["sides"]] == ["Max-degree", "Funnel"]
    assert "Twin" in chart["data"]["bars"]
    assert "funnel" in chart["data"]["verdict"].lower()
    stopped = deck_of("/compare?sample=petersen").with_races(lambda: True)
    assert "stopped" in stopped["figures"][0]["data"]


@pytest.mark.parametrize(
    ("fields", "sides"),
    [
        ("left=twin&right=funnel", [("Twin", ""), ("Funnel", "")]),
        ("baseline=funnel&left=twin&right=twin", [("Funnel", ""), ("Twin", "")]),
        (
            "right=max-degree&right_rules=rule.fold",
            [("Max-degree", ""), ("Max-degree", "without fold")],
        ),
        ("right=best-found", [("Max-degree", ""), ("Best tree found", "")]),
    ],
)
def test_a_race_has_the_two_trees_of_its_link(monkeypatch, fields, sides):
    monkeypatch.setattr(figures, "SEEDS", 1)
    deck = deck_of(f"/compare?sample=petersen&{fields}")
    trees, chart = (figure["data"] for figure in deck.with_races()["figures"])
    assert [(side["title"], side["note"]) for side in trees["sides"]] == sides
    assert all(title.lower() in chart["verdict"].lower() for title, _ in sides)
    assert not deck.warnings


@pytest.mark.parametrize(
    ("link", "warning"),
    [
        ("/?sampel=petersen&step=0", "“sampel” is ignored. Did you mean “sample”?"),
        ("/?trace=0123.mine.json", "cannot open a saved trace"),
        ("/compare?sample=petersen&right=twins", "right, “twins”, cannot be used"),
    ],
)
def test_a_link_that_shows_something_else_gets_a_warning(link, warning):
    (given,) = deck_of(link).warnings
    assert given.startswith("Line 3: ")
    assert warning in given


def test_choices_stay_until_their_answer_and_a_bad_formula_names_its_line():
    lines = ["ask: *Which*?", "- $2^n$", "- [x] b", "/?sample=petersen&step=0", "answer: B."]
    asked = beats(deck_of("say: First.", *lines, "steps: 1", version=2))
    assert [beat.get("question") for beat in asked[:5]] == [None, 1, 1, 1, None]
    assert [asked[1]["plainAsk"], asked[1]["choices"][0]["plain"]] == ["Which?", "2^n"]
    with pytest.raises(LectureError, match=r"Line 4: the formula “x\^” is incomplete"):
        deck_of("A note with $y^$ is no reason to refuse.", "say: $x^$", version=2)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["/?sample=nope"], "Line 3: There is no sample 'nope'"),
        (["/learn?lesson=nope"], "Line 3: there is no lesson “nope”"),
        (["/?mode=choose&level=nope"], "Line 3: There is no level"),
        (["https://example.org/paper.pdf"], "Line 3: a slide takes a link to Explore"),
        (["/?own=0123456789abcdef"], "Line 3: this address only names its graph"),
        (["/?sampel=petersen"], "Line 3: .* Did you mean “sample”"),
        (["steps: 1"], "Line 3: “steps:” needs a link"),
        (["/?sample=petersen", "steps: soon"], "Line 4: “soon” is not like"),
        (["/?sample=petersen", "steps: 1-9999"], "Line 4: “1-9999” is not among the steps 0 to"),
        (["/?sample=petersen", "steps: " + "0," * 1000 + "0"], "at most 1,000 pictures"),
    ],
)
def test_a_bad_link_names_its_line(lines, cause):
    with pytest.raises(LectureError, match=cause):
        deck_of(*lines)


def test_a_link_opens_what_if_and_a_question_keeps_it_until_after_its_answer():
    watched = deck_of("/?sample=race-cut&step=2&show=what-if")
    assert [beat.get("whatIf") for beat in beats(watched)] == [True]
    assert len(watched.data["figures"][0]["data"]["whatIf"]["found"][2]["trials"]) == 112
    assert not deck_of("/?sample=race-cut&step=2").data["figures"][0]["data"]["whatIf"]["found"]

    asked = beats(deck_of("/?sample=petersen&mode=predict&show=what-if"))
    stages = [(beat.get("resolved"), beat.get("whatIf")) for beat in asked]
    assert stages == [(None, None), (True, None), (True, True)]
    with pytest.raises(LectureError, match="What if needs a branching, and step 0 is none"):
        deck_of("/?sample=petersen&step=0&show=what-if")
