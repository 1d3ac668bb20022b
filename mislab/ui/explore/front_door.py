"""A newcomer's welcome: what the problem is, and the way to the first lesson."""

from mislab.course import PROBLEM
from mislab.ui.shell import address
from mislab.ui.widgets.component import Component

_door = Component("front_door", "explore/front-door.mjs", "explore/front-door.css")


def show() -> None:
    """Only the browser knows whether this is a first visit, so it decides what is seen.

    The welcome is not for a link, and goes once the visitor has chosen anything by themselves.
    """
    data = {"words": PROBLEM, "href": address.href("learn"), "hasBegun": bool(address.fields())}
    _door(key="front-door", data=data)
