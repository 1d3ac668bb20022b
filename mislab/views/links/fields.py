"""The fields of an address, and which of them lose their meaning when others change.

The server writes most fields. The browser writes those that change with every key or click in a
picture. docs/links.md describes them all.
"""

from collections.abc import Mapping

from mislab.catalog.settings import PARAMETERS
from mislab.graphs.current import first_sample
from mislab.graphs.generators import FAMILIES

VERSION = "1"
GRAPH = ("sample", "graph", "own")
PARAMETER_FIELDS = tuple(dict.fromkeys(name for known in PARAMETERS.values() for name in known))
SETTINGS = ("strategy", "plan", "rules", "bounds", "seed", *PARAMETER_FIELDS)
FAMILY_PARAMETERS = tuple({name: 0 for family in FAMILIES.values() for name in family.parameters})
STUDY_FORM = (
    *("source", "family", "sizes", "count", *(f"family_{name}" for name in FAMILY_PARAMETERS)),
    *("files", "complements", "with_list", "study_strategies", "study_seeds", "study_limit"),
    *SETTINGS,
)
_SWITCHES = ("rules", "bounds")
#: The question decides which graph is searched.
_SEARCHED = (*GRAPH, "find")
_SEARCH = (*_SEARCHED, *SETTINGS)
_GAME = ("level", "moves", "finish")
_TREES = ("left", "right", "left_rules", "right_rules")
_RACE = (*_SEARCH, "strategies", "seeds", "limit")
#: Released links may leave out their graph and mean this one, if they have one of these fields.
_FORMER_FIRST_SAMPLE = "almost-twin"
_ABOUT_A_SEARCH = {"v", *SETTINGS, "step", "mode", "moves", "finish", "set", *_TREES}


def _each(names: tuple[str, ...], *causes: str) -> dict[str, tuple[str, ...]]:
    return dict.fromkeys(names, causes)


#: The fields that the browser writes, each with the fields whose change removes it.
BROWSER_FIELDS = {
    **_each(("step", "phase", "question"), *_SEARCH, "mode", "trace", *_GAME, "ending"),
    **_each(("answers", "watched"), *_SEARCH),
    "show": (),
    "set": _SEARCHED,
    **_each(tuple(f"lesson_{x}" for x in ("step", "phase", "show", "task", "tries")), "lesson"),
    **_each(("left_step", "left_phase", "left_show"), *_RACE, *_TREES, "baseline"),
    **_each(("right_step", "right_phase", "right_show"), *_RACE, *_TREES, "baseline"),
}
#: The same for all fields. One that is not listed stays until it is changed itself.
_DEPENDENT = {
    **_each(("level", "file", "solve"), *GRAPH),
    **_each(("costly", *_TREES), *_SEARCHED),
    **_each(
        ("moves", "finish", "given", "together"), *_SEARCHED, "rules", "bounds", "seed", "level"
    ),
    "hints": ("level",),
    "ending": _GAME,
    "trace": (*_SEARCH, "mode"),
    "opening": _SEARCH,
    "run": _RACE,
    "sweep": ("strategies",),
    "values": ("sweep", "strategies"),
    "swept": (*_RACE, "sweep", "values"),
    **_each(("answer", "code"), "lesson"),
    "component": ("network", "network_rules", "generated"),
    "attempt": (*GRAPH, "way"),
    **_each(tuple(f"make_{name}" for name in ("seed", *FAMILY_PARAMETERS)), "make"),
    **_each(tuple(f"family_{name}" for name in FAMILY_PARAMETERS), "family"),
    **BROWSER_FIELDS,
}


def implied_sample(fields: Mapping[str, str]) -> str:
    """The graph of an address that names none. A link to a search keeps the one that it had."""
    return _FORMER_FIRST_SAMPLE if fields.keys() & _ABOUT_A_SEARCH else first_sample()


def explicit(fields: Mapping[str, str]) -> dict[str, str]:
    """With the version and the graph named, so that a later release opens the same."""
    graph = {} if fields.keys() & set(GRAPH) else {"sample": implied_sample(fields)}
    return {"v": VERSION, **graph, **fields}


def are_rules_automatic(fields: Mapping[str, str]) -> bool:
    """Whether mislab may choose the rules. A link with a version and no `auto` keeps its own."""
    return fields["auto"] == "1" if "auto" in fields else not fields.keys() & {"v", *_SWITCHES}


def are_rules_chosen(fields: Mapping[str, str]) -> bool:
    """Whether the visitor or their link chose the rules, so that they stay for another graph."""
    return fields["auto"] != "1" if "auto" in fields else bool(fields.keys() & set(_SWITCHES))


def changed(fields: Mapping[str, str], changes: Mapping[str, str]) -> dict[str, str]:
    """The address after these changes. An empty text removes a field."""
    before = explicit(fields)
    # The address gains a version here, and must not then be taken for a released link.
    after = {**before, **({"auto": "1"} if are_rules_automatic(fields) else {}), **changes}
    for name, causes in _DEPENDENT.items():
        if name not in changes and any(after.get(c, "") != before.get(c, "") for c in causes):
            after.pop(name, None)
    return {name: text for name, text in after.items() if text}


def of_server(fields: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in fields.items() if name not in BROWSER_FIELDS}
