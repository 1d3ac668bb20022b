"""A graph, the settings and a step as the query of a link. docs/links.md describes the format."""

import difflib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from mislab.catalog.settings import PARAMETERS, CustomStrategy, Settings, SettingsError
from mislab.graphs.current import CurrentGraph, all_samples, sample_graph
from mislab.solving import plan, plugins
from mislab.solving.questions import QUESTIONS, SET, Question
from mislab.views import posed
from mislab.views.links import own_graphs
from mislab.views.links.fields import GRAPH, PARAMETER_FIELDS, SETTINGS, VERSION, implied_sample
from mislab.views.links.graph_word import LinkError

MODES = ("watch", "predict", "choose", "build")
_NUMBERS = r"[0-9]{1,6}(,[0-9]{1,6})*"
#: What a visitor is doing with their graph: each field's pattern, and that in words.
ACTIVITY = {
    "mode": ("|".join(MODES), f"one of {', '.join(MODES)}"),
    "find": ("|".join(QUESTIONS), f"one of {', '.join(QUESTIONS)}"),
    "level": (r".+", "a name"),
    "moves": (_NUMBERS, "whole numbers, separated by commas"),
    "finish": ("1", "1"),
    "set": (_NUMBERS, "whole numbers, separated by commas"),
    "trace": (r"(?s).+", "a name"),
    **dict.fromkeys(("baseline", "left", "right", "left_rules", "right_rules"), (r".+", "a name")),
}
#: What `read` looks at.
FIELDS = ("v", *GRAPH, *SETTINGS, *ACTIVITY, "step")
#: The fields that people type into a link, and those that only look like a typo of one.
_TYPED = (
    *("sample", "graph", "find", "strategy", "rules", "bounds", "seed", "mode", "step", "show"),
    *("level", "moves", "lesson", "strategies", "seeds", "baseline", "left", "right"),
)
_SIMILAR = (*FIELDS, "lesson_step", "lesson_show", "lesson_task")
MAX_FIELD = 300
_LONGER_FIELDS = dict.fromkeys(("moves", "set", "plan"), 20_000)


@dataclass(frozen=True)
class Link:
    graph: CurrentGraph
    settings: Settings
    step: int | None
    activity: Mapping[str, str] = field(default_factory=dict)

    @property
    def mode(self) -> str:
        return self.activity.get("mode", MODES[0])

    @property
    def question(self) -> Question:
        return QUESTIONS[self.activity.get("find", SET.name)]

    @property
    def searched(self) -> CurrentGraph:
        return posed.searched(self.graph, self.question)


def query_for(
    current: CurrentGraph, settings: Settings, step: int | None = None
) -> dict[str, str] | None:
    """The query that restores this anywhere, or None if the graph is too large for a link."""
    query = {"v": VERSION, **graph_fields(current), **settings_fields(settings, current)}
    query["step"] = "" if step is None else str(step)
    return None if query["own"] else {name: text for name, text in query.items() if text}


def graph_fields(current: CurrentGraph) -> dict[str, str]:
    """The fields of the graph. Those that it does not need are empty."""
    graph = {"sample": current.sample} if current.sample else own_graphs.field_for(current)
    return dict.fromkeys(GRAPH, "") | graph


def usual_settings(current: CurrentGraph) -> Settings:
    """Those of an address that names only this graph."""
    return all_samples()[current.sample].settings if current.sample else Settings.of()


def settings_fields(settings: Settings, current: CurrentGraph) -> dict[str, str]:
    """The fields of the settings. Those that have the usual value for this graph are empty."""
    query = dict.fromkeys(SETTINGS, "") | {"strategy": settings.strategy_name}
    usual = usual_settings(current)
    if settings.rules != usual.rules:
        query["rules"] = ",".join(settings.rules) or "none"
    if settings.bounds != usual.bounds:
        query["bounds"] = ",".join(settings.bounds) or "none"
    if isinstance(settings.strategy, plan.Plan):
        query["plan"] = ",".join(map(str, settings.strategy.moves))
    if settings.seed is not None:
        query["seed"] = str(settings.seed)
    for name, value in settings.parameters.items():
        if value != PARAMETERS[settings.strategy_name][name].default:
            query[name] = str(value)
    return query


