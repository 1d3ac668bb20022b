"""Read a large JSON text piece by piece, so that nonsense is refused before it fills the memory."""

import json
import re
from collections.abc import Iterator
from typing import Any

_SPACE = re.compile(r"[ \t\n\r]*")
_DECODE = json.JSONDecoder().raw_decode
_FIRST_WINDOW = 2_048
_BATCH = 2**18
#: A word or a number that the window cuts in two goes wrong at most so far from its end.
_MARGIN = 16


class CrowdedError(ValueError):
    """One value holds more lists and objects than it may."""


class JsonStream:
    """A position in the text. Broken JSON raises `json.JSONDecodeError`, as `json.loads` does."""

    def __init__(self, text: str, most_containers: int) -> None:
        self.text = text
        self.position = 0
        self._most_containers = most_containers

    def peek(self) -> str:
        """The next character that is no space, or nothing at the end."""
        space = _SPACE.match(self.text, self.position)
        self.position = space.end() if space else self.position
        return self.text[self.position : self.position + 1]

    def value(self) -> Any:
        """The next value, whole. It is tried in growing windows, to see how large it gets."""
        self.peek()
        start, size = self.position, _FIRST_WINDOW
        while True:
            window = self.text[start : start + size]
            sure = len(window) - _MARGIN if len(window) == size else size
            try:
                value, end = _DECODE(window)
                if end <= sure:
                    self.position += end
                    return value
            except json.JSONDecodeError as error:
                may_be_cut = error.pos > sure or error.msg.startswith("Unterminated string")
                if len(window) < size or not may_be_cut:
                    raise json.JSONDecodeError(error.msg, self.text, start + error.pos) from None
            if window.count("[") + window.count("{") > self._most_containers:
                raise CrowdedError
            size *= 2

    def keys(self) -> Iterator[str]:
        """The keys of the object that comes next. The caller reads each one's value."""
        for _ in self._members("{", "}"):
            if self.peek() != '"':
                raise self._broken("Expecting property name enclosed in double quotes")
            key = self.value()
            self._take(":")
            yield key

    def batches(self) -> Iterator[list[Any]]:
        """The items of the list that comes next, some at a time."""
        start = end = None
        for _ in self._members("[", "]"):
            start = start or self.position
            self.value()
            end = self.position
            if end - start > _BATCH:
                yield self._together(start, end)
                start = None
        if start and end:
            yield self._together(start, end)

    def finish(self) -> None:
        if self.peek():
            raise self._broken("Extra data")

    def _together(self, start: int, end: int) -> list[Any]:
        """Objects that are read in one go share their keys, which halves their memory."""
        items: list[Any] = json.loads(f"[{self.text[start:end]}]")
        return items

    def _members(self, opening: str, closing: str) -> Iterator[None]:
        self._take(opening)
        if self.peek() != closing:
            yield
            while self.peek() != closing:
                self._take(",")
                yield
        self._take(closing)

    def _take(self, mark: str) -> None:
        if self.peek() != mark:
            raise self._broken(f"Expecting '{mark}' delimiter")
        self.position += 1

    def _broken(self, message: str) -> json.JSONDecodeError:
        return json.JSONDecodeError(message, self.text, self.position)
