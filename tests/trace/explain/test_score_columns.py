"""The table of `scored` has columns for constraints only if there can be any."""

import networkx as nx
import pytest

import mislab
from mislab.views.player.frames import Frames


@pytest.mark.parametrize(("rules", "columns"), [(["degree-one"], 0), (["packing"], 2)])
def test_constraints_have_columns_only_with_the_packing_rule(rules, columns):
    trace = mislab.solve(nx.gnm_random_graph(14, 45, seed=1), "scored", rules, record=True).trace
    frames = Frames(trace)
    scored = [i for i, step in enumerate(trace.steps) if step.get("reason") == "scored"]
    assert scored
    for index in scored:
        ranking, parts = frames.frame(index)["ranking"], trace.steps[index]["witness"]["parts"]
        assert sum("straints" in heading for heading in ranking["headings"]) == columns
        for row, points in zip(ranking["rows"], parts, strict=False):
            *shown, total = (float(cell.replace("−", "-")) for cell in row)
            assert len(row) == len(ranking["headings"]) == 4 + columns
            assert total == pytest.approx(sum(points) / 1000, abs=0.051)
            assert total == pytest.approx(sum(shown), abs=0.31)
