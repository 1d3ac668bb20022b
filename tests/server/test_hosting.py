import builtins
import io
import os
import subprocess
import sys

import pytest

from mislab.server import hosting
from mislab.study.backends import workers_for


@pytest.mark.skipif(sys.platform != "linux", reason="quotas are Linux's")
def test_the_count_of_cores_heeds_a_containers_quota(monkeypatch):
    quota, exists, real_open = "/sys/fs/cgroup/cpu.max", os.path.exists, open
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(64)))
    monkeypatch.setattr(os.path, "exists", lambda path: path == quota or exists(path))
    monkeypatch.setattr(
        builtins,
        "open",
        lambda path, *a, **k: (
            io.StringIO("400000 100000") if path == quota else real_open(path, *a, **k)
        ),
    )
    assert (hosting.cores_for_long_work(), workers_for(100, None)) == (3, 4)
    assert workers_for(10**6, 10**9) == 60


@pytest.mark.parametrize(("platform", "shortest"), [("win32", 0.001), ("linux", 0)])
def test_windows_gets_no_switch_interval_that_it_would_spin_on(monkeypatch, platform, shortest):
    chosen = []
    monkeypatch.setattr(sys, "platform", platform)
    monkeypatch.setattr(sys, "setswitchinterval", chosen.append)
    monkeypatch.setattr("gc.set_threshold", lambda _: None)
    hosting.tune_process.__wrapped__()
    assert shortest < chosen[0] < shortest + 0.001


def test_importing_the_app_leaves_the_process_as_it_is():
    code = (
        "import gc, sys; look = lambda: print(sys.getswitchinterval(), gc.get_threshold())\n"
        "look(); import mislab.ui.jobs, mislab.ui.serving; look()\n"
        "from mislab.server import hosting; hosting.tune_process(); look()"
    )
    first, imported, tuned = subprocess.check_output([sys.executable, "-c", code]).splitlines()
    assert first == imported != tuned


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limit")
def test_a_class_fits_within_the_limit_on_open_files():
    code = (
        "import os, resource; from mislab.server import hosting\n"
        "resource.setrlimit(resource.RLIMIT_NOFILE, (256, 1000))\n"
        "hosting.tune_process()\n"
        "print(len([os.open(os.devnull, os.O_RDONLY) for _ in range(900)]))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "900\n"
