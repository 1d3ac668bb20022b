"""The rules that one of two trees may have, by their names in `left_rules` and `right_rules`."""

from dataclasses import replace

from mislab import catalog
from mislab.catalog.presets import PRESETS, Preset
from mislab.catalog.settings import Settings

SAME = "same"


def rule_variants(common: Settings, needs_packing: bool) -> dict[str, Preset]:
    """The common rules, those with one rule or bound switched, and the presets."""
    rules, bounds = common.rules, common.bounds
    variants = {SAME: Preset("With the rules above", rules, bounds)}
    for name, preset in PRESETS.items():
        if (preset.rules, preset.bounds) != (rules, bounds):
            variants[name] = replace(preset, title=f"With “{preset.title}”")
    for name in catalog.RULES:
        word, switched = _switch(name, rules)
        variants[f"rule.{name}"] = Preset(f"{word} {name}", switched, bounds)
    for name in catalog.BOUNDS:
        word, switched = _switch(name, bounds)
        variants[f"bound.{name}"] = Preset(f"{word} the {name} bound", rules, switched)
    return {key: v for key, v in variants.items() if "packing" in v.rules or not needs_packing}


def _switch(name: str, on: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
    if name in on:
        return "Without", tuple(other for other in on if other != name)
    return "With", (*on, name)
