"""The two ways in which `steering` lets a search go on."""

from mislab.engine.branching import branch
from mislab.engine.choosing import select
from mislab.engine.search import backtrack, search
from mislab.engine.state import Graph, Search


def resume_at_choice(s: Search) -> None:
    make_choice(s.graphs[s.level])
    search(s)


def resume_after_subtree(s: Search) -> None:
    if backtrack(s):
        search(s)


def make_choice(g: Graph) -> None:
    branch(g, select(g))
