"""Lecture: a sequence of pictures and questions for a projector, presented in the browser."""

import json
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from mislab.course import lecture_file
from mislab.solving import plugins
from mislab.ui import internals, jobs
from mislab.ui.shell import address, layout, messages, shelf
from mislab.ui.widgets import player
from mislab.ui.widgets.component import Component
from mislab.views import assets
from mislab.views.cache import BoundedCache
from mislab.views.deck import Deck
from mislab.views.links import held
from mislab.views.text import literal

_KEY, _RACES, _OFFER = "lecture", "lecture-races", "lecture-offer"
_BUILT_IN, _PRESENTER = "built-in", "presenter"
_lecture = Component(
    "lecture", "course/lecture-mount.mjs", *assets.LECTURE_STYLES, before=assets.learn_library()
)
_presenter = Component(
    _PRESENTER,
    "course/presenter-mount.mjs",
    *assets.LECTURE_STYLES,
    "course/presenter.css",
    before=assets.learn_library(),
)
_prepared: BoundedCache[Deck] = BoundedCache(2)
#: Decks with their races, as JSON, by the lecture's text.
_finished: BoundedCache[str] = BoundedCache(30_000_000, len)


@dataclass(frozen=True, eq=False)
class _Own:
    """A lecturer's own file."""

    text: str

    @property
    def nbytes(self) -> int:
        return 2 * len(self.text)


def render() -> None:
    """The address names the lecture. Where it does not, the browser's own one is opened."""
    place = layout.begin("lecture")
    if address.get("presenter"):  # It gets its lecture from the window that opened it.
        with st.container(gap=None):
            player.load_library(_PRESENTER)
            _presenter(key=_PRESENTER)
        return
    with place:
        _check_offer()
        own, reference = shelf.get("lecture", _Own), address.get("lecture")
        source = own.text if own else lecture_file.BUILT_IN.read_text(encoding="utf-8")
        deck = _deck(source)
    is_lacking = own is None and reference != _BUILT_IN
    asks = is_lacking and _KEY not in address.answered()
    if is_lacking and reference and not asks and _OFFER not in st.session_state:
        text = "The server no longer has that lecture, so this is the built-in one."
        messages.about_address("warning", text, lambda: address.change(lecture=_BUILT_IN))
    data = {
        "source": source,
        "deck": deck,
        "isFinished": deck is not None and deck is _finished.get(_version(source)),
        "isOwn": own is not None,
        "asks": asks,
        "isAwaited": asks or (is_lacking and _OFFER in st.session_state),
        "isRefused": "error" in address.messages(),
    }
    # Also with no deck yet: after a restart of the server, the browser goes on with the one it has.
    with st.container(gap=None):
        player.load_library(_KEY)
        _lecture(key=_KEY, data=data, on_file_change=_receive_file, on_kept_change=_receive_kept)


def _reference(text: str) -> str:
    return held.reference(content=text)


def _receive_file() -> None:
    """A file that the lecturer has chosen, or None for the built-in lecture."""
    messages.clear()
    if (text := st.session_state[_KEY]["file"]["text"]) is None:
        address.change(lecture=_BUILT_IN)
    else:
        st.session_state[_OFFER] = str(text)


def _receive_kept() -> None:
    """The lectures that the browser keeps and shows. One is used if the address names no other."""
    address.answered().add(_KEY)
    answer, reference = st.session_state[_KEY]["kept"], address.get("lecture")
    text, shown = str(answer["text"]), str(answer.get("shown", ""))
    if shown and reference == _reference(shown):
        st.session_state[_OFFER] = shown
    elif text and reference in ("", _reference(text)):
        st.session_state[_OFFER] = text
    elif not reference:
        address.change(lecture=_BUILT_IN)


def _check_offer() -> None:
    """Open a file once it has been prepared. One that is refused leaves the lecture as it is."""
    if (text := st.session_state.get(_OFFER)) is None:
        return
    deck, error = _prepare(text, _OFFER)
    if not deck and not error:
        return
    with internals.uninterrupted():
        del st.session_state[_OFFER]
        jobs.discard(_OFFER)
        if deck is None:
            messages.tell("error", f"This lecture cannot be opened. {error}")
        else:
            if deck.warnings:
                messages.tell("warning", " ".join(deck.warnings))
            address.change(lecture=shelf.put(_reference(text), _Own(text)))
    st.rerun()


def _version(text: str) -> Hashable:
    """What a deck is made from. Its links may name a plug-in, which may have been reloaded."""
    return text, *plugins.strategies().items()


def _prepare(text: str, slot: str) -> tuple[Deck | None, str]:
    """The lecture without its races, once it is ready, or what is wrong with it."""
    if deck := _prepared.get(_version(text)):
        return deck, ""
    job = jobs.submit(
        slot, _version(text), lambda context: Deck(lecture_file.parse(text), context.cancelled)
    )
    if not jobs.wait_for(job, lambda _: "Preparing the lecture…"):
        return None, ""
    if job.stopped or job.timed_out:
        return None, "It was stopped before it was ready."
    if job.result is None:
        return None, jobs.explain(job.error)
    _prepared.put(_version(text), job.result)
    return job.result, ""


def _deck(text: str) -> str | None:
    """The lecture as JSON, as far as it is ready. Its races come last."""
    if finished := _finished.get(_version(text)):
        return finished
    deck, error = _prepare(text, _KEY)
    if error:
        st.error(literal(f"This lecture cannot be opened. {error}"))
        st.button("Prepare it again", on_click=jobs.discard, args=(_KEY,))
    if deck is None:
        return None
    races = jobs.submit(
        _RACES, _version(text), lambda job: _as_json(deck.with_races(job.cancelled))
    )
    if jobs.wait_for(races, lambda _: "Running the lecture's races. You can begin meanwhile."):
        if races.cut_short:
            st.button("Run the races again", on_click=jobs.discard, args=(_RACES,))
        elif races.result:
            _finished.put(_version(text), races.result)
    return races.result or _as_json(deck.data)


def _as_json(data: dict[str, Any]) -> str:
    return json.dumps(data, separators=(",", ":"))
