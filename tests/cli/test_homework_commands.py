"""`mislab homework` and `mislab mark`, as a lecturer uses them."""

import csv
import io
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from mislab.cli.main import main
from mislab.course import exercises
from mislab.course.homework import key as keys
from mislab.views import homework

SET = ["homework", "site", "--roster", "roster.csv", "--key", "key.json"]
LESSONS = ["--lessons", "twin,twin,clique-cover"]
AWKWARD = ["=1+1", "../up", "</script><b>Zoë", "{{ 7 * 7 }}"]


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    enrol("s01", "s02", "s03")


def enrol(*names):
    Path("roster.csv").write_text("\n".join(["student", *names]), encoding="utf-8")


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def table(path):
    return list(csv.DictReader(io.StringIO(Path(path).read_text(encoding="utf-8-sig"))))


def hand_in(path, place, right=(), saved="2030-01-01T10:00:00.000Z", **changes):
    """The file of the student in this place, with right answers to these questions."""
    student = keys.read(Path("key.json")).students[place]
    answers = {name: student.questions[name]["accepted"]["any"][0] for name in right}
    data = {"format": "mislab-homework-answers", "version": 1, "page": student.page}
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(json.dumps(data | {"saved": saved, "answers": answers} | changes))
    return student


def test_each_student_gets_their_own_graphs_and_the_folder_lists_nobody():
    enrol(*AWKWARD)
    assert main([*SET, *LESSONS]) == 0
    listed, key = table("key-pages.csv"), keys.read(Path("key.json"))
    assert [row["student"] for row in listed] == ["'=1+1", *AWKWARD[1:]]
    pages = [Path("site", row["page"]) for row in listed]
    own = map(Path, ["roster.csv", "key.json", "key-pages.csv", "site/index.html"])
    assert set(files()) == {*pages, *own}
    assert all(re.fullmatch("[0-9a-f]{16}", page.stem) for page in pages)
    for path in Path("site").iterdir():
        text = path.read_text(encoding="utf-8")
        assert [page for page in pages if page.stem in text] == [path] * (path in pages)
        assert key.seed not in text
        assert "<b>Zoë" not in text
    assert "{{ 7 * 7 }}" in pages[3].read_text(encoding="utf-8")
    graphs = [q["shown"]["graph"] for student in key.students for q in student.questions.values()]
    assert len(set(map(json.dumps, graphs))) == 12

    assert main(["homework", "again", *SET[2:5], "again.json", *LESSONS]) == 0
    assert not {row["page"] for row in table("again-pages.csv")} & {page.name for page in pages}


def test_a_page_is_the_same_whatever_the_answers_are():
    enrol("s01")
    assert main([*SET, "--lessons", "independent-set,clique-cover,lp-bound,the-loop,what-if"]) == 0
    key = keys.read(Path("key.json"))
    [student], before = key.students, files()
    for question in student.questions.values():
        assert question["shown"].keys() <= {"kind", "prompt", "graph", "given", "count", "choices"}
        del question["accepted"]
    homework.write(Path("site"), replace(key, seed=""), [student])
    assert files() == before
    page = Path("site", f"{student.page}.html").read_text(encoding="utf-8")
    assert not re.search("judge|verdict|solution", page, re.IGNORECASE)


def test_a_late_student_is_added_and_nobody_loses_their_work(monkeypatch, capsys):
    assert main([*SET, *LESSONS]) == 0
    hand_in("in/a.json", 0, ["twin"])
    before, task = files(), exercises.task
    monkeypatch.setattr(exercises, "task", lambda lesson, seed: task(lesson, seed + 1))
    enrol("s04", "S03", "s02")
    assert main(SET) == 0
    printed = capsys.readouterr()
    assert "Added 1 new student" in printed.out
    assert re.search('No longer in the roster.*"s01"', printed.err)
    changed = {path.name for path, content in files().items() if content != before.get(path)}
    assert changed == {"roster.csv", "key.json", "key-pages.csv", table("key-pages.csv")[0]["page"]}
    assert main(["mark", "key.json", "in", "--out", "marks.csv"]) == 0
    scores = {row["student"]: row["score"] for row in table("marks.csv")}
    assert scores == {"s01": "1", "s02": "0", "s03": "0", "s04": "0"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([*SET[:5], "site/key.json"], "The key holds the answers"),
        (["homework", "new", *SET[2:5], "site/../new/a/key.json"], "The key holds the answers"),
        (["homework", ".", *SET[2:5], "../key.json"], "The roster lists the class"),
        ([*SET, "--lessons", "fold"], "is never replaced"),
        ([*SET[:5], "kye.json"], "set with another key"),
        ([*SET[:5], "roster.csv"], "roster.csv is not a homework key"),
        (["homework", "new", *SET[2:5], "mine.json"], "mine-pages.csv would be overwritten"),
        (["homework", "new", *SET[2:5], "none/key.json"], "a folder that exists"),
        (["homework", "new", *SET[2:5], "k.json", "--lessons", "fodl"], 'no lesson "fodl"'),
        (["homework", "new", *SET[2:5], "k.json", "--lessons", ""], "at least one lesson"),
        (["homework", "roster.csv", *SET[2:3], "mine-pages.csv", *SET[4:]], "is a file"),
        ([*SET[:3], "none.csv", *SET[4:]], "There is no roster at none.csv"),
        (["mark", "key.json", "none"], "There is no file or folder none"),
        (["mark", "none.json", "in"], "There is no key at none.json"),
        (["mark", "in/a.json", "key.json"], "a.json is not a homework key"),
        (["mark", "key.json", "in", "--out", "key.json"], "would be overwritten"),
        (["mark", "key.json", "in", "--out", "in/a.json"], "would be overwritten"),
        (["mark", "key.json", "in", "--out", "roster.csv"], "would be overwritten"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(arguments, message, capsys):
    enrol("s01")
    assert main([*SET, "--lessons", "twin"]) == 0
    hand_in("in/a.json", 0)
    Path("mine-pages.csv").write_text("s09")
    before = files()
    assert main(arguments) == 2
    assert message in capsys.readouterr().err
    assert files() == before
    assert not Path("new").exists()


def test_a_link_does_not_smuggle_the_key_into_the_folder(capsys):
    Path("site").mkdir()
    Path("link").symlink_to("site")
    Path("site/key.json").symlink_to("../key.json")
    for key in ("link/other.json", "site/key.json"):
        assert main([*SET[:5], key]) == 2
        assert "The key holds the answers" in capsys.readouterr().err


def test_an_index_of_ones_own_is_kept():
    Path("site").mkdir()
    Path("site/index.html").write_text("My course")
    assert main([*SET, *LESSONS]) == 0
    assert Path("site/index.html").read_text() == "My course"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version":1', '"version":2', "needs a later mislab"),
        ('"accepted"', '"x"', "is damaged"),
        ('"page":"', '"page":"../', "is damaged"),
        ("]}}}}]}", "", "is cut short"),
    ],
)
def test_a_key_that_cannot_be_read_is_refused_and_kept(old, new, message, capsys):
    assert main([*SET, "--lessons", "twin"]) == 0
    Path("key.json").write_text(Path("key.json").read_text().replace(old, new, 1))
    before = files()
    for command in (SET, ["mark", "key.json", "."]):
        assert main(command) == 2
        assert message in capsys.readouterr().err
    assert files() == before


