"""A newcomer's welcome: what the problem is, and three ways on."""

from mislab.course import PROBLEM
from mislab.ui.shell import address
from mislab.ui.widgets.component import Component

_door = Component("front_door", "explore/front-door.mjs", "explore/front-door.css")
#: By the page that each leads to.
_WAYS = {"learn": "Learn it", "explore": "Watch the solver", "graphs": "Bring a graph"}


def show() -> None:
    """Only the browser knows whether this is a first visit, so it decides what is seen.

    The welcome is not for a link, and goes once the visitor has chosen anything by themselves.
    """
    ways = [(page, label, address.href(page)) for page, label in _WAYS.items()]
    _door(
        key="front-door", data={"words": PROBLEM, "ways": ways, "hasBegun": bool(address.fields())}
    )
