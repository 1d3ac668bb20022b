"""The player, which steps through a trace in the browser. Python supplies every frame and word."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mislab.ui.player.component import current_step, load_library, restart, show

__all__ = ["current_step", "load_library", "restart", "show"]


def __getattr__(name: str) -> Any:
    """Streamlit is imported only for these: notebooks and the export use the rest without it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.component"), name)