def test_marking_reports_every_problem_and_goes_on(capsys):
    enrol("=Zoë", "s02", "s03", "s04", "s05", "s06")
    assert main([*SET, *LESSONS]) == 0
    hand_in("in/deep/er/no-suffix", 0, ["twin", "twin-2"], score=99, student="s02")
    hand_in("in/a.json", 1, ["twin", "twin-2"])
    hand_in("in/b.json", 1, ["twin-2"], saved="2030-01-01T10:00:01.000Z")
    hand_in("in/c.json", 1, [], saved="2030-01-01T11:00:00+02:00")
    hand_in("in/cut.json", 2, ["twin"])
    Path("in/cut.json").write_text(Path("in/cut.json").read_text()[:-9])
    student = hand_in("in/odd.json", 3)
    answers = {"twin": 7, "twin-2": student.questions["twin-2"]["accepted"]["any"][0]}
    hand_in("in/odd.json", 3, answers=answers | {"clique-cover": [["B"]]})
    Path("in/odd.json").write_text(Path("in/odd.json").read_text(), encoding="utf-16")
    student = hand_in("in/foreign.json", 4, ["twin"], page="0" * 16)
    Path("in/page.html").write_bytes(Path("site", f"{student.page}.html").read_bytes())
    hand_in("in/later.json", 5, version=2, page="")
    hand_in("in/no-time.json", 5, saved="today", page="")
    junk = {"empty": b"", "nested": b"[" * 99_999, "a.zip": b"PK\x03\x04", ".DS_Store": b"\xff"}
    for name, content in junk.items():
        Path("in", name).write_bytes(content)
    capsys.readouterr()

    arguments = ["mark", "key.json", "in", "in/deep", "gone.json"]
    assert main(arguments) == 0
    printed = capsys.readouterr()
    assert [list(row.values())[:-1] for row in csv.DictReader(io.StringIO(printed.out))] == [
        ["'=Zoë", "2", "3", "1", "1", "", "marked"],
        ["s02", "1", "3", "", "1", "", "repeated"],
        ["s03", "0", "3", "", "", "", "damaged"],
        ["s04", "1", "3", "0", "1", "0", "damaged"],
        ["s05", "0", "3", "", "", "", "damaged"],
        ["s06", "0", "3", "", "", "", "missing"],
    ]
    assert printed.out.startswith("student,score,out_of,twin,twin-2,clique-cover,status,file\n")
    for line in (
        'Repeated: "s02" has 3 files, with different answers.*b.json',
        'Damaged: .*cut.json, from "s03": it is cut short',
        'Damaged: .*odd.json, from "s04": its answer to twin cannot',
        'Damaged: .*page.html, from "s05": it is a web page',
        "Foreign: .*foreign.json",
        "later.json: it needs a later mislab",
        'no-time.json: its "saved" is not a time',
        "empty: it is empty",
        "nested: it is cut short",
        "a.zip: it is a zip archive",
        "gone.json: No such file",
        'Missing: "s06"',
    ):
        assert re.search(line, printed.err), line
    assert "DS_Store" not in printed.err

    for _ in range(2):
        assert main([*arguments, "--out", "in/marks.csv"]) == 0
        assert Path("in/marks.csv").read_bytes() == printed.out.encode("utf-8-sig")
        assert capsys.readouterr().err == printed.err
