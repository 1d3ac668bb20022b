"""The rooms and their routes, with no network: requests go straight to the application."""

import asyncio
import gzip
import json
from concurrent.futures import ThreadPoolExecutor

import pytest
import segno

from mislab.server import rooms, voting
from mislab.server.invitations import Site
from mislab.server.questions import RefusedError
from mislab.server.sub_path import SubPath

LECTURER, ANN, BOB = ("a" * 32, "b" * 32, "c" * 32)
CHOICES = {"id": "q", "text": "Which?", "choices": ["one", "two", "three"]}
POINT = {"name": "v", "x": 0, "y": 0.5}
LOCAL = Site("http", "127.0.0.1", 8501)


def run(coroutine):
    """On a thread of its own, since Playwright leaves a loop running on this one."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()


class Class:
    """A server with one open room."""

    def __init__(self, site=LOCAL, **headers):
        routes = voting.Voting(None, site, lambda host: host != "forbidden.test")
        self.app = SubPath(routes, site.base, [])
        self.opened = self.send("rooms", LECTURER, {}, **headers)[1]
        self.code = self.opened.get("code")

    async def request(self, path, key, body=None, **headers):
        path, _, query = f"/vote/{path}".partition("?")
        headers = {"host": "127.0.0.1:8501", "x_mislab_key": key, **headers}
        scope = {
            **{"type": "http", "method": "GET" if body is None else "POST", "scheme": "http"},
            **{"path": path, "query_string": query.encode()},
            "headers": [(k.replace("_", "-").encode(), v.encode()) for k, v in headers.items()],
        }
        incoming, sent = asyncio.Queue(), asyncio.Queue()
        data = body if isinstance(body, bytes) else json.dumps(body).encode()
        incoming.put_nowait({"type": "http.request", "body": data})
        await self.app(scope, incoming.get, sent.put)
        start, content = sent.get_nowait(), sent.get_nowait()["body"]
        is_json = dict(start["headers"])[b"content-type"] == b"application/json"
        return start["status"], json.loads(content) if is_json else content

    def send(self, *arguments, **headers):
        return run(self.request(*arguments, **headers))

    def do(self, command, key=LECTURER, **more):
        return self.send(f"{self.code}/control", key, {"do": command, **more})

    def seen_by(self, key):
        return self.send(f"{self.code}/question", key)[1]

    def vote(self, key, option, ballot=None):
        ballot = ballot or self.seen_by(key)["state"]["ballot"]
        return self.send(f"{self.code}/vote", key, {"ballot": ballot, "option": option})[0]

    @property
    def tallies(self):
        return self.send(f"{self.code}/tally", LECTURER)[1]["question"]["tallies"]


@pytest.fixture
def room():
    room = Class()
    room.do("ask", question=CHOICES)
    return room


def test_a_browser_has_one_vote_which_it_can_change_until_the_question_closes(room):
    assert [room.vote(ANN, 0), room.vote(BOB, 2), room.vote(ANN, 2)] == [200] * 3
    room.do("close")
    assert room.vote(ANN, 1) == 409
    assert room.tallies == [[0, 0, 2]]
    assert room.seen_by(ANN)["state"]["vote"] == 2


def test_a_second_round_keeps_the_first_and_takes_none_of_its_late_votes(room):
    room.vote(ANN, 0)
    first = room.seen_by(BOB)["state"]["ballot"]
    room.do("again")
    assert room.vote(BOB, 0, first) == 409
    room.vote(ANN, 1)
    assert room.tallies == [[1, 0, 0], [0, 1, 0]]
    room.do("again")
    assert room.tallies == [[1, 0, 0], [0, 0, 0]]


def test_a_recent_question_gets_its_votes_back_unless_they_were_forgotten(room):
    def after_others(number):
        for other in range(number):
            room.do("ask", question={**CHOICES, "id": str(other)})
        room.do("ask", question=CHOICES)
        return room.tallies

    room.vote(ANN, 0)
    assert after_others(rooms.MOST_QUESTIONS - 1) == [[1, 0, 0]]
    assert after_others(rooms.MOST_QUESTIONS) == [[0, 0, 0]]
    room.vote(ANN, 0)
    room.do("clear", id="another", forget=True)
    assert room.tallies == [[1, 0, 0]]
    room.do("clear", id="q", forget=True)
    assert after_others(0) == [[0, 0, 0]]


def test_only_the_lecturer_controls_the_room_and_reads_the_tally(room):
    for command in ("ask", "close", "again", "reveal", "clear"):
        assert room.do(command, ANN, question=CHOICES)[0] == 403
    assert room.send(f"{room.code}/tally", ANN)[0] == 403
    assert room.send("rooms", ANN, {})[1]["code"] != room.code
    assert room.vote(ANN, 0) == 200


def test_a_phone_is_sent_only_the_question_until_the_reveal(room):
    graph = {"vertices": [{**POINT, "secret": 1}], "edges": [], "secret": 1}
    room.do("ask", question={"id": "secret", "text": "?", "graph": graph, "answer": "secret"})
    room.do("close")
    assert "secret" not in json.dumps(room.seen_by(ANN))
    room.do("reveal", answer={"text": "secret", "right": [0]})
    assert room.seen_by(ANN)["state"]["answer"] == {"text": "secret", "right": [0], "remarks": []}
    room.do("again")
    assert "secret" not in json.dumps(room.seen_by(ANN))


def test_a_vote_wakes_the_lecturer_and_only_a_command_wakes_a_phone(room):
    seen = room.seen_by(ANN)
    tag, ballot = room.send(f"{room.code}/tally", LECTURER)[1]["tag"], seen["state"]["ballot"]

    async def wait():
        news = f"{room.code}/question?after={seen['tag']}&ballot={ballot}"
        phone = asyncio.create_task(room.request(news, ANN))
        projector = asyncio.create_task(room.request(f"{room.code}/tally?after={tag}", LECTURER))
        await asyncio.sleep(0)
        await room.request(f"{room.code}/vote", BOB, {"ballot": ballot, "option": 1})
        assert (await asyncio.wait_for(projector, 10))[1]["question"]["tallies"] == [[0, 1, 0]]
        assert not phone.done()
        await room.request(f"{room.code}/control", LECTURER, {"do": "close"})
        return (await asyncio.wait_for(phone, 10))[1]

    reply = run(wait())
    assert (reply["state"]["phase"], reply["question"]) == ("closed", None)


@pytest.mark.parametrize("option", [-1, 3, 1.0, True, "1", None])
def test_a_vote_for_no_choice_is_refused(room, option):
    assert room.vote(ANN, option) == 400


@pytest.mark.parametrize(
    "shown",
    [
        {},
        {"choices": ["alone"]},
        {"choices": ["x"] * 27},
        {"choices": ["x", 1]},
        {"graph": {"vertices": [POINT] * 501, "edges": []}},
        {"graph": {"vertices": [POINT] * 2, "edges": [[0, 1]] * 8001}},
        {"graph": {"vertices": [POINT], "edges": [[0, 1]]}},
        {"graph": {"vertices": [{**POINT, "x": float("nan")}], "edges": []}},
    ],
)
def test_a_bad_question_is_refused_and_the_open_one_stays(room, shown):
    assert room.do("ask", question={"id": "bad", "text": "?", **shown})[0] == 400
    assert room.seen_by(ANN)["question"]["text"] == "Which?"


def test_the_largest_graph_that_the_player_draws_can_be_asked(room):
    vertex = {"name": "名" * 60, "x": -123.45678901234567, "y": -123.45678901234567}
    graph = {"vertices": [vertex] * 500, "edges": [[498, 499]] * 8000}
    command = {"do": "ask", "question": {"id": "large", "text": "?", "graph": graph}}
    body = json.dumps(command, separators=(",", ":"), ensure_ascii=False).encode()
    assert room.send(f"{room.code}/control", LECTURER, body)[0] == 200


def test_bodies_are_limited_and_must_be_readable(room):
    assert room.send(f"{room.code}/vote", ANN, b" " * 201)[0] == 413
    assert room.do("ask", question={**CHOICES, "text": "x" * voting.LARGEST_COMMAND})[0] == 413
    for body in (b"", b"[]", b"\xff", b"[" * 100_000):
        assert room.send(f"{room.code}/control", LECTURER, body)[0] == 400


def test_a_full_room_keeps_its_phones_and_takes_no_more(room, monkeypatch):
    monkeypatch.setattr(rooms, "MOST_VOTERS", 1)
    assert room.vote(ANN, 0) == 200
    assert "full" in room.seen_by(BOB)["refusal"]
    assert room.vote(BOB, 0, room.seen_by(ANN)["state"]["ballot"]) == 503
    assert room.vote(ANN, 1) == 200


def test_only_so_many_requests_are_held(room, monkeypatch):
    monkeypatch.setattr(voting, "MOST_HELD", 1)
    monkeypatch.setattr(voting, "HOLD_SECONDS", 0.001)
    news = f"{room.code}/question?after={room.seen_by(ANN)['tag']}"

    async def both():
        replies = await asyncio.gather(room.request(news, ANN), room.request(news, BOB))
        return [status for status, _ in replies]

    async def twice():
        return [await both(), await both()]

    assert run(twice()) == [[200, 503]] * 2


def test_rooms_are_limited_and_expire_when_their_lecturer_is_away(monkeypatch):
    monkeypatch.setattr(rooms, "MOST_ROOMS", 2)
    now = 0
    everyone = rooms.Rooms(lambda: now)
    busy, idle = everyone.open(LECTURER), everyone.open(ANN)
    with pytest.raises(RefusedError, match="in use"):
        everyone.open(BOB)
    now += rooms.SPARE_SECONDS + 1
    everyone.control(busy.code, LECTURER)
    everyone.open(BOB)
    with pytest.raises(RefusedError, match="No room"):
        everyone.find(idle.code)
    now += rooms.LIFETIME_SECONDS
    assert everyone.find(busy.code.upper().replace("-", "")) is busy
    now += 1
    with pytest.raises(RefusedError, match="No room"):
        everyone.find(busy.code)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"origin": "http://127.0.0.1:8501"}, 200),
        ({"origin": "https://uni.test", "sec_fetch_site": "same-origin"}, 200),
        ({"origin": "https://other.test"}, 403),
        ({"origin": "null"}, 403),
        ({"sec_fetch_site": "cross-site"}, 403),
        ({"host": "forbidden.test"}, 403),
        ({"x_mislab_key": ""}, 400),
    ],
)
def test_only_the_apps_own_pages_are_answered(headers, status):
    room = Class(Site("http", "127.0.0.1", 8501, "/mislab", "https://uni.test"))
    assert room.send("rooms", LECTURER, {}, **headers)[0] == status


@pytest.mark.parametrize(
    ("host", "public", "page", "expected"),
    [
        ("127.0.0.1", None, "127.0.0.1:8501", ["http://127.0.0.1:8501"]),
        ("127.0.0.1", None, "localhost:8501", ["http://localhost:8501"]),
        ("::1", None, "[::1]:8501", ["http://[::1]:8501"]),
        ("0.0.0.0", None, "localhost:8501", ["http://192.0.2.1:8501", "http://192.0.2.2:8501"]),
        ("0.0.0.0", None, "lab.test:8501", ["http://lab.test:8501"]),
        ("127.0.0.1", "https://uni.test", "127.0.0.1:8501", ["https://uni.test"]),
    ],
)
def test_phones_are_invited_to_an_address_that_they_can_reach(host, public, page, expected):
    site = Site("http", host, 8501, "/lab", public, lambda: ["192.0.2.1", "192.0.2.2"])
    room = Class(site, host=page, origin=f"http://{page}")
    invitations = room.opened["invitations"]
    assert [x["link"] for x in invitations] == [f"{x}/lab/vote/{room.code}" for x in expected]
    assert invitations[0]["isLoopback"] == (host != "0.0.0.0" and not public)
    squares = [list(row) for row in segno.make_qr(invitations[0]["link"], error="m").matrix]
    assert [list(map(int, row)) for row in invitations[0]["qr"]] == squares


def test_the_phones_page_is_one_light_file(room):
    page = gzip.decompress(room.send(room.code, "", accept_encoding="gzip")[1])
    assert b"new Phone(" in page
    assert len(page) < 200_000
