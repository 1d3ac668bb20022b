"""Tables of people and their items, and the warning when one is read as a list of edges."""

import random
from itertools import combinations

import networkx as nx
import pytest

from mislab import read_graph
from mislab.graphs import cliques, sides
from mislab.graphs.errors import GraphFileError, GraphFileWarning, TooLargeError
from mislab.graphs.limits import Limits

PAIRS = "s1,Art\ns1,Law\ns2,Law\ns2,Maths\ns3,Music\ns3,Music\n"
CLASHES = "Art~Law|Law~Maths|Music"


@pytest.mark.parametrize(
    "text",
    [
        PAIRS,
        "student,exam\n" + PAIRS,
        "Matrikel,Klausur\n" + PAIRS,
        "Summer term\n\nStudent ID;Course Code\n" + PAIRS.replace(",", ";"),
        "student,exam\ns1,Art\ns2,Law\nstudent,exam\ns1,Law\ns2,Maths\ns3,Music\n",
        "exam,student\nArt,s1\nLaw,s1\nLaw,s2\nMaths,s2\nMusic,s3\n",
        "student,term,exam\n" + PAIRS.replace(",", ",2,"),
        "Name,Email,Course\n" + PAIRS.replace(",", ",x@example.org,"),
        "student,exam,mark\n" + PAIRS.replace("\n", ",70\n"),
        PAIRS.replace(",", " "),
        PAIRS.replace(",", " - "),
        PAIRS.replace("s1", "s-1").replace("s2", "s-2").replace("s3", "s-3"),
        "s1: Art, Law\ns2: Law, Maths\ns3: Music\n",
        '[["s1", "Art"], ["s1", "Law"], ["s2", "Law"], ["s2", "Maths"], ["s3", "Music"]]',
    ],
)
def test_memberships_give_the_graph_of_the_items(read, shape, text):
    reading = read(text, layout="memberships")
    assert (shape(reading.graph), reading.warnings) == (CLASHES, ())
    assert shape(read(text, format=reading.format).graph) == CLASHES


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Art Law\nLaw Maths\n\nMusic\n", {}),
        ("Art,Law,Art\nLaw,,Maths\nMusic,,\n", {}),
        ("exam 1,exam 2\nArt,Law\nLaw,Maths\nMusic\n", {}),
        ("student,exam 1,exam 2\ns1,Art,Law\ns2,Law,Maths\ns3,Music\n", {}),
        ("s1: Art, Law\ns2: Law, Maths\ns3: Music\n", {}),
        ("s1,Art,Law\ns2,Law,Maths\ns3,Music\n", {"columns": "2-"}),
        ("Art Law\nLaw Maths\nMusic -1\n", {"no_edge": -1}),
    ],
)
def test_groups_give_the_graph_of_the_items(read, shape, text, options):
    assert shape(read(text, layout="groups", **options).graph) == CLASHES


def test_a_cell_may_list_several_items(read, shape):
    text = 'student,exams\ns1,"Art, Law"\ns2,Law;Maths\ns3,Music\n'
    reading = read(text, layout="memberships")
    assert shape(reading.graph) == CLASHES
    assert 'columns="1,2"' in reading.warnings[0]
    assert "Art, Law" in read(text, layout="memberships", columns="1,2").graph


def test_names_with_dashes_or_like_a_header_stay_items(read, shape):
    assert shape(read("CS-1,CS-2\nCS-3,CS-4\n", layout="groups").graph) == "CS-1~CS-2|CS-3~CS-4"
    assert len(read("Exam 1,Exam 2\nExam 3,Exam 4\n", layout="groups").graph) == 4


def test_one_comma_shows_that_spaces_are_within_names(read, shape):
    text = "Art History\nSet Theory\nSea Law\nSet Theory,Sea Law\n"
    assert shape(read(text, layout="groups").graph) == "Sea Law~Set Theory|Art History"


def test_a_stu_file_holds_groups_unless_told_otherwise(read, shape):
    assert shape(read("1 2 3\n3 4\n", "a.stu").graph) == "1~2|1~3|2~3|3~4"
    assert shape(read("1 2 3\n3 4\n", "a.stu", layout="edges").graph) == "1~2|3~4"


