"""Copies what a record holds, in either form, so that it can be put back exactly."""

from typing import Any

from mislab.compiler.memory import PackedNumbers, PackedRecord


class Snapshot:
    """A record's numbers, sets and lists. The other records that it refers to are not copied.

    A list that has been lengthened since goes back to its old length.
    """

    def __init__(self, record: Any) -> None:
        is_packed = isinstance(record, PackedRecord)
        self._fields: dict[str, Any] = record._held if is_packed else vars(record)
        self._values = dict(self._fields)
        values = self._values.values()
        if is_packed:
            lists = [record._block, *(v.block for v in values if isinstance(v, PackedNumbers))]
        else:
            lists = [value for value in values if isinstance(value, list)]
        self._copies: list[tuple[Any, Any]] = [(entries, entries.copy()) for entries in lists]
        self._is_packed = is_packed

    def restore(self) -> None:
        self._fields.update(self._values)
        if self._is_packed:
            for block, copy in self._copies:
                block[...] = copy
        else:
            for entries, copy in self._copies:
                list.__setitem__(entries, slice(None), copy)  # They have been checked before.
