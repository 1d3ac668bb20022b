"""The graph, the settings and the mode, as the visitor's address has them."""

from dataclasses import replace
from typing import NoReturn

import streamlit as st

from mislab.catalog.presets import Preset
from mislab.catalog.settings import Settings
from mislab.graphs.current import CurrentGraph, first_sample
from mislab.server import memory
from mislab.solving.plan import Plan
from mislab.solving.questions import SET, Question
from mislab.study.profiles import BASELINE
from mislab.study.rule_sets import PAPER
from mislab.ui.shell import address, messages, shelf
from mislab.views import posed
from mislab.views.advice import rule_choice
from mislab.views.links import fields, own_graphs, query
from mislab.views.links.graph_word import LinkError

#: Leaves a game or a saved trace for the plain search.
_WATCHING = dict.fromkeys(("mode", "level", "moves", "finish", "trace"), "")


def current_graph() -> CurrentGraph:
    return _read()[0].graph


def question() -> Question:
    return _read()[0].question


def searched_graph() -> CurrentGraph:
    """What Explore and Compare search: the visitor's graph, or the one that the question gives."""
    link = _read()[0]
    if (searched := link.searched) is not link.graph:
        memory.charge(searched, searched.nbytes - memory.booked(searched))
    return searched


def ask(question: Question) -> None:
    """Ask another question of the same graph. Rules that mislab chose are chosen afresh."""
    changes = _opening_fields(current_graph(), None, question)
    change(**changes, find=question.name * (question is not SET))


def current_settings() -> Settings:
    return _read()[0].settings


def mode() -> str:
    return _read()[0].mode


def activity(name: str) -> str:
    """A field such as `moves`, once it is known to be well formed, or ""."""
    return _read()[0].activity.get(name, "")


def is_on_level() -> bool:
    """Whether Explore shows a level, in place of the visitor's graph."""
    return mode() == "choose" and bool(activity("level"))


def problem() -> LinkError | None:
    """Why the address cannot be opened. The first sample then stands in."""
    return _read()[1]


def change(**changes: str) -> None:
    """As `address.change`, but it leaves behind what cannot be opened."""
    address.change(**_repairs() | changes)


def are_rules_automatic() -> bool:
    return fields.are_rules_automatic(address.fields())


def own_settings() -> Settings:
    """The settings for any other graph: with the paper's rules, unless the visitor chose others."""
    settings = _without_plan(current_settings())
    return settings if fields.are_rules_chosen(address.fields()) else PAPER.applied_to(settings)


def fields_for(
    graph: CurrentGraph, settings: Settings | None = None, *, suggested: str | None = None
) -> dict[str, str]:
    """The changes that lead to this graph. Without `settings`, what the visitor chose stays.

    The `suggested` strategy is used unless the visitor or their link has chosen one.
    """
    hold(graph)
    if settings is None:
        changes = _opening_fields(graph, suggested, question())
    else:
        changes = query.settings_fields(settings, graph) | {"auto": _auto_for(graph, settings)}
        if graph is not current_graph():  # A sample or a lesson is about independent sets.
            changes["find"] = ""
    return _repairs() | query.graph_fields(graph) | changes


def show_graph(graph: CurrentGraph, settings: Settings | None = None) -> None:
    messages.clear()
    address.change(**fields_for(graph, settings))


def set_settings(settings: Settings) -> None:
    now = current_settings()
    if _switches(settings) != _switches(now):
        choose_rules(settings)
    elif settings != now:
        change(**query.settings_fields(_without_plan(settings), current_graph()))


def choose_rules(settings: Settings, *, automatically: bool = False) -> None:
    """Take these settings, and note who chose their rules."""
    changes = query.settings_fields(_without_plan(settings), current_graph())
    change(**changes, auto=str(int(automatically)))


def open_in_explore(
    settings: Settings, step: int, graph: CurrentGraph | None = None, *, show: str = ""
) -> NoReturn:
    """`show` names a panel of the player to open."""
    changes = fields_for(graph or current_graph(), settings) | ({"show": show} if show else {})
    address.go_to("explore", **changes | _WATCHING, step=str(step))


def hold(graph: CurrentGraph) -> None:
    """Keep a graph of the visitor's own, so that their address leads to this very object."""
    if graph.sample is None:
        memory.charge(graph, graph.nbytes - memory.booked(graph))
        (reference,) = own_graphs.field_for(graph).values()
        shelf.put(reference, graph)


def _opening_fields(
    graph: CurrentGraph, suggested: str | None, question: Question
) -> dict[str, str]:
    """The settings that a new graph opens with."""
    settings, usual = own_settings(), query.usual_settings(graph)
    if fields.are_rules_chosen(address.fields()):
        rules, auto = Preset("", *_switches(settings)), "0"
    elif (searched := posed.searched(graph, question)).sample:
        rules, auto = Preset("", *_switches(usual)), "1"
    else:
        choice = rule_choice(searched)
        rules, auto, suggested = choice.rules, "1", choice.strategy or suggested
    changes = {"auto": auto}
    if not _is_strategy_chosen():
        settings = Settings.of(suggested or usual.strategy, seed=settings.seed)
        changes |= {} if suggested else {"strategy": ""}
    return query.settings_fields(rules.applied_to(settings), graph) | changes


def _auto_for(graph: CurrentGraph, settings: Settings) -> str:
    """The field `auto`, for a graph that comes with settings."""
    is_same = _switches(settings) == _switches(current_settings())
    if is_same and fields.are_rules_chosen(address.fields()):
        return "0"
    if graph is current_graph():
        return "1" * are_rules_automatic() if is_same else "0"
    return "1" * bool(
        graph.sample and _switches(settings) == _switches(query.usual_settings(graph))
    )


def _is_strategy_chosen() -> bool:
    """The first sample's strategy is nobody's choice, nor is one that came with fewer rules."""
    name, graph = address.get("strategy"), searched_graph()
    if name and not graph.sample and are_rules_automatic():
        return name != rule_choice(graph).strategy
    return bool(name) or address.get("sample") not in ("", first_sample())


def _without_plan(settings: Settings) -> Settings:
    """A plan holds only for the graph, the rules and the seed that it was made for."""
    is_plan = isinstance(settings.strategy, Plan)
    return replace(settings, strategy=BASELINE) if is_plan else settings


def _switches(settings: Settings) -> tuple[tuple[str, ...], tuple[str, ...]]:
    return settings.rules, settings.bounds


def _repairs() -> dict[str, str]:
    fresh = {"v": "1", "sample": first_sample(), "auto": "1"}
    return dict.fromkeys(query.FIELDS, "") | fresh if problem() else {}


def _read() -> tuple[query.Link, LinkError | None]:
    asked = {name: text for name, text in address.fields().items() if name in query.FIELDS}
    known, link = st.session_state.get("shell.link", (None, None))
    if known != asked:
        try:
            link = query.read(asked)
        except LinkError as error:
            return query.read({}), error
        hold(link.graph)
        st.session_state["shell.link"] = (asked, link)
    return link, None
