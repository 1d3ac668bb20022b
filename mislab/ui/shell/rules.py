"""The popover with the presets, each rule's and bound's switch, the seed and the parameters."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import streamlit as st

from mislab import glossary
from mislab.settings import BOUNDS, PARAMETERS, REDUCTIONS, RULES, Settings
from mislab.ui.shell import messages, visitor
from mislab.ui.shell.presets import PRESETS, preset_of, with_switches
from mislab.ui.shell.text import literal

MAX_SEED = 10**15 - 1


def rules_popover() -> None:
    """The button always names the preset, so that a switched-off rule is never a surprise."""
    settings = visitor.current_settings()
    preset = preset_of(settings)
    label = f"Rules: {PRESETS[preset].title if preset else 'Custom'}"
    if settings.seed is not None:
        label += f", seed {settings.seed}"
    with (
        st.popover(label, key="shell-rules-button", icon=":material/tune:"),
        st.container(key="shell-rules", width=620),
    ):
        _presets(preset)
        reductions, others, numbers = st.columns(3)
        with reductions:
            _switches("Reductions", "rule", REDUCTIONS, glossary.RULES, settings.rules)
        with others:
            _switches("Branching", "rule", RULES[len(REDUCTIONS) :], glossary.RULES, settings.rules)
            _switches("Bounds", "bound", BOUNDS, glossary.BOUNDS, settings.bounds)
        with numbers:
            _numbers(settings)


def _presets(preset: str | None) -> None:
    st.session_state["shell-preset"] = preset
    st.segmented_control(
        "Preset",
        list(PRESETS),
        format_func=lambda name: PRESETS[name].title,
        key="shell-preset",
        on_change=_choose_preset,
        label_visibility="collapsed",
        width="stretch",
    )
    st.caption(PRESETS[preset].description if preset else "Your own choice of rules and bounds.")


def _switches(
    heading: str,
    kind: str,
    names: Sequence[str],
    entries: Mapping[str, glossary.Entry],
    switched_on: Sequence[str],
) -> None:
    st.markdown(f"**{heading}**")
    for name in names:
        key, entry = f"shell-{kind}-{name}", entries[name]
        st.session_state[key] = name in switched_on
        st.checkbox(entry.title, key=key, help=literal(entry.definition), on_change=_flip)


def _numbers(settings: Settings) -> None:
    st.markdown("**Ties and parameters**")
    st.session_state["shell-seed"] = settings.seed
    st.number_input(
        "Seed",
        -MAX_SEED,
        MAX_SEED,
        value=None,
        key="shell-seed",
        placeholder="None",
        help="Shuffles the order of the vertices, which decides ties.",
        on_change=_set_seed,
    )
    for name, parameter in PARAMETERS.get(settings.strategy_name, {}).items():
        key = f"shell-parameter-{name}"
        st.session_state[key] = settings.parameters[name]
        st.number_input(
            name.replace("_", " "),
            parameter.lowest,
            parameter.highest,
            step=1 if isinstance(parameter.default, int) else 0.05,
            key=key,
            help=f"{parameter.meaning}. The paper uses {parameter.default}.",
            on_change=_set_parameter,
            args=(name,),
        )


def _choose_preset() -> None:
    if name := st.session_state["shell-preset"]:
        _switch(PRESETS[name].rules, PRESETS[name].bounds)


def _flip() -> None:
    _switch(
        tuple(name for name in RULES if st.session_state[f"shell-rule-{name}"]),
        tuple(name for name in BOUNDS if st.session_state[f"shell-bound-{name}"]),
    )


def _switch(rules: tuple[str, ...], bounds: tuple[str, ...]) -> None:
    before = visitor.current_settings()
    after = with_switches(before, rules, bounds)
    visitor.set_settings(after)
    messages.clear()
    if after.strategy != before.strategy:
        messages.tell(
            "info", "The packing strategy needs the packing rule, so max-degree takes its place."
        )


def _set_seed() -> None:
    visitor.set_settings(replace(visitor.current_settings(), seed=st.session_state["shell-seed"]))


def _set_parameter(name: str) -> None:
    settings = visitor.current_settings()
    value = st.session_state[f"shell-parameter-{name}"]
    if name in settings.parameters and value is not None:
        visitor.set_settings(replace(settings, parameters={**settings.parameters, name: value}))
