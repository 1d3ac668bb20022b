"""When the contents of a download button are made."""

from collections.abc import Callable
from typing import AnyStr

from mislab.ui import internals


def contents(make: Callable[[], AnyStr], *, is_small: bool) -> AnyStr | Callable[[], AnyStr]:
    """A small file is made at once, and one that would slow the page down is made on the click."""
    if is_small:
        return make()
    internals.hold_downloads()
    return make
