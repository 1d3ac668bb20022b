"""When the contents of a download button are made."""

from collections.abc import Callable
from typing import AnyStr


def contents(make: Callable[[], AnyStr], *, is_small: bool) -> AnyStr | Callable[[], AnyStr]:
    """A small file is made at once, and a large one on the click.

    Streamlit may delete a file that it made on a click before the browser has fetched it, if two
    other page runs end in between. So that way is kept for files that would slow the page down.
    """
    return make() if is_small else make
