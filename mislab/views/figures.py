"""Pictures as plain data, which web/course/figure.mjs draws with no server."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import networkx as nx

from mislab.catalog.settings import Settings
from mislab.course import exercises
from mislab.graphs.current import CurrentGraph
from mislab.graphs.drawing import Positions
from mislab.solving import plan, plugins
from mislab.solving.best_tree import find_best_tree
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
from mislab.study.wording import CONTROL, title_of
from mislab.trace.model import Trace
from mislab.views import tree_pair
from mislab.views.cache import BoundedCache
from mislab.views.charts.bars import bars
from mislab.views.player.frames import Frames, Json, drawable
from mislab.views.player.showing import PlayerOptions, Showing
from mislab.views.rule_variants import SAME, rule_variants

Cancel = Callable[[], bool] | None

#: The limit of each search, in seconds.
TIME_LIMIT = 10
SEEDS = 10
#: As many as Compare makes for the best tree.
_LOOKAHEAD_TRIALS = 1_000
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
    """Two or three recorded games on one graph, by their titles."""
    traces = {title: result.trace for title, result in results.items() if result.trace}
    contenders = [tree_pair.Contender(title, tree_pair.of_game(t)) for title, t in traces.items()]
    return {"kind": "trees", "data": tree_pair.data(contenders, next(iter(traces.values())).labels)}


@dataclass(frozen=True)
class Pair:
    """The two trees of a race. The fields are those of a link to Compare."""

    left: str = BASELINE
    #: Without one, it is the strategy of the race's settings, or else the one that leads.
    right: str = ""
    left_rules: str = ""
    right_rules: str = ""


def race(
    current: CurrentGraph, settings: Settings, cancel: Cancel = None, pair: Pair | None = None
) -> tuple[Json, Json]:
    """Two trees, and a chart of every strategy."""
    pair = pair or Pair()
    key = (
        current.key,
        settings,
        tuple(settings.parameters.items()),
        pair,
        *plugins.strategies().items(),
    )
    found = _races.get(key) or _race(current.graph, settings, pair, cancel)
    if not (cancel and cancel()):
        _races.put(key, found)
    return found


def _race(graph: nx.Graph, settings: Settings, pair: Pair, cancel: Cancel) -> tuple[Json, Json]:
    name = BASELINE if isinstance(settings.strategy, Plan) else settings.strategy_name
    chosen = [each for each in (name, pair.left, pair.right) if each not in ("", plan.NAME)]
    names = dict.fromkeys([*default_strategies(settings.rules), *chosen, CONTROL]).keys()
    seeds, own = seeds_from(settings.seed, SEEDS), {name: settings.parameters}
    design = Design.of(names, seeds, TIME_LIMIT, settings.rules, settings.bounds, own)
    everyone = summarise(_runs(graph, design, cancel), pair.left, late=CONTROL)
    if len(everyone) < len(names):
        raise ValueError("The race was stopped before every strategy had run.")
    is_open = name in (BASELINE, pair.left)
    rival = pair.right or (is_open and head_to_head.lead(everyone)) or name
    sides = [
        _side(graph, design, pair.left, pair.left_rules, cancel),
        _side(graph, design, rival, pair.right_rules, cancel),
    ]
    (first, _), (second, _) = sides
    called = [Count(each.strategy_name, 0, note=note).name for each, note in sides]
    control = Control(time_limit=TIME_LIMIT, cancel=cancel)
    found = duel(graph, first, second, names=called, control=control)
    contenders, counts = [], []
    for (each, note), outline, side in zip(sides, found.outlines, found.sides, strict=True):
        strategy, whole = each.strategy_name, side.tally.whole
        contenders.append(tree_pair.Contender(title_of(strategy), outline, note, whole))
        counts.append(Count(strategy, side.tally.branches, whole, note))
    # The chart's runs all have the link's rules, so they say nothing of a tree with others.
    charted = [count.strategy for count in counts if not count.note]
    evidence = head_to_head.evidence(everyone, rival) if len(charted) == 2 else ""
    chart = {
        "verdict": f"{head_to_head.headline(counts[1], counts[0])} {evidence}".strip(),
        "reason": found.reason,
        "bars": bars(everyone, charted),
    }
    trees = tree_pair.data(contenders, list(graph))
    return {"kind": "trees", "data": trees}, {"kind": "race", "data": chart}


def _side(
    graph: nx.Graph, design: Design, strategy: str, rules: str, cancel: Cancel
) -> tuple[Settings, str]:
    """The settings of one tree, and how its rules differ from the link's."""
    known = BASELINE if strategy == plan.NAME else strategy
    settings = replace(design.strategies[known], seed=design.seeds[0])
    if strategy == plan.NAME:
        control = Control(time_limit=TIME_LIMIT, cancel=cancel)
        if (tree := find_best_tree(graph, settings, control, _LOOKAHEAD_TRIALS)) is None:
            raise ValueError("No strategy finished in time, so there is no best tree.")
        return replace(settings, strategy=Plan(tree.moves)), ""
    variant = rule_variants(settings, needs_packing=strategy == "packing").get(rules)
    if variant is None or rules == SAME:
        return settings, ""
    return variant.applied_to(settings), variant.title[0].lower() + variant.title[1:]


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
