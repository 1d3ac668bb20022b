"""A cache that all visitors share, bounded by the size of what it holds."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

T = TypeVar("T")


class BoundedCache(Generic[T]):
    """Keeps the most recently used values whose weights sum to at most `capacity`.

    A key must name all that its value depends on, as `CurrentGraph.key` does for a graph. Then a
    visitor can only be given what they could have computed from their own input. Values are shared
    between threads, so nobody may change them.
    """

    def __init__(self, capacity: int, weigh: Callable[[T], int] = lambda _: 1) -> None:
        self._capacity = capacity
        self._weigh = weigh
        self._entries: OrderedDict[Hashable, tuple[T, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> T | None:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Hashable, value: T) -> None:
        """Keep the value, unless it alone is heavier than the capacity."""
        weight = max(1, self._weigh(value))
        with self._lock:
            self._entries.pop(key, None)
            if weight <= self._capacity:
                self._entries[key] = (value, weight)
            while sum(weight for _, weight in self._entries.values()) > self._capacity:
                self._entries.popitem(last=False)
