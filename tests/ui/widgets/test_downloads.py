import time

import pytest
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.media_file_storage import MediaFileStorageError
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage

from mislab.ui.widgets import downloads


def clicked(files):
    """Click a button, and let other visitors' pages run before the browser asks for the file."""
    button = files.add_deferred(lambda: "content", "text/csv", "1.0", "a.b.csv")
    name = files.execute_deferred(button).rpartition("/")[2]
    for _ in range(5):
        files.remove_orphaned_files()
    return name


def test_a_file_made_on_a_click_outlasts_other_page_runs_but_not_for_ever(monkeypatch):
    storage = MemoryMediaFileStorage("/base/media")
    files = MediaFileManager(storage)
    with pytest.raises(MediaFileStorageError):  # If Streamlit mends this, ours can go.
        storage.get_file(clicked(files))

    downloads.hold_clicked_files(files)
    assert storage.get_file(clicked(files)).content == b"content"

    monkeypatch.setattr(downloads, "HOLD_SECONDS", 0)
    files = MediaFileManager(storage)
    downloads.hold_clicked_files(files)
    name, deadline = clicked(files), time.monotonic() + 30
    while files.read_file(name):
        assert time.monotonic() < deadline
        time.sleep(0.01)
