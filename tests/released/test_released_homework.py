"""A key of version 1, and two answer files that a browser saved from its pages.

s01 answered all questions rightly. s02 left one out, and got only the last right. Never write the
files in homework/ again.
"""

import csv
import io
import shutil
import subprocess
import sys
from pathlib import Path

from mislab.cli.main import main
from mislab.course.homework import key as keys

HERE = Path(__file__).parent / "homework"


def test_released_homework_is_marked_without_the_generators_or_the_solver():
    program = (
        "import sys; from mislab.cli.main import main\n"
        "sys.modules['mislab.course.exercises'] = sys.modules['mislab.solving.what_if'] = None\n"
        "sys.exit(main())"
    )
    command = [sys.executable, "-c", program, "mark", HERE / "key.json", HERE / "answers"]
    rows = csv.reader(io.StringIO(subprocess.check_output(command, text=True)))
    assert [",".join(row[:-1]) for row in rows] == [
        "student,score,out_of,independent-set,components,clique-cover,lp-bound,the-loop,twin,"
        "what-if,status",
        "s01,7,7,1,1,1,1,1,1,1,marked",
        "s02,1,7,0,,0,0,0,0,1,marked",
        "s03,0,7,,,,,,,,missing",
    ]


def test_a_released_key_takes_a_late_student(tmp_path):
    key, roster = Path(shutil.copy(HERE / "key.json", tmp_path)), tmp_path / "roster.csv"
    roster.write_text("s01\ns04\n")
    assert main(["homework", str(tmp_path / "out"), f"--roster={roster}", f"--key={key}"]) == 0
    *earlier, late = keys.read(key).students
    assert (earlier, late.name) == (keys.read(HERE / "key.json").students, "s04")
    assert (tmp_path / "out" / f"{earlier[0].page}.html").exists()
