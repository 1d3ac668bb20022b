"""Objects that are too large for an address, which only names them.

A reference leads to its object for as long as some visitor holds that. It cannot be guessed.
"""

import hashlib
import secrets
from typing import Any, TypeVar
from weakref import WeakValueDictionary

T = TypeVar("T")

_DIGITS, _TITLE_LENGTH = 24, 60
_objects: WeakValueDictionary[tuple[type, str], Any] = WeakValueDictionary()


def reference(title: str = "", content: object = None) -> str:
    """A new reference. With `content`, a digest of that: the same one on any server."""
    data = secrets.token_bytes() if content is None else ascii(content).encode()
    return hashlib.sha256(data).hexdigest()[:_DIGITS] + (title and f".{title[:_TITLE_LENGTH]}")


def title_of(reference: str) -> str:
    """The name by which a message can speak of an object that is lost."""
    return reference[_DIGITS + 1 :] if reference[_DIGITS : _DIGITS + 1] == "." else reference


def register(reference: str, thing: object) -> None:
    _objects[type(thing), reference] = thing


def find(reference: str, kind: type[T]) -> T | None:
    return _objects.get((kind, reference))
