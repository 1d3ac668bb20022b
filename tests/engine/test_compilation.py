"""What happens before the compiled engine is there, and when its cache is damaged."""

import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest

import mislab
from mislab import solver
from mislab.compiler import cache, machine_code
from mislab.engine.runtime import compilation, compiling
from mislab.server.batch import Runner
from mislab.solving import control
from mislab.study.design import Design
from mislab.study.instances import Instance

POSIX = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no signals")


@pytest.fixture
def not_compiled(monkeypatch):
    """The compiler seems not to have run. The list gets an entry when a search waits for it."""
    compilation.ensure_ready()
    waits = []
    monkeypatch.setattr(compilation, "is_ready", lambda: False)
    monkeypatch.setattr(compilation, "wait", lambda go_on: waits.append(1) or go_on())
    return waits


def test_a_short_search_does_not_wait_for_the_compiler(not_compiled):
    result = mislab.solve(nx.petersen_graph())
    assert (result.size, result.compiled, not_compiled) == (4, False, [])


def test_many_short_searches_start_the_compiler(not_compiled, monkeypatch):
    starts = []
    monkeypatch.setattr(compilation, "start_in_background", lambda: starts.append(1))
    for spent, expected in ((0, []), (control.UNCOMPILED_SECONDS, [1])):
        monkeypatch.setattr(control, "_uncompiled_seconds", spent)
        mislab.solve(nx.petersen_graph())
        assert starts == expected


def test_a_long_search_moves_to_the_compiled_engine_and_repeats_no_step(not_compiled, monkeypatch):
    graph = nx.random_regular_graph(5, 60, seed=1)
    expected = solver.run(graph, solver.Settings.of(), engine="compiled", record=True)
    store, stored = [], []

    def lose_patience(_):
        stored.append(len(store))
        if len(store) > 20:
            monkeypatch.setattr("mislab.solving.control.Supervisor.seconds", lambda _: 100)

    settings = solver.Settings.of()
    result = solver.run(graph, settings, record=True, store=store, progress=lose_patience)
    assert result.compiled
    assert any(20 < count < len(store) - 1 for count in stored)
    assert store == expected.trace.steps


def test_cancelling_while_the_compiler_works_gives_a_valid_set(not_compiled, monkeypatch):
    monkeypatch.setattr(control, "UNCOMPILED_VERTICES", 0)
    graph = nx.random_regular_graph(5, 60, seed=1)
    result = mislab.solve(graph, cancel=lambda: True)
    assert (result.optimal, result.compiled) == (False, False)
    assert nx.is_dominating_set(graph, result.independent_set)


