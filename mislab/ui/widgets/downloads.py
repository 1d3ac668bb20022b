"""A button that downloads a file."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from mislab.ui import internals

_TYPES = {"csv": "text/csv", "html": "text/html", "json": "application/json"}


def download(
    label: str, make: Callable[[], str | bytes], name: str, is_small: bool = True, **options: Any
) -> None:
    """A small file is made at once, and one that would slow the page down is made on the click."""
    if not is_small:
        internals.hold_downloads()
    mime = _TYPES.get(name.rpartition(".")[2], "text/plain")
    st.download_button(
        label, make() if is_small else make, name, mime, on_click="ignore", **options
    )
