"""A file uploader for a popover, which hands each file over once."""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile


def file_drop(label: str, popover: str, receive: Callable[[str, bytes], None]) -> None:
    """Pass a file's name and content to `receive`, and close the popover with the key `popover`.

    The uploader then starts empty under a new key, so the same file can be sent again.
    """
    state = st.session_state
    count = state.setdefault(f"{popover}.files", 0)
    key = f"{popover}-file-{count}"

    def hand_over() -> None:
        if isinstance(file := state[key], UploadedFile):  # Not if it was released already.
            state[f"{popover}.files"] = count + 1
            state[popover] = False
            _release(file.file_id)
            receive(file.name, file.getvalue())

    st.file_uploader(label, key=key, on_change=hand_over)


def _release(file_id: str) -> None:
    """Streamlit would keep every file that a visitor has sent until they leave."""
    context = get_script_run_ctx()
    if context is not None and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)
