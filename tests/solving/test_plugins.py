import pickle
import threading

import cloudpickle
import pytest

from mislab.catalog.settings import STRATEGIES, Settings, SettingsError
from mislab.solving import plugins
from mislab.study.fingerprint import fingerprint


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.setattr(plugins, "_loaded", {})

    def load(source, name="mine.py"):
        (tmp_path / name).write_text(source, encoding="utf-8")
        return plugins.load(tmp_path / name)

    return load


def test_public_functions_of_one_argument_become_strategies(load):
    source = (
        "from os.path import basename\n"
        "def _helper(view): return view[-1]\n"
        "def score(view, v): return v\n"
        "def last(view): return _helper(view)\n"
        "first = lambda view: view[0]\n"
    )
    assert load(source) == ["last", "first"]
    assert plugins.strategy_names() == (*STRATEGIES, "last", "first")
    assert plugins.resolve("first").__name__ == "first"
    assert plugins.resolve("twin") == "twin"
    assert pickle.loads(cloudpickle.dumps(plugins.resolve("last")))([1, 2]) == 2
    with pytest.raises(SettingsError, match=r"Unknown strategy 'score'.*last"):
        plugins.resolve("score")


def test_all_chooses_among_them(load):
    assert load("__all__ = ['b']\ndef a(x): ...\ndef b(view): ...") == ["b"]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("x = 1", "holds no strategy"),
        ("__all__ = 1\ndef a(view): ...", "__all__ must be a list"),
        ("def twin(view): ...", "'twin', but a strategy of that name exists"),
        ("def taken(view): ...", "'taken', but a strategy of that name exists"),
        ("x = 1\ndef broken(:", r"SyntaxError.*line 2"),
        ("x = 1\n\n1 / 0", "line 3: ZeroDivisionError"),
    ],
)
def test_a_bad_plugin_is_refused_with_its_cause(load, tmp_path, source, cause):
    load("def taken(view): ...", "earlier.py")
    with pytest.raises(plugins.PluginError, match=rf"mine\.py.*{cause}"):
        load(source)
    assert plugins.strategy_names() == (*STRATEGIES, "taken")

    load("def mine(view): ...")
    before = plugins.strategies()
    (tmp_path / "mine.py").write_text(source)
    with pytest.raises(plugins.PluginError, match=rf"mine\.py.*{cause}"):
        plugins.reload()
    assert plugins.strategies() == before


def test_a_reload_follows_edits_and_leaves_unchanged_files_alone(load, tmp_path):
    load("K = 1\ndef edited(view): return K\ndef renamed(view): ...\ndef removed(view): ...")
    load("def untouched(view): ...", "other.py")
    before = plugins.strategies()
    assert plugins.reload() == []
    assert plugins.strategies() == before

    (tmp_path / "mine.py").write_text("K = 2\ndef edited(view): return K\ndef new(view): ...")
    assert plugins.reload() == [tmp_path / "mine.py"]
    assert plugins.strategy_names() == (*STRATEGIES, "edited", "new", "untouched")
    assert plugins.resolve("untouched") is before["untouched"]
    old, new = before["edited"], plugins.resolve("edited")
    assert (old(None), new(None)) == (1, 2)  # A search that is under way keeps its function.
    assert Settings.of(old) != Settings.of(new)
    assert fingerprint(old) != fingerprint(new)


def test_files_are_reloaded_together_or_not_at_all(load, tmp_path):
    load("def a(view): ...", "first.py")
    load("def b(view): ...\ndef moved(view): return 1", "second.py")
    before = plugins.strategies()
    (tmp_path / "first.py").write_text("def a(view): ...\ndef moved(view): return 2")
    (tmp_path / "second.py").unlink()
    with pytest.raises(plugins.PluginError, match=r"Cannot read the plug-in .*second\.py"):
        plugins.reload()
    assert plugins.strategies() == before
    (tmp_path / "second.py").write_text("def b(view): ...")
    plugins.reload()
    assert plugins.resolve("moved")(None) == 2


def test_a_reload_reads_the_same_file_from_another_folder(load, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text("def old(view): ...")
    plugins.load("mine.py")
    (tmp_path / "mine.py").write_text("def new(view): ...")
    monkeypatch.chdir(tmp_path.parent)
    plugins.reload()
    assert list(plugins.strategies()) == ["new"]


def test_a_slow_reload_holds_up_no_other_visitor(load, tmp_path, monkeypatch):
    gate = threading.Barrier(2, timeout=30)
    monkeypatch.setattr(plugins, "gate", gate, raising=False)
    monkeypatch.setattr(plugins, "_LOCK_SECONDS", 0)
    load("def old(view): ...")
    slow = "from mislab.solving.plugins import gate\ngate.wait()\ngate.wait()\ndef new(view): ..."
    (tmp_path / "mine.py").write_text(slow)
    (thread := threading.Thread(target=plugins.reload)).start()
    gate.wait()
    assert list(plugins.strategies()) == ["old"]
    with pytest.raises(plugins.PluginError, match="An earlier reload is still running"):
        plugins.reload()
    gate.wait()
    thread.join()
    assert list(plugins.strategies()) == ["new"]
