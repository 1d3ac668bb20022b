"""The custom strategy of study.csv. Never edit it: the file holds its fingerprint."""

from mislab import View, solve


def best_if_taken(view):
    assert isinstance(view, View)
    return max(view.vertices[:3], key=lambda v: solve(view.graph.subgraph(view.neighbors(v))).size)
