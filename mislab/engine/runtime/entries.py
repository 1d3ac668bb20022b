"""The functions that Python calls in compiled form. Each takes a record, and may give a number."""

from collections.abc import Callable
from typing import Any

from mislab.engine.dense.search import search_dense
from mislab.engine.first_pass.changes import lift_to_input
from mislab.engine.first_pass.cliques import cover_in_order, cover_largest_first
from mislab.engine.first_pass.greedy import greedy_cover, greedy_set
from mislab.engine.first_pass.kernel import list_edges, number_components
from mislab.engine.first_pass.lists import load_rows
from mislab.engine.first_pass.peeling import peel
from mislab.engine.first_pass.reducing import reduce_graph
from mislab.engine.first_pass.swapping import swap_around
from mislab.engine.first_pass.sweep import sweep_edges
from mislab.engine.first_pass.weighting import search_with_weights
from mislab.engine.runtime.build import load
from mislab.engine.runtime.resuming import resume_after_subtree, resume_at_choice
from mislab.engine.runtime.standing import bound_so_far, size_so_far, solution_so_far
from mislab.engine.search import search

ENTRIES: tuple[Callable[[Any], Any], ...] = (
    load,
    search,
    resume_at_choice,
    resume_after_subtree,
    search_dense,
    size_so_far,
    bound_so_far,
    solution_so_far,
    *(load_rows, reduce_graph, number_components, list_edges, lift_to_input),
    *(sweep_edges, greedy_set, greedy_cover, peel, swap_around),
    *(cover_largest_first, cover_in_order, search_with_weights),
)
