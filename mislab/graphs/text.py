"""A file's text, which is gone through in blocks of whole lines and need not fit in memory."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from typing import Self

from mislab.graphs import limits

BLOCK = limits.BLOCK
_START_BLOCKS = 16

#: Gives each block without its last newline, and the share of the file that ends with it.
Blocks = Callable[[], Iterator[tuple[str, float]]]


@dataclass(frozen=True)
class Text:
    """Lines that end in plain newlines."""

    #: All of the text or, if that is too long to hold, its first lines.
    start: str
    progress: Callable[[float], None] = lambda _: None
    #: Only for a text that is too long to hold.
    source: Blocks | None = None

    @classmethod
    def in_blocks(cls, source: Blocks, progress: Callable[[float], None]) -> Self:
        """A text that is read anew each time that it is gone through."""
        start = "".join(f"{block}\n" for block, _ in islice(source(), _START_BLOCKS))
        return cls(start, progress, source)

    def whole(self) -> str:
        """All of the text, for a reader that needs it at once."""
        if self.source:
            raise limits.too_large(limits.current().whole_bytes, " for a file of this kind")
        return self.start

    def blocks(self) -> Iterator[tuple[int, str]]:
        """The number of each block's first line, and its lines."""
        number = 1
        for block, share in (self.source or partial(_blocks, self.start))():
            count = block.count("\n") + 1
            limits.check_lines(number + count)
            yield number, block
            self.progress(share)
            number += count

    def lines(self) -> Iterator[str]:
        """The lines, without holding them all at once."""
        return chain.from_iterable(block.split("\n") for _, block in self.blocks())

    def without_first(self, count: int) -> Self:
        """The text with its first lines made empty, so that the others keep their numbers."""
        if count == 0:
            return self
        if (source := self.source) is None:
            return replace(self, start=emptied(self.start, count))

        def blocks() -> Iterator[tuple[str, float]]:
            left = count
            for block, share in source():
                yield emptied(block, left), share
                left -= block.count("\n") + 1

        return self.in_blocks(blocks, self.progress)

    def without_last(self, count: int) -> Self:
        """The text without its last lines. Empty lines at its end do not count."""
        if count == 0:
            return self
        rest, *dropped = self.whole().rstrip().rsplit("\n", count)
        return replace(self, start=rest + "\n" if len(dropped) == count else "")


def emptied(block: str, count: int) -> str:
    """The block with its first `count` lines made empty."""
    if count <= 0:
        return block
    lines = block.split("\n", count)
    return "\n" * (len(lines) - 1) + (lines[-1] if len(lines) > count else "")


def _blocks(text: str) -> Iterator[tuple[str, float]]:
    start = 0
    while 0 <= (end := text.find("\n", start + BLOCK)) < len(text) - 1:
        yield text[start:end], end / len(text)
        start = end + 1
    yield text[start:].removesuffix("\n"), 1.0
