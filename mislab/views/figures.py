"""Pictures as plain data, which web/course/figure.mjs draws with no server."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import networkx as nx

from mislab import catalog
from mislab.catalog.settings import Settings
from mislab.course import exercises
from mislab.graphs.current import CurrentGraph
from mislab.graphs.drawing import Positions
from mislab.solving.control import Control
from mislab.solving.methods import Standard
from mislab.solving.pipeline import search
from mislab.solving.plan import Plan
from mislab.solving.result import Result
from mislab.study import head_to_head
from mislab.study.design import Design, default_strategies, seeds_from
from mislab.study.duel import duel
from mislab.study.head_to_head import Count
from mislab.study.instances import Instance
from mislab.study.profiles import BASELINE
from mislab.study.runs import Run, execute
from mislab.study.summary import summarise
from mislab.study.wording import CONTROL
from mislab.trace.model import Trace
from mislab.trace.outline import Outline
from mislab.views import tree_pair
from mislab.views.cache import BoundedCache
from mislab.views.charts.bars import bars
from mislab.views.player.frames import Frames, Json, drawable
from mislab.views.player.showing import PlayerOptions, Showing

Cancel = Callable[[], bool] | None

#: The limit of each search, in seconds.
TIME_LIMIT = 10
SEEDS = 10
#: A lecture is opened again after each edit, and its races should not be run again.
_races: BoundedCache[tuple[Json, Json]] = BoundedCache(20)


def player(
    trace: Trace,
    positions: Positions | None,
    step: int,
    options: PlayerOptions,
    span: range | None = None,
    spares: Sequence[str] | None = None,
) -> Json:
    """Without `spares`, Predict keeps no score."""
    frames = Frames(trace, span)
    data = Showing(frames, positions, step, options).data(frames.timeline.span, spares=spares)
    return {"kind": "player", "data": json.loads(data)}


def build(graph: nx.Graph, positions: Positions | None, cancel: Cancel = None) -> Json:
    """A graph on which to click a set together."""
    if not drawable(len(graph), graph.number_of_edges()):
        raise ValueError("This graph is too large to draw.")
    result = search(graph, Standard(Settings.of()), Control(time_limit=TIME_LIMIT, cancel=cancel))
    return {"kind": "exercise", "data": exercises.build_data(graph, positions, result)}


def two_trees(results: Mapping[str, Result]) -> Json:
    """Two or three recorded searches of one graph, by their titles."""
    traces = {title: result.trace for title, result in results.items() if result.trace}
    contenders = [
        tree_pair.Contender(title, Outline.of_steps(t.steps)) for title, t in traces.items()
    ]
    return {"kind": "trees", "data": tree_pair.data(contenders, next(iter(traces.values())).labels)}


def race(current: CurrentGraph, settings: Settings, cancel: Cancel = None) -> tuple[Json, Json]:
    """Two trees and a chart. Max-degree's rival is the strategy of `settings`, or else the best."""
    key = (current.key, settings, tuple(settings.parameters.items()))
    found = _races.get(key) or _race(current.graph, settings, cancel)
    if not (cancel and cancel()):
        _races.put(key, found)
    return found


def _race(graph: nx.Graph, settings: Settings, cancel: Cancel) -> tuple[Json, Json]:
    name = BASELINE if isinstance(settings.strategy, Plan) else settings.strategy_name
    names = dict.fromkeys([*default_strategies(settings.rules), name, CONTROL]).keys()
    seeds, own = seeds_from(settings.seed, SEEDS), {name: settings.parameters}
    design = Design.of(names, seeds, TIME_LIMIT, settings.rules, settings.bounds, own)
    summaries = {
        each.strategy: each for each in summarise(_runs(graph, design, cancel), late=CONTROL)
    }
    if len(summaries) < len(names):
        raise ValueError("The race was stopped before every strategy had run.")
    everyone = list(summaries.values())
    rival = (head_to_head.lead(everyone) or name) if name == BASELINE else name
    usual, other = (replace(design.strategies[s], seed=settings.seed) for s in (BASELINE, rival))
    found = duel(graph, usual, other, control=Control(time_limit=TIME_LIMIT, cancel=cancel))
    contenders = [
        tree_pair.Contender(catalog.strategy_title(strategy), outline, whole=side.tally.whole)
        for strategy, outline, side in zip(
            (BASELINE, rival), found.outlines, found.sides, strict=True
        )
    ]
    headline = head_to_head.headline(Count.of(summaries[rival]), Count.of(summaries[BASELINE]))
    chart = {
        "verdict": f"{headline} {head_to_head.evidence(everyone, rival)}".strip(),
        "reason": found.reason,
        "bars": bars(everyone, (BASELINE, rival)),
    }
    trees = tree_pair.data(contenders, list(graph))
    return {"kind": "trees", "data": trees}, {"kind": "race", "data": chart}


def _runs(graph: nx.Graph, design: Design, cancel: Cancel) -> list[Run]:
    """Every run, but only one seed if max-degree cannot finish that. So too for the control."""
    runs: list[Run] = []
    for task in design.tasks([Instance.of(graph, "race")]):
        if len(runs) == len(design.strategies) and not runs[0].optimal:
            break
        if task.strategy == CONTROL and any(r.strategy == CONTROL and not r.optimal for r in runs):
            continue
        if (run := execute(task, engine="auto", cancel=cancel)) is None:
            break
        runs.append(run)
    return runs
