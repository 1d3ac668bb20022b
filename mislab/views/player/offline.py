"""A walk-through as one HTML file that plays with no server and no network."""

from collections.abc import Sequence

from mislab.graphs.drawing import Positions
from mislab.trace.model import Trace
from mislab.views import assets
from mislab.views.player.frames import Frames
from mislab.views.player.showing import PlayerOptions, Showing

#: Of a longer trace, the file holds this many steps around the one that it opens at.
MOST_STEPS = 5_000


def page(
    trace: Trace,
    title: str,
    *,
    positions: Positions | None = None,
    step: int = 0,
    predict: bool = False,
    own_choices: range = range(0),
    spares: Sequence[str] = (),
    most_steps: int = MOST_STEPS,
) -> str:
    """The HTML of a page that opens at `step`."""
    start = max(min(step - most_steps // 5, len(trace) - most_steps), 0)
    frames = Frames(trace, range(start, start + most_steps), own_choices)
    span = frames.timeline.span
    if len(span) < len(trace):
        title += f" (steps {span[0]:,} to {span[-1]:,} of {len(trace) - 1:,})"
    showing = Showing(frames, positions, step, PlayerOptions(predict=predict))
    data = showing.data(span, spares=spares).replace("<", "\\u003c")
    template = assets.templates.get_template("walk-through.html")
    return template.render(title=title, data=data, library=assets.player_library())
