import csv
import io

import pytest

from mislab.study import table
from mislab.study.errors import DisagreementError, StudyError
from mislab.study.runs import Agreement

#: A file as version 1 wrote it. It must open for ever, so never edit it.
VERSION_1 = b"""\
graph,class,vertices,edges,strategy,seed,size,optimal,upper_bound,branches,targeted_branches,\
seconds,time_limit,rules,bounds,parameters,complement,graph_digest,strategy_digest,\
mislab_version,format
'=a.gr,PACE,20,41,twin,,8,True,8,12,3,0.0021,60.0,all,all,k=2,False,h01,,0.1.0,mislab-study-1
"b, c",PACE,90,400,mine,3,30,False,35,900,900,60.01,60.0,all,all,,True,h02,h03,0.1.0,mislab-study-1
"""
NAMES = ["=1+1", "+a", "-x", "@a", "'=1", "''", "'a", " =1", "NA", "007", 'a,"b"', "é<b>\u2028", ""]


def encode(runs):
    return (table.HEADER + table.to_lines(runs)).encode()


def test_version_1_opens():
    first, second = table.from_csv(VERSION_1, "old.csv")
    assert (first.key, first.branches, first.optimal) == (("=a.gr", "twin", None), 12, True)
    assert (second.key, second.upper_bound, second.optimal) == (("b, c", "mine", 3), 35, False)


def test_names_are_no_formulas_and_read_back_as_typed(make_run):
    runs = [make_run(name, name, group=name) for name in NAMES]
    data = encode(runs)
    assert table.from_csv(data, "runs.csv") == runs
    cells = [cell for row in csv.reader(io.StringIO(data.decode())) for cell in row]
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_a_cut_at_any_byte_loses_only_the_unfinished_row(make_run):
    runs = [make_run("é, a", seed=seed, branches=1234) for seed in range(2)]
    data = encode(runs)
    for length in range(len(data) + 1):
        whole = data[:length].count(table.FORMAT.encode())
        assert table.from_csv(data[:length], "runs.csv") == runs[:whole]


def test_a_file_saved_again_by_a_spreadsheet_opens():
    saved = b"\xef\xbb\xbf" + VERSION_1.replace(b"\n", b"\r\n").replace(b"True", b"TRUE")
    assert table.from_csv(saved, "a") == table.from_csv(VERSION_1, "a")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"source,target\n1,2\n", "not a study CSV"),
        (b"\x00\xff\xfe", "not a study CSV"),
        (VERSION_1.replace(b",12,", b",many,"), "line 2: 'many' is no value for branches"),
        (VERSION_1.replace(b"0.0021", b"nan"), "no value for seconds"),
        (VERSION_1.replace(b",PACE,90", b",90"), "line 3: it has 20 cells"),
        (VERSION_1.replace(b"study-1", b"study-2"), "its format is 'mislab-study-2'"),
    ],
)
def test_damage_is_named(data, words):
    with pytest.raises(StudyError, match=words):
        table.from_csv(data, "runs.csv")


def test_joined_files_are_refused(make_run):
    with pytest.raises(StudyError, match="twice"):
        table.check_one_study([make_run(), make_run()], "a")
    with pytest.raises(StudyError, match="differ in graph_digest of g"):
        table.check_one_study([make_run(), make_run(seed=1, graph_digest="h1")], "a")


def test_disagreement_on_an_optimum_is_loud(make_run):
    stopped = make_run(strategy="twin", optimal=False, size=3, upper_bound=6)
    Agreement([make_run(), stopped, make_run("other", size=7, upper_bound=7)])
    for wrong in (
        {"size": 3, "upper_bound": 3},
        {"size": 5, "upper_bound": 6, "optimal": False},
        {"size": 2, "upper_bound": 3, "optimal": False},
    ):
        with pytest.raises(DisagreementError, match="funnel"):
            Agreement([make_run(), stopped, make_run(strategy="funnel", **wrong)])
