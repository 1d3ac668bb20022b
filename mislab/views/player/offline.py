"""A walk-through as one HTML file that plays with no server and no network."""

from __future__ import annotations

import html
from collections.abc import Sequence

from mislab.graphs.drawing import Positions
from mislab.trace.model import Trace
from mislab.views import assets
from mislab.views.player.frames import Frames
from mislab.views.player.showing import PlayerOptions, Showing

#: Of a longer trace, the file holds this many steps around the one that it opens at.
MOST_STEPS = 5_000

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>{title}</title>
<body style="margin: 10px 12px 0; font-family: system-ui, sans-serif">
<h1 style="margin: 0 0 8px; font-size: 18px; overflow-wrap: anywhere">{title}</h1>
<main></main>
<script type="application/json" id="data">{data}</script>
<script type="module">
{library}
new Player(document.querySelector("main")).update(JSON.parse(document.getElementById("data").text));
</script>
</body>
</html>
"""


def page(
    trace: Trace,
    title: str,
    *,
    positions: Positions | None = None,
    step: int = 0,
    predict: bool = False,
    own_choices: int = 0,
    spares: Sequence[str] = (),
    most_steps: int = MOST_STEPS,
) -> str:
    """The HTML of a page that opens at `step`."""
    start = max(min(step - most_steps // 5, len(trace) - most_steps), 0)
    frames = Frames(trace, range(start, start + most_steps), own_choices)
    span = frames.timeline.span
    if len(span) < len(trace):
        title += f" (steps {span[0]:,} to {span[-1]:,} of {len(trace) - 1:,})"
    data = Showing(frames, positions, step, PlayerOptions(predict=predict)).data(
        span, spares=spares
    )
    return _PAGE.format(
        title=html.escape(title), data=data.replace("<", "\\u003c"), library=assets.player_library()
    )
