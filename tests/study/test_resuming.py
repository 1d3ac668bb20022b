"""A study's file survives another version of mislab, a spreadsheet, and Excel's lock."""

import csv
import errno
import io
import re
from pathlib import Path

import networkx as nx
import pytest

import mislab
from mislab.study import table
from mislab.study.api import StudyError, read_runs
from mislab.study.runs import search_edition
from mislab.study.sources import Collection
from mislab.version import VERSION

#: What mislab 1.0.0 wrote for GRAPHS and STRATEGIES with one seed. Never edit it.
RELEASED = Path(__file__).with_name("written-by-1.0.0.csv").read_bytes()
SMALL = {"circulant": nx.circulant_graph(31, [1, 5, 12]), "paley": nx.Graph(nx.paley_graph(29))}
GRAPHS = {**SMALL, "ladder": nx.circular_ladder_graph(501)}
STRATEGIES = ["max-degree", "edge-cut", "packing"]
EXACT = ["graph", "strategy", "seed", "size", "branches", "targeted_branches", "graph_digest"]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "runs.csv"


def compare(out, graphs=SMALL, seeds=1, after_each=lambda done: None):
    """Returns the table, and how many of its runs were made just now."""
    made = []

    def progress(done, _):
        made.append(done)
        after_each(done)

    runs = mislab.compare(graphs, STRATEGIES, seeds=seeds, jobs=1, out=out, progress=progress)
    return runs, len(made)


def test_a_released_study_resumes_since_its_searches_are_the_same(out):
    out.write_bytes(RELEASED)
    resumed, made = compare(out, seeds=2)
    assert made == 6
    assert out.read_bytes().startswith(RELEASED)
    assert set(read_runs(out)["mislab_version"]) == {"1.0.0", VERSION}
    assert resumed[EXACT].equals(compare(None, seeds=2)[0][EXACT])


def test_only_runs_whose_search_may_have_changed_are_made_again(out):
    out.write_bytes(RELEASED)
    with pytest.warns(UserWarning, match="more than 1,000 vertices has changed since 3 of"):
        assert compare(out, GRAPHS)[1] == 3
    assert list(read_runs(out.with_name("runs.outdated.csv"))["graph"]) == ["ladder"] * 3
    assert (len(read_runs(out)), compare(out, GRAPHS)[1]) == (9, 0)


def test_versions_share_an_edition_until_the_search_changes(monkeypatch):
    monkeypatch.setattr("mislab.study.runs.VERSION", "1.10.0")
    monkeypatch.setattr("mislab.study.runs._LARGE_SEARCHES_CHANGED", ("1.0.0", "1.9.0"))
    versions = ["1.0.0", "1.8.2", "1.9.0", "1.10.0", "2.0.0", "not installed"]
    editions = ["1.0.0", "1.0.0", "1.9.0", "1.9.0", "2.0.0", "not installed"]
    assert [search_edition(version, 1001) for version in versions] == editions
    assert len({search_edition(version, 1000) for version in versions}) == 1


def saved(
    data, separator=",", point=".", flags=("TRUE", "FALSE"), encoding="utf-8-sig", pad=0, **dialect
):
    """The study as a spreadsheet with these habits writes it."""
    words = dict(zip(("True", "False"), flags, strict=True))

    def cell(text):
        if re.fullmatch(r"0\.00\d+", text):
            text = f"{float(text):.6E}"
        return text.replace(".", point) if re.fullmatch(r"\d+\.[\dE-]+", text) else text

    rows = csv.reader(io.StringIO(data.decode()))
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **dialect).writerows(
        [*(words.get(each, cell(each)) for each in row), *[""] * pad] for row in rows
    )
    return text.getvalue().encode(encoding)


def in_one_column(data):
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows([line] for line in data.decode().splitlines())
    return text.getvalue().encode()


HABITS = {
    "German": lambda data: saved(data, ";", ",", ("WAHR", "FALSCH"), "cp1252"),
    "French, padded": lambda data: saved(data, ";", ",", ("VRAI", "FAUX"), pad=2) + b";;;\r\n",
    "Turkish": lambda data: saved(data, ";", ",", ("DOĞRU", "YANLIŞ")),
    "all quoted": lambda data: saved(data, quoting=csv.QUOTE_ALL),
    "quoted decimal commas": lambda data: saved(data, point=","),
    "Unicode text": lambda data: saved(data, "\t", ",", ("ИСТИНА", "ЛОЖЬ"), "utf-16"),
    "Macintosh": lambda data: saved(data, lineterminator="\r"),
    "with a hint": lambda data: b"sep=;\r\n" + saved(data, ";", encoding="utf-8"),
    "in one column": in_one_column,
}


@pytest.mark.parametrize("habit", HABITS)
def test_a_study_that_a_spreadsheet_saved_opens_resumes_and_is_no_graph(out, habit):
    odd = RELEASED.replace(b"ladder", '"Köln; a,""b"""'.encode())
    out.write_bytes(HABITS[habit](odd))
    assert table.read_study(out.read_bytes(), "a") == table.read_study(odd, "a")
    folder = Collection()
    folder.add(out.parent)
    assert (folder.instances, folder.warnings) == ([], [])
    assert compare(out)[1] == 0
    assert out.read_bytes() == odd


def test_what_resuming_would_lose_is_refused_with_its_true_cause(out):
    noted = saved(RELEASED, ";", pad=1).replace(b"study-1;", b"study-1;slow", 1)
    for data, cause in ((noted, "added columns"), (b"PK\x03\x04\x14\x00", "is a workbook")):
        out.write_bytes(data)
        with pytest.raises(StudyError, match=cause):
            compare(out)
        assert out.read_bytes() == data
    assert len(table.read_study(noted, "a")) == 9


@pytest.fixture
def excel(out, monkeypatch):
    """While `excel["open"]`, the file can be read but not written, as on Windows."""
    state, real_open = {"open": False}, Path.open

    def open_unless_locked(path, mode="r", *args, **options):
        if state["open"] and path == out and mode != "rb":
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, mode, *args, **options)

    monkeypatch.setattr(Path, "open", open_unless_locked)
    return state


def test_a_look_at_the_file_in_excel_does_not_end_the_study(out, excel):
    with pytest.warns(UserWarning, match="Excel has it open") as caught:
        runs, _ = compare(out, after_each=lambda done: excel.update(open=2 <= done < 5))
    assert len(caught) == 1
    assert read_runs(out).equals(runs)
    assert list(out.parent.iterdir()) == [out]


def test_runs_that_excel_kept_out_are_moved_over_by_the_next_start(out, excel):
    with pytest.warns(UserWarning, match=r"runs\.waiting\.csv"):
        runs, _ = compare(out, after_each=lambda done: excel.update(open=done >= 2))
    with pytest.raises(StudyError, match=r"runs\.csv: Permission denied.*Excel"):
        compare(out)
    excel["open"] = False
    assert compare(out)[1] == 0
    assert read_runs(out).equals(runs)
    assert list(out.parent.iterdir()) == [out]
