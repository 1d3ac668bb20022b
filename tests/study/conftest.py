import pytest

from mislab.study.runs import Run


@pytest.fixture
def make_run():
    """Build a row from the few fields that a test is about."""

    def make(graph="g", strategy="max-degree", seed=None, **fields):
        plain = {
            "group": "graphs",
            "vertices": 9,
            "edges": 12,
            "size": 4,
            "optimal": True,
            "upper_bound": 4,
            "branches": 10,
            "targeted_branches": 0,
            "seconds": 1.0,
            "time_limit": 10.0,
            "rules": "all",
            "bounds": "all",
            "parameters": "",
            "complement": False,
            "graph_digest": "h0",
            "strategy_digest": "",
            "mislab_version": "1",
        }
        return Run(graph=graph, strategy=strategy, seed=seed, **{**plain, **fields})

    return make
