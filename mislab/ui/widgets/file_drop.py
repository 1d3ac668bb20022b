"""A file uploader that hands each file over once."""

from collections.abc import Callable

import streamlit as st

from mislab.ui import internals


def file_drop(
    label: str, key: str, receive: Callable[[str, bytes], object], *, several: bool = False
) -> None:
    """Pass each file's name and content to `receive`, and close a popover with this `key`.

    The uploader then starts empty under a new key, so the same file can be sent again.
    """
    state = st.session_state
    count = state.setdefault(f"{key}.files", 0)
    uploader = f"{key}-file-{count}"

    def hand_over() -> None:
        for file in state[uploader] if several else [state[uploader]]:
            if hasattr(file, "getvalue"):  # Not if it was released already.
                state[f"{key}.files"], state[key] = count + 1, False
                internals.release_upload(file.file_id)
                receive(file.name, file.getvalue())

    st.file_uploader(label, key=uploader, on_change=hand_over, accept_multiple_files=several)