def numbers(text: str) -> list[int]:
    """The vertices in a field such as `moves`."""
    return [int(word) for word in text.split(",") if word]


def typos(query: Mapping[str, str]) -> dict[str, str]:
    """A message for each unknown field that is nearly a known one. Such fields are ignored."""
    found = {}
    for name in query:
        if name in _TYPED or name in _SIMILAR or len(name) > 20:
            continue
        word = name.lower().removeprefix("amp;")  # As in a link that was copied out of HTML.
        swapped = [known for known in _TYPED if sorted(known) == sorted(word)]
        if meant := swapped or difflib.get_close_matches(word, _TYPED, n=1, cutoff=0.8):
            found[name] = f"The link's field “{name}” is ignored. Did you mean “{meant[0]}”?"
    return found


def read(query: Mapping[str, str]) -> Link:
    """What a query asks for. What it leaves out is as on a first visit."""
    for name in FIELDS:
        limit = _LONGER_FIELDS.get(name, MAX_FIELD)
        if name != "graph" and len(query.get(name, "")) > limit:
            raise LinkError(f"Its {name} is longer than the limit of {limit:,} characters.")
    if query.get("v", VERSION) != VERSION:
        raise LinkError(
            f"It has version {query['v']}, and this mislab reads version {VERSION}. "
            "A newer mislab may open it."
        )
    current = _graph(query)
    usual = usual_settings(current)
    try:
        settings = Settings.of(
            _strategy(query, usual),
            _names(query.get("rules"), usual.rules),
            _names(query.get("bounds"), usual.bounds),
            _whole(query, "seed", r"-?[0-9]{1,15}"),
            {name: _number(query, name) for name in PARAMETER_FIELDS if name in query},
        )
    except SettingsError as error:
        raise LinkError(str(error)) from error
    return Link(current, settings, _whole(query, "step", r"[0-9]{1,15}"), _activity(query))


def _strategy(query: Mapping[str, str], usual: Settings) -> str | CustomStrategy:
    """A plan knows only its own tree, so in a game max-degree stands in for it."""
    name = query.get("strategy", usual.strategy_name)
    if name != plan.NAME:
        return plugins.resolve(name)
    if not re.fullmatch(_NUMBERS, query.get("plan", "")):
        raise LinkError(f"The strategy {name} needs a plan: whole numbers, separated by commas.")
    is_watched = query.get("mode", MODES[0]) == MODES[0]
    return plan.Plan(tuple(numbers(query["plan"]))) if is_watched else "max-degree"


def _activity(query: Mapping[str, str]) -> dict[str, str]:
    activity = {name: query[name] for name in ACTIVITY if query.get(name)}
    for name, text in activity.items():
        pattern, words = ACTIVITY[name]
        if not re.fullmatch(pattern, text):
            raise LinkError(f"Its {name} must be {words}, not {text[:60]!r}.")
    return activity


def _graph(query: Mapping[str, str]) -> CurrentGraph:
    if ("graph" in query or "own" in query) and "sample" in query:
        raise LinkError("It has both a sample and a graph of its own.")
    if "graph" in query:
        return own_graphs.unpacked(query["graph"])
    if "own" in query:
        return own_graphs.named(query["own"])
    name = query.get("sample", implied_sample(query))
    if name not in all_samples():
        raise LinkError(f"There is no sample {name!r}. Choose from: {', '.join(all_samples())}.")
    return sample_graph(name)


def _names(text: str | None, usual: Sequence[str]) -> Sequence[str]:
    if text is None:
        return usual
    return [] if text in ("", "none") else text.split(",")


def _whole(query: Mapping[str, str], name: str, pattern: str) -> int | None:
    if name not in query:
        return None
    if not re.fullmatch(pattern, query[name]):
        raise LinkError(f"{query[name]!r} is not a usable {name}: it must be a whole number.")
    return int(query[name])


def _number(query: Mapping[str, str], name: str) -> float:
    try:
        return float(query[name])
    except ValueError:
        raise LinkError(f"Its {name} must be a number, not {query[name]!r}.") from None
