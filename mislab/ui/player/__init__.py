"""The player, which steps through a trace in the browser. Python supplies every frame and word."""

from mislab.ui.player.component import current_step, restart, show

__all__ = ["current_step", "restart", "show"]
