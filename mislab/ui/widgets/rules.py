"""The popover with the presets, each rule's and bound's switch, the seed and the parameters."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from mislab import catalog
from mislab.catalog.presets import PRESETS, preset_of, with_switches
from mislab.catalog.settings import PARAMETERS, REDUCTIONS, RULES, Settings
from mislab.solving import plugins
from mislab.ui.shell import messages, visitor
from mislab.ui.widgets.binding import bound
from mislab.views.advice import rule_choice, why_fewer_rules
from mislab.views.links import query
from mislab.views.text import literal

MAX_SEED = 10**15 - 1
_ORIGINS = {
    "Custom": "Your own choice of rules and bounds.",
    "Fewer": "Fewer rules than the paper's, so that this graph needs some branching.",
}


def rules_popover(*, for_other_graphs: bool = False) -> None:
    """The button always names the preset, so that a switched-off rule is never a surprise.

    With `for_other_graphs`, rules that only came with the visitor's graph do not count.
    """
    read = visitor.own_settings if for_other_graphs else visitor.current_settings
    settings = read()
    preset = preset_of(settings)
    origin = "Custom" if settings.rules == visitor.own_settings().rules else "Fewer"
    label = f"Rules: {PRESETS[preset].title if preset else origin}"
    if settings.seed is not None:
        label += f", seed {settings.seed}"
    with (
        st.popover(label, key="shell-rules-button", icon=":material/tune:"),
        st.container(key="shell-rules", width=620),
    ):
        _presets(preset)
        st.caption(PRESETS[preset].description if preset else _ORIGINS[origin])
        reductions, others, numbers = st.columns(3)
        with reductions:
            _switches("Reductions", "rules", REDUCTIONS, read)
        with others:
            _switches("Branching", "rules", RULES[len(REDUCTIONS) :], read)
            _switches("Bounds", "bounds", tuple(catalog.BOUNDS), read)
        with numbers:
            _numbers(settings)


def has_fewer_rules() -> bool:
    """Whether mislab has replaced the rules that the visitor's graph usually has."""
    usual, settings = query.usual_settings(visitor.current_graph()), visitor.current_settings()
    return visitor.are_rules_automatic() and settings.rules != usual.rules


def fewer_rules_line() -> None:
    """Say why mislab chose fewer rules, if it did, and offer the paper's."""
    if has_fewer_rules():
        text = why_fewer_rules(rule_choice(visitor.searched_graph()), visitor.current_settings())
        with st.container(key="shell-fewer-rules", horizontal=True, vertical_alignment="center"):
            st.markdown(literal(text), width="content")
            st.button(
                "Use the paper's rules", type="tertiary", on_click=_choose_preset, args=("paper",)
            )


def marked_title(entry: catalog.Entry) -> str:
    """A title for a menu, which tells mislab's own from the paper's."""
    return entry.title if entry.is_from_paper else f"{entry.title} (not in the paper)"


def strategy_titles() -> dict[str, str]:
    """For a menu of all strategies. A plug-in's has only its name."""
    built_in = {name: marked_title(entry) for name, entry in catalog.STRATEGIES.items()}
    return {name: built_in.get(name, name) for name in plugins.strategy_names()}


def _presets(preset: str | None) -> None:
    st.segmented_control(
        "Preset",
        list(PRESETS),
        default=preset,
        format_func=lambda name: PRESETS[name].title,
        label_visibility="collapsed",
        width="stretch",
        **bound("shell-preset", preset, _choose_preset),
    )


def _switches(heading: str, field: str, names: Sequence[str], read: Callable[[], Settings]) -> None:
    """Checkboxes for some of the settings' `rules` or `bounds`."""
    st.markdown(f"**{heading}**")
    entries = catalog.RULES if field == "rules" else catalog.BOUNDS
    for name in names:
        is_on = name in getattr(read(), field)
        binding = bound(f"shell-{field}-{name}", is_on, partial(_flip, read, field, name))
        st.checkbox(
            marked_title(entries[name]), is_on, help=literal(entries[name].definition), **binding
        )


def _numbers(settings: Settings) -> None:
    st.markdown("**Ties and parameters**")
    st.number_input(
        "Seed",
        -MAX_SEED,
        MAX_SEED,
        settings.seed,
        placeholder="None",
        help="Shuffles the order of the vertices, which decides ties.",
        **bound("shell-seed", settings.seed, _set_seed),
    )
    if settings.seed is not None:
        st.button("Use no seed", type="tertiary", on_click=_set_seed, args=(None,))
    entry = catalog.STRATEGIES.get(settings.strategy_name)
    whose = "The paper uses" if entry and entry.is_from_paper else "The default is"
    for name, parameter in PARAMETERS.get(settings.strategy_name, {}).items():
        value = settings.parameters[name]
        st.number_input(
            name.replace("_", " "),
            parameter.lowest,
            parameter.highest,
            value,
            step=1 if isinstance(parameter.default, int) else 0.05,
            help=f"{parameter.meaning}. {whose} {parameter.default}.",
            **bound(f"shell-{name}", value, partial(_set_parameter, name)),
        )


def _choose_preset(name: str | None) -> None:
    if name is not None:
        _switch(PRESETS[name].rules, PRESETS[name].bounds)


def _flip(read: Callable[[], Settings], field: str, name: str, is_on: bool) -> None:
    settings = read()
    switches = {"rules": set(settings.rules), "bounds": set(settings.bounds)}
    switches[field] = switches[field] | {name} if is_on else switches[field] - {name}
    _switch(tuple(switches["rules"]), tuple(switches["bounds"]))


def _switch(rules: tuple[str, ...], bounds: tuple[str, ...]) -> None:
    before = visitor.current_settings()
    after = with_switches(before, rules, bounds)
    visitor.choose_rules(after)
    messages.clear()
    if after.strategy != before.strategy:
        messages.tell(
            "info", "The packing strategy needs the packing rule, so max-degree takes its place."
        )


def _set_seed(seed: int | None) -> None:
    visitor.set_settings(replace(visitor.current_settings(), seed=seed))


def _set_parameter(name: str, value: float | None) -> None:
    settings = visitor.current_settings()
    if name in settings.parameters and value is not None:
        visitor.set_settings(replace(settings, parameters={**settings.parameters, name: value}))
