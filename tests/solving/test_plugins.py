import pickle

import cloudpickle
import pytest

from mislab.catalog.settings import STRATEGIES, SettingsError
from mislab.solving import plugins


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
        ("def twin(view): ...", "'twin', but a strategy of that name exists"),
        ("def taken(view): ...", "'taken', but a strategy of that name exists"),
        ("x = 1\ndef broken(:", r"SyntaxError.*line 2"),
        ("x = 1\n\n1 / 0", "line 3: ZeroDivisionError"),
    ],
)
def test_a_bad_plugin_is_refused_with_its_cause(load, source, cause):
    load("def taken(view): ...", "earlier.py")
    with pytest.raises(plugins.PluginError, match=rf"mine\.py.*{cause}"):
        load(source)
    assert plugins.strategy_names() == (*STRATEGIES, "taken")
