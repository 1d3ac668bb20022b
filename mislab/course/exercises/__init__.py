"""Each lesson's exercise, as plain data that the browser can ask and check with no server.

An exercise is a function from a source of randomness to a task. It gives up on a graph that would
make a poor one, and `task` draws until one is fit. The judges here do not use `trace.verify`,
which the tests hold them against.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from random import Random

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.course.exercises import bounds, rules, search, strategies
from mislab.course.exercises.small_graphs import UnfitError
from mislab.course.exercises.task import Json, Task
from mislab.course.lessons.path import LESSONS
from mislab.graphs import drawing
from mislab.graphs.samples import samples
from mislab.solving import pipeline
from mislab.solving.control import Control
from mislab.solving.methods import Standard
from mislab.solving.result import Result

_FIRST = "independent-set"
#: By the lesson's slug.
EXERCISES: dict[str, Callable[[Random], Task]] = {
    "independent-set": search.build_a_set,
    "branching": search.branching,
    "degree-one": search.degree_one,
    "components": search.components,
    "clique-cover": bounds.clique_cover,
    "the-loop": search.the_loop,
    "lp-bound": bounds.lp_bound,
    "cycle-cover": bounds.cycle_cover,
    "domination": rules.domination,
    "fold": rules.fold,
    "twin": rules.twin,
    "funnel": rules.funnel,
    "desk": rules.desk,
    "unconfined": rules.unconfined,
    "lp": rules.crown,
    "mirrors": rules.mirrors,
    "packing": rules.packing,
    "max-degree": strategies.max_degree,
    "min-degree": strategies.min_degree,
    "random": strategies.lucky_draw,
    "articulation": strategies.articulation,
    "edge-cut": strategies.edge_cut,
    "nested-dissection": strategies.nested_dissection,
    "almost-twin": strategies.almost_twin,
    "almost-funnel": strategies.almost_funnel,
    "almost-unconfined": strategies.almost_unconfined,
    "almost-packing": strategies.almost_packing,
    "combined": strategies.combined,
    "large-networks": search.kernel,
    "clique-conflicts": bounds.clique_conflicts,
    "scored": strategies.scored,
}


@lru_cache(maxsize=256)
def task(slug: str, seed: int) -> Task:
    """The task that this seed gives. The right choice, where there are choices, is drawn first."""
    random = Random(f"{slug} {seed}")
    luck = random.randrange(12)
    while True:
        with suppress(UnfitError):
            found = EXERCISES[slug](random)
            verdicts = list(found.verdicts.values())
            if found.kind != "choice" or verdicts[luck % len(verdicts)].right:
                return found


def data(slug: str, seeds: Iterable[int] = range(12)) -> Json:
    """What `Exercise` in web/learn/exercise.mjs needs for a lesson."""
    tasks = [{"seed": seed, **_task_data(slug, seed)} for seed in seeds]
    # The first lesson's exercise stands beside its definition already.
    reminder = "" if slug == _FIRST else LESSONS[slug].definition
    return {"slug": slug, "tasks": tasks, "reminder": reminder}


def _task_data(slug: str, seed: int) -> Json:
    if (slug, seed) != (_FIRST, 0):
        return task(slug, seed).data()
    exams = samples()["exams"]
    prompt = (
        "Each vertex is an exam. An edge joins two exams that share a student, so they cannot be "
        "at the same time. Click as many exams as possible that can all be at the same time."
    )
    result = pipeline.search(exams.graph, Standard(Settings.of()), Control(engine="python"))
    return {**_set_task(exams.graph, exams.positions, result), "prompt": prompt}


def build_data(graph: nx.Graph, positions: drawing.Positions | None, result: Result | None) -> Json:
    """What `Exercise` needs for building a set on any graph, with what the solver knows so far."""
    return {"slug": None, "tasks": [{"seed": 0, **_set_task(graph, positions, result)}]}


def _set_task(graph: nx.Graph, positions: drawing.Positions | None, result: Result | None) -> Json:
    index = {v: number for number, v in enumerate(graph)}
    return {
        "graph": drawing.as_data(drawing.positions_of(graph, positions), graph.edges),
        "prompt": search.BUILD_A_SET,
        "kind": "set",
        "given": {},
        "best": sorted(index[v] for v in result.independent_set) if result else [],
        "most": result.upper_bound if result else len(graph),
    }
