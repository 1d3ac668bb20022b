"""Sets of rules and bounds, each holding the one before, to watch the search tree shrink."""

from dataclasses import dataclass

from mislab.catalog.settings import BOUNDS, RULES, Settings


@dataclass(frozen=True)
class Preset:
    title: str
    rules: tuple[str, ...]
    bounds: tuple[str, ...]
    description: str = ""

    def applied_to(self, settings: Settings) -> Settings:
        return with_switches(settings, self.rules, self.bounds)


PRESETS = {
    "none": Preset(
        "No reductions",
        (),
        ("clique-cover",),
        "Plain branch and bound: every vertex is decided by branching.",
    ),
    "basic": Preset(
        "Degree one",
        ("degree-one", "components"),
        ("clique-cover",),
        "Takes vertices of degree 0 or 1, and solves components separately.",
    ),
    "textbook": Preset(
        "Textbook",
        ("degree-one", "domination", "fold", "mirrors", "components"),
        ("clique-cover",),
        "Adds domination, folding and mirrors, as in Fomin, Grandoni and Kratsch's algorithm.",
    ),
    "paper": Preset(
        "The paper's", RULES, BOUNDS, "All the rules and bounds of the paper's experiments."
    ),
}


def preset_of(settings: Settings) -> str | None:
    """The name of the preset with exactly these switches, if there is one."""
    for name, preset in PRESETS.items():
        if (preset.rules, preset.bounds) == (settings.rules, settings.bounds):
            return name
    return None


def with_switches(settings: Settings, rules: tuple[str, ...], bounds: tuple[str, ...]) -> Settings:
    """Other rules and bounds. The packing strategy cannot do without its rule, and gives way."""
    if settings.strategy == "packing" and "packing" not in rules:
        return Settings.of("max-degree", rules, bounds, settings.seed)
    return Settings.of(settings.strategy, rules, bounds, settings.seed, settings.parameters)
