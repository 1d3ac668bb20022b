"""What the commands write survives a full disk, a closed pipe and a talkative plug-in."""

import errno
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from mislab.cli.main import main
from mislab.solving import pipeline
from mislab.trace import storage

TALKATIVE = """
import os, sys
print("loading")
def mine(view):
    print("choosing")
    print("past the redirection", file=sys.__stdout__)
    os.write(1, b"as a library in C would\\n")
    return view.default
"""


@pytest.fixture
def petersen(repository):
    return str(repository / "sample_graphs" / "petersen.json")


def test_a_failed_trace_keeps_the_earlier_file_and_the_result(
    petersen, tmp_path, monkeypatch, capsys
):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    trace = tmp_path / "t.json"
    trace.write_text("earlier")
    monkeypatch.setattr(os, "fsync", full)
    assert main(["solve", petersen, "--trace", str(trace)]) == 2
    out, err = capsys.readouterr()
    assert "size: 4 (optimal)" in out
    assert f"Cannot write to {trace}: No space left on device." in err
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


def test_an_unwritable_folder_is_refused_before_the_search(petersen, tmp_path, monkeypatch, capsys):
    def denied(_):
        raise OSError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(Path, "touch", denied)
    monkeypatch.setattr(pipeline, "search", lambda *_, **__: pytest.fail("it searched"))
    assert main(["solve", petersen, "--trace", str(tmp_path / "t.json")]) == 2
    assert f"{tmp_path / 't.json'}: Permission denied" in capsys.readouterr().err


def test_a_closed_pipe_does_not_cost_the_trace(petersen, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "mislab", "solve", petersen, "--trace", tmp_path / "t.json"]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert (done.returncode, "Error" in done.stderr) == (0, False)
    assert storage.load(tmp_path / "t.json").complete


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="this system has no /dev/full")
@pytest.mark.parametrize("line", ["solve {graph} --trace {trace}", "verify {trace}", "--version"])
def test_a_full_disk_under_standard_output_is_named_once(petersen, tmp_path, line):
    trace = tmp_path / "t.json"
    assert main(["solve", petersen, "--trace", str(trace)]) == 0
    words = [word.format(graph=petersen, trace=trace) for word in line.split()]
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "mislab", *words]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr.count("No space")) == (2, 1)
    assert done.stderr.endswith("Cannot write to standard output: No space left on device.\n")


def test_what_a_plugin_prints_stays_out_of_the_json(petersen, tmp_path):
    (tmp_path / "mine.py").write_text(TALKATIVE)
    flags = ["--plugin", tmp_path / "mine.py", "--strategy", "mine", "--json"]
    command = [sys.executable, "-m", "mislab", "solve", petersen, *flags]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert json.loads(done.stdout)["size"] == 4
    for words in ("loading", "choosing", "past the redirection", "as a library in C would"):
        assert words in done.stderr
