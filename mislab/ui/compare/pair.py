"""The choice of the two runs that the verdict and the trees are about. The left is the baseline."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import streamlit as st

from mislab.catalog.presets import Preset
from mislab.catalog.settings import Settings
from mislab.solving import plan, plugins
from mislab.study.design import Design
from mislab.study.profiles import BASELINE
from mislab.study.wording import title_of
from mislab.ui.compare.yardstick import Lookup
from mislab.ui.shell import address, visitor
from mislab.ui.widgets.binding import menu
from mislab.ui.widgets.rules import strategy_titles
from mislab.views.rule_variants import SAME, rule_variants


@dataclass(frozen=True)
class Entry:
    settings: Settings
    #: How its rules differ from the page's, if they do.
    note: str = ""

    @property
    def strategy(self) -> str:
        return self.settings.strategy_name

    @property
    def title(self) -> str:
        return title_of(self.strategy)


Entries = tuple[Entry, Entry]


def baseline() -> str:
    """`left` is the older name of its field."""
    name = visitor.activity("baseline") or visitor.activity("left")
    return name if name in _usable() else BASELINE


def named() -> list[str]:
    """The strategies that must run, whichever are ticked: those chosen for the two trees."""
    return [name for name in (baseline(), visitor.activity("right")) if name in _usable()]


def choose(
    design: Design, rivals: Sequence[str], has_trees: bool, best: Lookup | None
) -> Entries | None:
    """Show the menus. The right one has the first of `rivals` that it can, until one is chosen.

    Returns None if that is the best tree, and it is still being looked for.
    """
    has_best = best is not None and (best.tree is not None or not best.is_done)
    titles = strategy_titles() | ({plan.NAME: title_of(plan.NAME)} if has_best else {})
    right = next(name for name in (visitor.activity("right"), *rivals) if name in titles)
    with st.container(key="compare-pair"):
        first, second = st.columns(2, gap="small")
    with first, st.container(horizontal=True, wrap=False, gap="xsmall"):
        usable = {name: titles[name] for name in _usable()}
        _menu("Baseline", "baseline", usable, baseline(), _set_baseline)
        left = _entry(design, "left", baseline(), has_trees)
    with second, st.container(horizontal=True, wrap=False, gap="xsmall"):
        _menu("Compared with", "right", titles, right, lambda name: address.change(right=name))
        if right != plan.NAME:
            return left, _entry(design, "right", right, has_trees)
    if best is None or best.tree is None:
        return None
    return left, Entry(replace(settings_of(design, BASELINE), strategy=plan.Plan(best.tree.moves)))


def settings_of(design: Design, name: str) -> Settings:
    """A strategy's settings with the first seed, also if it is not in the comparison."""
    common = design.strategies[BASELINE]
    settings = design.strategies.get(name) or Settings.of(
        plugins.resolve(name), (*common.rules, *["packing"] * (name == "packing")), common.bounds
    )
    return replace(settings, seed=design.seeds[0])


def _usable() -> list[str]:
    can_pack = "packing" in visitor.current_settings().rules
    return [name for name in plugins.strategy_names() if name != "packing" or can_pack]


def _set_baseline(name: str) -> None:
    address.change(baseline="" if name == BASELINE else name, left="")


def _entry(design: Design, side: str, name: str, has_trees: bool) -> Entry:
    """Show the menu of this side's rules."""
    variants = rule_variants(design.strategies[BASELINE], needs_packing=name == "packing")
    field, titles = f"{side}_rules", {key: variant.title for key, variant in variants.items()}
    is_chosen = has_trees and visitor.activity(field) in titles
    key = visitor.activity(field) if is_chosen else _default_variant(variants)
    if has_trees:
        label = f"Rules of the {side} tree"
        _menu(label, field, titles, key, lambda key: address.change(**{field: key}), "collapsed")
    note = "" if key == SAME else titles[key][0].lower() + titles[key][1:]
    return Entry(variants[key].applied_to(settings_of(design, name)), note)


def _default_variant(variants: dict[str, Preset]) -> str:
    return SAME if SAME in variants else "rule.packing"


def _menu(
    label: str,
    field: str,
    titles: dict[str, str],
    value: str,
    change: Callable[[str], None],
    visibility: str = "visible",
) -> None:
    menu(label, f"compare-{field}", titles, value, change, label_visibility=visibility)
