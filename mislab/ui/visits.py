"""What the server holds for one tab, across reloads and dropped connections, and for how long.

Streamlit starts a new session at every reload, and frees an old one only by chance. A visit
outlives its sessions: a new one takes over the visit that its browser has just left. A thread
frees the visits of those who stay away. docs/visits.md has the times.
"""

import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from mislab.server import hosting, memory
from mislab.ui.internals import Session

T = TypeVar("T")

COOKIE = "mislab-browser-1"
#: After so long away, all that can be computed again is freed. Streamlit forgets how to close a
#: session after two minutes.
LIGHTEN_SECONDS = 60.0
#: After so long away, the rest is freed.
FORGET_SECONDS = 600.0
#: The times are divided by this if others need the room: the first once the memory is busy and a
#: newcomer has arrived, and both once it is short.
_HASTE = 6
_BUSY, _SHORT = 0.02, 0.5
_SWEEP_SECONDS = 1.0
#: Every page stands still while memory is given back. So while anyone is connected, that is done
#: only so often, or when so much has been freed.
_GIVE_BACK_SECONDS, _GIVE_BACK_BYTES = 60.0, 50_000_000
_KEY = "shell.visit"


@dataclass(eq=False)
class Visit:
    #: A random name that the browser's tabs share, from its cookie.
    browser: str
    #: Streamlit's session, until that is closed.
    session: Session | None = None
    #: The fields of the address, by which a reload tells this tab from the browser's others.
    address: dict[str, str] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)
    on_lighten: list[Callable[[], None]] = field(default_factory=list)
    on_forget: list[Callable[[], None]] = field(default_factory=list)
    began: float = field(default_factory=time.monotonic)
    seen: float = field(default_factory=time.monotonic)

    @property
    def is_connected(self) -> bool:
        return self.session is not None and self.session.is_connected

    def away(self) -> float:
        """The seconds since the tab was last connected."""
        if self.is_connected:
            self.seen = time.monotonic()
            return 0.0
        return time.monotonic() - self.seen


_lock = threading.Lock()
_visits: list[Visit] = []
_sweeper: threading.Thread | None = None


def current() -> Visit:
    visit: Visit | None = st.session_state.get(_KEY)
    if visit is None or visit.session != Session.current():
        visit = st.session_state[_KEY] = _arrive()
    return visit


def kept(
    name: str,
    make: Callable[[], T],
    *,
    lighten: Callable[[T], None] | None = None,
    forget: Callable[[T], None] | None = None,
) -> T:
    """The visit's value of this name, made on first use. It survives a reload of the tab.

    Change it in place. `lighten` frees what can be computed again, and `forget` ends the rest.
    Both run on another thread, so they must not call Streamlit.
    """
    visit = current()
    if name not in visit.values:
        value = visit.values[name] = make()
        for callbacks, callback in ((visit.on_lighten, lighten), (visit.on_forget, forget)):
            if callback:
                callbacks.append(partial(callback, value))
    value = visit.values[name]
    return value


def sweep() -> bool:
    """Free what those who have left no longer need. Returns whether there was anything."""
    fullness, freed = memory.fullness(), False
    with _lock:
        for visit in list(_visits):
            away, is_short = visit.away(), fullness > _SHORT
            is_pressed = is_short or (fullness > _BUSY and _visits[-1].began > visit.seen)
            if away > LIGHTEN_SECONDS / (_HASTE if is_pressed else 1) and visit.session is not None:
                _close_session(visit)
                for lighten in visit.on_lighten:
                    lighten()
                freed = True
            if away > FORGET_SECONDS / (_HASTE if is_short else 1):
                _visits.remove(visit)
                for forget in visit.on_forget:
                    forget()
                freed = True
    return freed


def _arrive() -> Visit:
    """The visit that this browser has left, by choice the one at this address; or a new one."""
    global _sweeper
    browser = st.context.cookies.get(COOKIE) or secrets.token_urlsafe(16)
    address = st.query_params.to_dict().items()
    with _lock:
        left = [visit for visit in _visits if visit.browser == browser and not visit.is_connected]
        if left:
            visit = max(left, key=lambda visit: (visit.address.items() <= address, visit.seen))
            _close_session(visit)
        else:
            visit = Visit(browser)
            _visits.append(visit)
        visit.session = Session.current()
        if _sweeper is None:
            _sweeper = threading.Thread(target=_keep_sweeping, name="mislab sweeper", daemon=True)
            _sweeper.start()
    return visit


def _close_session(visit: Visit) -> None:
    """If the tab comes back, it gets a new session, and with that its visit."""
    session, visit.session = visit.session, None
    if session is not None:
        session.close()


def _keep_sweeping() -> None:
    """Sessions close and jobs end on other threads, so memory is given back a moment later."""
    due, last, released = 0, time.monotonic(), 0
    while True:
        time.sleep(_SWEEP_SECONDS)
        is_much = memory.released() - released > _GIVE_BACK_BYTES
        if sweep() or (is_much and not due):
            due = due or 3
        elif due > 1:
            due -= 1
        elif due and (is_much or _may_stall_pages(time.monotonic() - last)):
            hosting.give_memory_back()
            due, last, released = 0, time.monotonic(), memory.released()


def _may_stall_pages(seconds_since_last: float) -> bool:
    with _lock:
        is_in_use = any(visit.is_connected for visit in _visits)
    is_short = memory.fullness() > _SHORT
    return not is_in_use or seconds_since_last > _GIVE_BACK_SECONDS / (_HASTE if is_short else 1)
