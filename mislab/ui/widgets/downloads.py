"""When the contents of a download button are made, and how long they are kept."""

import secrets
import threading
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import AnyStr

from streamlit.runtime import Runtime
from streamlit.runtime.media_file_manager import MediaFileManager

#: A browser has this long to start fetching a file that was made on its click.
HOLD_SECONDS = 60.0

_lock = threading.Lock()


def contents(make: Callable[[], AnyStr], *, is_small: bool) -> AnyStr | Callable[[], AnyStr]:
    """A small file is made at once, and one that would slow the page down is made on the click."""
    if is_small:
        return make()
    hold_clicked_files(Runtime.instance().media_file_mgr)
    return make


def hold_clicked_files(files: MediaFileManager) -> None:
    """Keep each file that is made on a click until the browser has had time to fetch it.

    Streamlit gives such a file to no session, so it is deleted as soon as two page runs of any
    visitors have ended. Here it belongs to a session of its own for a while.
    """
    execute = files.execute_deferred

    def execute_and_hold(file_id: str) -> str:
        url, holder = execute(file_id), secrets.token_hex()
        with files._lock:
            files._files_by_session_and_coord[holder][""] = PurePosixPath(url).stem
        timer = threading.Timer(HOLD_SECONDS, release, [holder])
        timer.daemon = True
        timer.start()
        return url

    def release(holder: str) -> None:
        files.clear_session_refs(holder)
        for _ in ("mark", "delete"):
            files.remove_orphaned_files()

    with _lock:
        if "execute_deferred" not in vars(files):
            vars(files)["execute_deferred"] = execute_and_hold
