from collections import Counter
from itertools import islice

import pytest

from scripts.fuzz_readers import cases, outcome

pytestmark = pytest.mark.slow


def test_damaged_files_give_a_graph_or_a_refusal():
    outcomes = Counter(outcome(*case) for case in islice(cases(seed=0), 3000))
    assert outcomes["refused"] > 300
    assert {"dimacs", "metis", "gml", "graphml", "json", "dot", "pajek", "mtx"} <= set(outcomes)
    assert {"lad", "lists", "tgf", "mermaid", "pattern", "list of graphs"} <= set(outcomes)
    assert {"memberships", "groups", "named-edges"} <= set(outcomes)
