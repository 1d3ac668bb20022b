"""`mislab.solver.run`, as the manual teaches it. The code is in `mislab.solving`."""

from mislab.catalog.settings import Settings
from mislab.solving.solver import run, solve

__all__ = ["Settings", "run", "solve"]
