"""The `settings` of `mislab.solver.run`. The code is in `mislab.catalog.settings`."""

from mislab.catalog.settings import BOUNDS, RULES, STRATEGIES, Settings, SettingsError

__all__ = ["BOUNDS", "RULES", "STRATEGIES", "Settings", "SettingsError"]
