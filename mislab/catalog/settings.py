"""What can be switched and set in a search, and the check that a choice of it makes sense."""

import numbers
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from mislab import catalog

REDUCTIONS = tuple(name for name, rule in catalog.RULES.items() if rule.is_reduction)
#: What is on by default: all that is from the paper.
RULES = tuple(name for name, rule in catalog.RULES.items() if rule.is_from_paper)
BOUNDS = tuple(name for name, bound in catalog.BOUNDS.items() if bound.is_from_paper)
STRATEGIES = tuple(catalog.STRATEGIES)
BASELINES = catalog.BASELINES
#: The strategies that aim at candidates and can fall back, and those of them that are the paper's.
AIMING = tuple(name for name, row in catalog.STRATEGIES.items() if row.aims)
TARGETED = tuple(name for name in AIMING if catalog.STRATEGIES[name].is_from_paper)
PARAMETERS = {name: row.parameters for name, row in catalog.STRATEGIES.items()}

#: It is given a `mislab.View`.
CustomStrategy = Callable[[Any], Hashable]


class SettingsError(ValueError):
    """The settings name something unknown, or do not fit together."""


@dataclass(frozen=True)
class Settings:
    """Everything besides the graph that decides a search. Build it with `Settings.of`."""

    strategy: str | CustomStrategy = "max-degree"
    rules: tuple[str, ...] = RULES
    bounds: tuple[str, ...] = BOUNDS
    seed: int | None = None
    parameters: Mapping[str, float] = field(default_factory=dict, hash=False)

    @classmethod
    def of(
        cls,
        strategy: str | CustomStrategy = "max-degree",
        rules: Iterable[str] | None = None,
        bounds: Iterable[str] | None = None,
        seed: int | None = None,
        parameters: Mapping[str, float] | None = None,
    ) -> Self:
        """Check the arguments, put the switches in order and fill in the paper's parameters."""
        if not callable(strategy) and strategy not in STRATEGIES:
            raise SettingsError(_unknown("strategy", strategy, STRATEGIES))
        rules_on = _switches("rule", RULES if rules is None else rules, catalog.RULES)
        if strategy == "packing" and "packing" not in rules_on:
            raise SettingsError(
                "The packing strategy aims at packing constraints, and none are made while the "
                "packing rule is off. Switch that rule on, or choose another strategy."
            )
        if seed is not None and not isinstance(seed, numbers.Integral):
            raise SettingsError(f"The seed must be a whole number, not {seed!r}.")
        return cls(
            strategy,
            rules_on,
            _switches("bound", BOUNDS if bounds is None else bounds, catalog.BOUNDS),
            None if seed is None else int(seed),
            _parameters(strategy, parameters or {}),
        )

    @property
    def strategy_name(self) -> str:
        """The strategy's name; for a function, its `__name__`."""
        if isinstance(self.strategy, str):
            return self.strategy
        return getattr(self.strategy, "__name__", type(self.strategy).__name__)

    def to_dict(self) -> dict[str, Any]:
        """The settings as plain JSON values."""
        return {
            "strategy": self.strategy_name,
            "rules": list(self.rules),
            "bounds": list(self.bounds),
            "seed": self.seed,
            "parameters": dict(self.parameters),
        }


def _unknown(what: str, name: object, known: Iterable[str]) -> str:
    return f"Unknown {what} {name!r}. Choose from: {', '.join(known)}."


def _switches(what: str, names: Iterable[str], known: Mapping[str, object]) -> tuple[str, ...]:
    wanted = [names] if isinstance(names, str) else list(names)
    for name in wanted:
        if not isinstance(name, str) or name not in known:
            raise SettingsError(_unknown(what, name, known))
    return tuple(name for name in known if name in wanted)


def _parameters(strategy: str | CustomStrategy, given: Mapping[str, float]) -> dict[str, float]:
    known = PARAMETERS[strategy] if isinstance(strategy, str) else {}
    values = {name: parameter.default for name, parameter in known.items()}
    for name, value in given.items():
        if not known:
            raise SettingsError(f"This strategy has no parameters, but {name!r} was given.")
        if name not in known:
            raise SettingsError(_unknown(f"{strategy} parameter", name, known))
        parameter = known[name]
        whole = isinstance(parameter.default, int)
        fits = isinstance(value, int | float | numbers.Real) and (
            parameter.lowest <= value <= parameter.highest and not (whole and value != int(value))
        )
        if not fits:
            raise SettingsError(
                f"The parameter {name} must be a {'whole ' if whole else ''}number from "
                f"{parameter.lowest} to {parameter.highest}, not {value!r}."
            )
        values[name] = int(value) if whole else float(value)
    return values