def test_importing_and_solving_do_not_load_streamlit():
    program = (
        "import sys, mislab, networkx\n"
        "print(mislab.solve(networkx.cycle_graph(7)).size, 'streamlit' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "3 False\n"


def test_the_cache_is_keyed_on_every_source_and_on_the_processor(monkeypatch, tmp_path):
    monkeypatch.setattr(cache, "COMPILER", tmp_path / "compiler")
    names = ("compiler/values.py", "engine/bounds/b.py", "tables.py", "unrelated.py")
    files = [tmp_path / name for name in names]
    for file in files:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text("old")

    def key():
        return cache._key.__wrapped__((tmp_path / "engine", tmp_path / "tables.py"))

    keys = [key()]
    for file in files:
        file.write_text("new")
        keys.append(key())
    assert keys.pop() == keys[-1]
    files[1].rename(files[1].with_name("c.py"))
    keys.append(key())
    monkeypatch.setattr(machine_code, "processor", lambda: ("another",))
    assert len({*keys, key()}) == 6


def test_the_key_covers_every_module_that_the_compiled_code_imports():
    program = (
        "import sys, mislab.engine.runtime.entries, mislab.compiler.program\n"
        "for name, module in sys.modules.items():\n"
        "    if name.startswith('mislab.'): print(module.__file__)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
    covered = (cache.COMPILER, *compilation.SOURCES)
    missed = [file for file in map(Path, loaded) if not any(map(file.is_relative_to, covered))]
    assert missed == [compilation.PACKAGE / "trace" / "__init__.py"]  # It holds no code.


@pytest.fixture
def new_process(monkeypatch, tmp_path):
    """Forgets the engine, as a new process would. The list gets an entry for each compile."""
    compilation.ensure_ready()
    code, compiles = compilation._code, []
    monkeypatch.setenv("MISLAB_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(machine_code, "build", lambda _: compiles.append(1) or code)

    def compile_here(_):
        compilation.use(compiling.tried_code())

    monkeypatch.setattr(
        compilation, "_compiling_thread", lambda: SimpleNamespace(join=compile_here)
    )

    def new_process():
        monkeypatch.setattr(compilation, "_code", None)
        monkeypatch.setattr(compilation, "_entries", {})
        was_ready = compilation.is_ready()
        result = solver.run(nx.petersen_graph(), solver.Settings.of(), engine="compiled")
        assert (result.size, result.compiled) == (4, True)
        return was_ready, len(compiles)

    return new_process


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[: len(data) // 2],
        lambda data: b"",
        lambda data: data[:32],
        lambda data: data[:5000] + bytes([data[5000] ^ 1]) + data[5001:],
        lambda data: bytes(len(data)),
    ],
    ids=["truncated", "empty", "digest alone", "one bit", "zeros"],
)
def test_a_damaged_cache_heals(new_process, damage):
    assert [new_process(), new_process()] == [(False, 1), (True, 1)]
    compilation.cache_path().write_bytes(damage(compilation.cache_path().read_bytes()))
    assert [new_process(), new_process()] == [(False, 2), (True, 2)]


@pytest.mark.parametrize("blocked", ["folder", "file"])
def test_a_cache_that_cannot_be_written_only_costs_a_compile(new_process, blocked):
    if blocked == "folder":
        compilation.cache_path().parent.write_text("a file in its place")
    else:
        compilation.cache_path().mkdir(parents=True)
    assert [new_process(), new_process()] == [(False, 1), (False, 2)]


def test_a_cache_is_used_without_writing_to_it(new_process, monkeypatch):
    new_process()
    for writer in ("turn", "write"):
        monkeypatch.delattr(cache, writer)
    assert new_process() == (True, 1)


def test_the_compiling_process_hands_its_code_over(monkeypatch):
    compilation.ensure_ready()
    code = compilation._code
    monkeypatch.setattr(compilation, "_code", None)
    monkeypatch.setattr(cache, "read", lambda _: None)
    compilation._compile_elsewhere()
    assert compilation._code == code


def test_code_that_fails_its_trial_is_not_cached(new_process, monkeypatch):
    load = machine_code.load
    monkeypatch.setattr(compilation, "_entries", {})
    monkeypatch.setattr(compilation, "_code", None)
    monkeypatch.setattr(machine_code, "load", lambda *a: load(*a) | {"search": lambda *_: 0})
    with pytest.raises(RuntimeError, match="does not make the same search"):
        compiling.tried_code()
    assert not compilation.cache_path().exists()


@pytest.fixture
def compiler_that(monkeypatch, tmp_path):
    """Puts a program in the compiler's place. Returns a function that counts its starts."""
    compilation.ensure_ready()
    compilation._compiling_thread().join()  # No real compiler may hand its code over meanwhile.
    starts = tmp_path / "starts"
    monkeypatch.setenv("MISLAB_CACHE_DIR", str(tmp_path / "cache"))
    fresh = {"_code": None, "_entries": {}, "_background": None, "_has_failed": False}
    for name, value in fresh.items():
        monkeypatch.setattr(compilation, name, value)
    monkeypatch.setattr(machine_code, "build", lambda _: pytest.fail("it compiled here"))

    def compiler_that(does):
        program = f"import os, sys; print(file=open({str(starts)!r}, 'a'), flush=True); {does}"
        monkeypatch.setattr(compilation, "_COMMAND", (sys.executable, "-c", program))
        return lambda: len(starts.read_text())

    return compiler_that


@pytest.mark.parametrize(
    ("does", "cause"),
    [
        ("sys.exit('MemoryError: no room')", "the compiler failed (MemoryError: no room)"),
        ("os._exit(7)", "the compiler failed (exit status 7)"),
        pytest.param("os.kill(os.getpid(), 9)", "the compiler failed (Killed", marks=POSIX),
    ],
)
def test_a_failed_compile_is_named_once_and_not_repeated(compiler_that, caplog, does, cause):
    starts = compiler_that(does)
    for _ in range(2):
        result = solver.run(nx.petersen_graph(), solver.Settings.of(), engine="compiled")
        compilation.start_in_background()
        assert (result.size, result.optimal, result.compiled) == (4, True, False)
    assert (starts(), len(caplog.messages)) == (1, 1)
    assert cause in caplog.text


def test_a_page_says_that_its_runs_have_no_times_once_the_compiler_fails(compiler_that):
    compiler_that("sys.exit(1)")
    context = SimpleNamespace(cancelled=lambda: False, report=lambda _: None)
    tasks = Design.of(["twin"]).tasks([Instance.of(nx.petersen_graph(), "g")])
    batch = Runner(context, reuse=False).run(tasks)
    assert [(run.size, run.seconds) for run in batch.runs] == [(4, None)]
    assert "counted but not timed" in batch.caveats[0]


def test_a_compiler_that_cannot_start_is_named(compiler_that, monkeypatch, tmp_path, caplog):
    monkeypatch.setattr(compilation, "_COMMAND", [tmp_path / "no-python"])
    assert (compilation.ensure_ready(), compilation.is_available()) == ({}, False)
    assert "the compiler cannot be started" in caplog.text


@POSIX
def test_ctrl_c_does_not_count_as_a_failure_of_the_compiler(compiler_that, caplog):
    starts = compiler_that("raise KeyboardInterrupt")
    for _ in range(2):
        compilation._compile_elsewhere()
    assert (starts(), compilation.is_available(), caplog.messages) == (2, True, [])


#: prctl(PR_SET_MDWE, PR_MDWE_REFUSE_EXEC_GAIN), which is systemd's MemoryDenyWriteExecute.
FORBID = """
import ctypes, sys
if sys.platform != "linux" or ctypes.CDLL(None).prctl(65, *map(ctypes.c_ulong, (1, 0, 0, 0))):
    sys.exit(77)
"""
SOLVE_TWICE = """
import mislab, networkx
from mislab import solver
for _ in range(2):
    result = solver.run(networkx.petersen_graph(), solver.Settings.of(), engine="compiled")
    print(result.size, result.compiled)
"""


@pytest.mark.parametrize(
    ("first", "cause"),
    [
        (FORBID, "forbids executable memory"),
        ("import os; os.environ['MISLAB_COMPILE'] = '0'", "MISLAB_COMPILE is 0"),
    ],
    ids=["forbidden", "switched off"],
)
def test_cached_code_that_may_not_run_is_left_alone(first, cause):
    compilation.ensure_ready()
    command = [sys.executable, "-c", first + SOLVE_TWICE]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode == 77:
        pytest.skip("only Linux 6.3 and later can forbid a process executable memory")
    assert (done.returncode, done.stdout) == (0, "4 False\n" * 2)
    assert done.stderr.count("runs uncompiled") == done.stderr.count(cause) == 1
