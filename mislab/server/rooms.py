"""The rooms in which classes vote: who may do what, and what each side is told.

A lecturer's browser and a phone each make up a secret *key*. A room's code is a digest of its
lecturer's key, so the same browser gets the same room again, even from a restarted server.
Nothing here takes a lock, since only the web server's event loop uses it.
"""

import hashlib
import secrets
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

from mislab.server.questions import Question, RefusedError, read_answer

MOST_ROOMS = 100
MOST_VOTERS = 1_000
#: A room keeps the votes on so many questions, so that a lecturer can go back to one.
MOST_QUESTIONS = 10
#: A room expires when its lecturer's pages have been closed for so long.
LIFETIME_SECONDS = 2 * 3600
#: If all rooms are taken, one whose lecturer has been away for so long makes way.
SPARE_SECONDS = 600
#: Without the signs that are mistaken for others. Ten of them make 49 bits.
_CODE_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"
_CODE_LENGTH = 10

Json = dict[str, Any]


def _new_ballot() -> str:
    return secrets.token_hex(4)


@dataclass
class Votes:
    """The votes on one question. Each round maps a phone's number to the option that it chose."""

    options: int
    rounds: list[dict[int, int]] = field(default_factory=lambda: [{}])
    phase: Literal["open", "closed", "revealed"] = "open"
    #: Names the round, so that a vote that arrives late does not count for the next one.
    ballot: str = field(default_factory=_new_ballot)

    def tallies(self) -> list[list[int]]:
        counters = [Counter(votes.values()) for votes in self.rounds]
        return [[counter[option] for option in range(self.options)] for counter in counters]


class Room:
    """One lecturer, their current question, and the phones that have joined."""

    def __init__(self, code: str, key: str) -> None:
        self.code = code
        self._key = key
        self.last_used = 0.0
        self.question: Question | None = None
        self._answer: Json | None = None
        self._votes: dict[str, Votes] = {}
        self._voters: dict[str, int] = {}

    @property
    def joined(self) -> int:
        return len(self._voters)

    def belongs_to(self, key: str) -> bool:
        return secrets.compare_digest(key, self._key)

    # What the lecturer does

    def ask(self, question: Question) -> None:
        """Open a question. One that was asked before gets the votes of its rounds back."""
        votes = self._votes.pop(question.id, None)
        if votes is None or votes.options != question.options:
            votes = Votes(question.options)
        elif question != self.question:  # Its words may have changed, so phones fetch it again.
            votes.ballot = _new_ballot()
        votes.phase = "open"
        self._votes[question.id] = votes
        if len(self._votes) > MOST_QUESTIONS:
            del self._votes[next(iter(self._votes))]
        self.question, self._answer = question, None

    def close(self) -> None:
        self._current().phase, self._answer = "closed", None

    def vote_again(self) -> None:
        """Open the second round. If there has been one, it starts afresh."""
        votes = self._current()
        votes.rounds[1:] = [{}]
        votes.phase, votes.ballot, self._answer = "open", _new_ballot(), None

    def reveal(self, answer: object) -> None:
        votes = self._current()
        self._answer, votes.phase = read_answer(answer, votes.options), "revealed"

    def clear(self, only: object = None, *, forget: bool = False) -> None:
        """Take the question off the phones, unless `only` is the id of another.

        With `forget`, its votes are dropped.
        """
        if not self.question or only not in (None, self.question.id):
            return
        if forget:
            del self._votes[self.question.id]
        self.question = self._answer = None

    def for_lecturer(self) -> Json:
        state: Json = {"joined": self.joined, "question": None}
        if self.question:
            votes = self._current()
            state["question"] = {
                "id": self.question.id,
                "phase": votes.phase,
                "tallies": votes.tallies(),
            }
        return state

    # What a phone does

    def join(self, key: str) -> int:
        """The number of the phone with this key."""
        if key not in self._voters and len(self._voters) >= MOST_VOTERS:
            raise RefusedError(503, f"This room is full. It holds {MOST_VOTERS:,} phones.")
        return self._voters.setdefault(key, len(self._voters))

    def vote(self, key: str, ballot: object, option: object) -> None:
        votes = self._current()
        if votes.phase != "open" or ballot != votes.ballot:
            raise RefusedError(409, "This vote has closed.")
        if type(option) is not int or not 0 <= option < votes.options:
            raise RefusedError(400, "That is not one of the choices.")
        votes.rounds[-1][self.join(key)] = option

    def for_phone(self, key: str) -> Json | None:
        """How the question stands. It has no other phone's vote, and no answer until the reveal."""
        voter = self.join(key)
        if not self.question:
            return None
        votes = self._current()
        return {
            "ballot": votes.ballot,
            "phase": votes.phase,
            "round": len(votes.rounds),
            "vote": votes.rounds[-1].get(voter),
            "answer": self._answer,
        }

    def _current(self) -> Votes:
        if not self.question:
            raise RefusedError(409, "No question is being asked.")
        return self._votes[self.question.id]


class Rooms:
    """All rooms of a server."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._rooms: dict[str, Room] = {}

    def open(self, key: str) -> Room:
        """The room of the lecturer with this key, which is made if there is none."""
        self._expire()
        code = _code_of(key)
        if code not in self._rooms:
            if len(self._rooms) >= MOST_ROOMS:
                self._make_way()
            self._rooms[code] = Room(code, key)
            self._rooms[code].last_used = self._clock()
        return self.control(code, key)

    def find(self, code: str) -> Room:
        """The code may be typed with capitals, and without its hyphen."""
        self._expire()
        if room := self._rooms.get(_hyphenated(code.lower().replace("-", ""))):
            return room
        raise RefusedError(404, "No room is open at this address.")

    def control(self, code: str, key: str) -> Room:
        """The room, if this is its lecturer's key. Only such use keeps a room from expiring."""
        room = self.find(code)
        if not room.belongs_to(key):
            raise RefusedError(403, "Only the lecturer's browser can do that.")
        room.last_used = self._clock()
        return room

    def _expire(self) -> None:
        oldest = self._clock() - LIFETIME_SECONDS
        for room in [room for room in self._rooms.values() if room.last_used < oldest]:
            del self._rooms[room.code]

    def _make_way(self) -> None:
        room = min(self._rooms.values(), key=lambda room: room.last_used)
        if room.last_used > self._clock() - SPARE_SECONDS:
            raise RefusedError(503, "All of this server's rooms are in use. Try again later.")
        del self._rooms[room.code]


def _code_of(key: str) -> str:
    number, base = int.from_bytes(hashlib.sha256(key.encode()).digest()), len(_CODE_LETTERS)
    return _hyphenated(
        "".join(_CODE_LETTERS[number // base**i % base] for i in range(_CODE_LENGTH))
    )


def _hyphenated(letters: str) -> str:
    return f"{letters[:5]}-{letters[5:]}"
