"""What is freed when a visitor stays away, and when. tests/browser/test_survival.py has returns."""

from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from mislab.server import hosting, memory
from mislab.ui import visits
from tests.ui.pages import job, kept, named, settled


class Held:
    pass


@pytest.fixture
def leave(monkeypatch):
    """`leave(app, seconds)` disconnects a page's visitor, so long ago, and sweeps."""
    monkeypatch.setattr(visits, "_visits", [])
    monkeypatch.setattr(memory, "_booked", {})

    def leave(app, seconds):
        visit = app.session_state["shell.visit"]
        visit.session = visit.session and Mock(is_connected=False)
        visit.seen = visits.time.monotonic() - seconds
        visit.began = visit.seen - 1
        visits.sweep()
        return SimpleNamespace(
            lightened=visit.session is None, forgotten=visit not in visits._visits
        )

    return leave


def test_a_search_is_freed_after_a_minute_and_a_study_after_ten(open_app, leave):
    app = settled(open_app(sample="petersen")).switch_page("pages/study.py").run()
    named(app.text_input, "Vertices").set_value("400").run()
    named(app.button, "Run the study").click().run()
    study, searches = job(app, "study"), kept(app, "explore.last")
    try:
        assert not leave(app, 50).lightened
        assert searches
        assert leave(app, 70).lightened
        assert not searches
        assert not study.cut_short
        assert leave(app, 610).forgotten
        assert study.wait(60)
        assert study.abandoned
    finally:
        study.stop()


@pytest.mark.parametrize(
    ("fullness", "newcomer", "lightened", "forgotten"),
    [(0.01, True, False, False), (0.2, False, False, False), (0.2, True, True, False),
     (0.6, False, True, True)],
)  # fmt: skip
def test_those_who_left_make_room_sooner_if_others_need_it(
    open_app, leave, fullness, newcomer, lightened, forgotten
):
    app, held = open_app("learn"), Held()
    memory.charge(held, int(fullness * hosting.options.memory * 10**6))
    if newcomer:
        open_app("learn")
    assert leave(app, 15).lightened == lightened
    assert leave(app, 110).forgotten == forgotten