@pytest.mark.parametrize("seed", range(5))
def test_random_enrolments_agree_with_networkx(read, monkeypatch, seed):
    monkeypatch.setattr(cliques, "_PAIRS_AT_ONCE", 7)
    rng = random.Random(seed)
    rows = [(rng.randrange(25), rng.randrange(30)) for _ in range(70)]
    both = nx.Graph((f"s{person}", item) for person, item in rows)
    expected = nx.bipartite.projected_graph(both, {item for _, item in rows})
    reading = read("".join(f"{person} {item}\n" for person, item in rows), layout="memberships")
    assert nx.utils.graphs_equal(reading.graph, expected)
    assert not any("Merged" in note for note in reading.notes)


@pytest.mark.parametrize(
    ("text", "layout", "warning"),
    [
        ("Wer,Was\nAnn,Art\nAnn,Law\n", "memberships", "If it is a header"),
        (PAIRS + "S1,Maths\n", "memberships", "two different people"),
        (PAIRS + "s4,art\n", "memberships", "two different vertices"),
        (PAIRS + "s4,\n", "memberships", "Line 7 was skipped"),
        ("s1,Art,Law\ns2,Law,Art\n", "memberships", "further items"),
        ("Morning,Evening\nArt,Law\nLaw,Maths\n", "groups", "If it is a header"),
        (PAIRS, "groups", "If it names people"),
    ],
)
def test_doubts_are_warned_of(read, text, layout, warning):
    assert warning in " ".join(read(text, layout=layout).warnings)


def test_refusals_name_the_cause(read):
    with pytest.raises(GraphFileError, match="Line 7: no person"):
        read(PAIRS + ",Art\n", layout="memberships")
    with pytest.raises(GraphFileError, match="No row names an item"):
        read("student,exam\n", layout="memberships")
    with pytest.raises(GraphFileError, match="two different columns"):
        read("Art\nLaw\n", layout="memberships")


def test_too_many_clashes_are_refused_before_any_is_made(read, monkeypatch):
    monkeypatch.setattr("mislab.graphs.draft.Draft.add_positions", None)
    with pytest.raises(TooLargeError, match="at least 71,994,000 edges"):
        read("".join(f"s1,e{i}\n" for i in range(12_000)), layout="memberships")
    two = "\n".join(" ".join(f"{side}{i}" for i in range(9000)) for side in "ab")
    with pytest.raises(TooLargeError, match="at least 80,991,000 edges"):
        read(two, layout="groups")


def test_shared_clashes_count_once_towards_the_limit(read):
    text, limits = "a b c d\n" * 5, Limits(vertices=9, edges=6, bytes=999)
    assert len(read(text, layout="groups", limits=limits).edges) == len([*combinations("abcd", 2)])
    with pytest.raises(TooLargeError, match="at least 7 edges"):
        read(text + "a e\n", layout="groups", limits=limits)


@pytest.mark.parametrize(
    "text",
    [
        PAIRS,
        "student,exam\n" + PAIRS,
        "Summer term\n\nsource,target\n" + PAIRS,
        "Pupil,Subject\n" + PAIRS,
        "student,,exam\n" + PAIRS.replace(",", ",,"),
        "exam,student\nArt,s1\nLaw,s1\nLaw,s2\nMaths,s2\nMusic,s3\n",
    ],
)
def test_a_two_sided_table_offers_three_graphs(read, shape, text):
    reading = read(text)
    offer = reading.two_sides
    assert 'layout="memberships"' in reading.warnings[-1]
    assert shape(read(text, **offer.clashes_of_second).graph) == CLASHES
    assert shape(read(text, **offer.clashes_of_first).graph) == "s1~s2|s3"
    both = read(text, **offer.both_sides)
    assert (shape(both.graph), both.warnings) == (shape(reading.graph), ())


def test_a_header_tells_people_from_items_that_are_numbered_alike(read, shape):
    text = "student,exam\n1,2\n1,3\n2,3\n2,4\n"
    assert shape(read(text, **read(text).two_sides.clashes_of_second).graph) == "2~3|3~4"


@pytest.mark.parametrize(
    "text",
    [
        "Ann,Bob\nBob,Cy\n",
        "1 3\n1 4\n2 4\n",
        "a c\na d\nb d\n",
        "from,to\nhub,Ann\nhub,Bob\n",
        "from,to\nAnn,Bob\nCy,Dee\n",
    ],
)
def test_ordinary_graphs_are_not_called_two_sided(read, text):
    assert read(text).two_sides is None


def test_the_example_is_a_timetable():
    with pytest.warns(GraphFileWarning, match='No name in "student" appears in "exam"'):
        assert "s01" in read_graph(sides.EXAMPLE)
    exams = read_graph(sides.EXAMPLE, layout="memberships")
    assert (len(exams), nx.max_weight_clique(nx.complement(exams), None)[1]) == (11, 5)
