"""A graph, the settings and a step as the query of a link. docs/links.md describes the format."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlencode, urlsplit

from mislab import plugins
from mislab.settings import BOUNDS, PARAMETERS, RULES, Settings, SettingsError
from mislab.ui.current import CurrentGraph, all_samples, sample_graph
from mislab.ui.links.graph_word import LinkError, pack, unpack

VERSION = "1"
PARAMETER_FIELDS = tuple(dict.fromkeys(name for known in PARAMETERS.values() for name in known))
FIELDS = ("v", "sample", "graph", "strategy", "rules", "bounds", "seed", *PARAMETER_FIELDS, "step")
MAX_FIELD = 300


@dataclass(frozen=True)
class Link:
    graph: CurrentGraph
    settings: Settings
    step: int | None


def query_for(
    current: CurrentGraph, settings: Settings, step: int | None = None
) -> dict[str, str] | None:
    """The query that restores this, or None if the graph is too large for a link."""
    query = {"v": VERSION}
    if current.sample is not None:
        query["sample"] = current.sample
    elif word := pack(current):
        query["graph"] = word
    else:
        return None
    query["strategy"] = settings.strategy_name
    if settings.rules != RULES:
        query["rules"] = ",".join(settings.rules) or "none"
    if settings.bounds != BOUNDS:
        query["bounds"] = ",".join(settings.bounds) or "none"
    if settings.seed is not None:
        query["seed"] = str(settings.seed)
    for name, value in settings.parameters.items():
        if value != PARAMETERS[settings.strategy_name][name].default:
            query[name] = str(value)
    if step is not None:
        query["step"] = str(step)
    return query


def url_for(page_url: str, query: Mapping[str, str]) -> str:
    """The whole link, given the address of the page that it should open."""
    return urlsplit(page_url)._replace(query=urlencode(query, safe=","), fragment="").geturl()


def read(query: Mapping[str, str]) -> Link:
    """What a query asks for. What it leaves out is as on a first visit."""
    for name in FIELDS:
        if name != "graph" and len(query.get(name, "")) > MAX_FIELD:
            raise LinkError(f"Its {name} is longer than the limit of {MAX_FIELD} characters.")
    if query.get("v", VERSION) != VERSION:
        raise LinkError(
            f"It has version {query['v']}, and this mislab reads version {VERSION}. "
            "A newer mislab may open it."
        )
    current = _graph(query)
    strategy = all_samples()[current.sample].strategy if current.sample else "max-degree"
    try:
        settings = Settings.of(
            plugins.resolve(query.get("strategy", strategy)),
            _names(query.get("rules")),
            _names(query.get("bounds")),
            _whole(query, "seed", r"-?[0-9]{1,15}"),
            {name: _number(query, name) for name in PARAMETER_FIELDS if name in query},
        )
    except SettingsError as error:
        raise LinkError(str(error)) from error
    return Link(current, settings, _whole(query, "step", r"[0-9]{1,15}"))


def _graph(query: Mapping[str, str]) -> CurrentGraph:
    if "graph" in query and "sample" in query:
        raise LinkError("It has both a sample and a graph of its own.")
    if "graph" in query:
        return unpack(query["graph"])
    name = query.get("sample", next(iter(all_samples())))
    if name not in all_samples():
        raise LinkError(f"There is no sample {name!r}. Choose from: {', '.join(all_samples())}.")
    return sample_graph(name)


def _names(field: str | None) -> list[str] | None:
    if field is None:
        return None
    return [] if field in ("", "none") else field.split(",")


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
