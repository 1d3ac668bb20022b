"""A failed write costs nothing. Root may write anywhere, so refusals are put in by hand."""

import errno
import os
import stat
from pathlib import Path

import pytest

from mislab import saving


def failing(code):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    return fail


@pytest.fixture
def earlier(tmp_path):
    path = tmp_path / "out.json"
    path.write_bytes(b"earlier")
    return path


@pytest.fixture
def closed_folder(monkeypatch):
    """No new file can be made."""
    real_open = Path.open
    denied = failing(errno.EACCES)
    monkeypatch.setattr(Path, "touch", denied)
    monkeypatch.setattr(
        Path, "open", lambda path, *a, **k: (real_open if path.exists() else denied)(path, *a, **k)
    )


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_the_file_keeps_its_rights_and_links(earlier, tmp_path):
    earlier.chmod(0o600)
    link = tmp_path / "link"
    link.symlink_to(earlier)
    saving.save(link, b"new")
    assert (earlier.read_bytes(), stat.S_IMODE(earlier.stat().st_mode)) == (b"new", 0o600)
    assert link.is_symlink()
    saving.save(Path(os.devnull), b"new")
    assert not Path(os.devnull).is_file()


def test_a_full_disk_leaves_the_earlier_file_and_no_litter(earlier, monkeypatch):
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(saving.SaveError, match=r"out\.json: No space"):
        saving.save(earlier, b"much longer than before")
    with pytest.raises(OSError, match="No space"):
        saving.append(earlier, b"more")
    assert [file.read_bytes() for file in earlier.parent.iterdir()] == [b"earlier"]


def test_in_a_closed_folder_only_a_file_that_exists_is_written(earlier, closed_folder, monkeypatch):
    with pytest.raises(saving.SaveError, match=r"new\.json: Permission denied\.$"):
        saving.check_writable(earlier.with_name("new.json"))
    saving.check_writable(earlier)
    for data in (b"longer than before", b"short"):
        saving.save(earlier, data)
        assert earlier.read_bytes() == data
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(saving.SaveError, match="No space"):
        saving.save(earlier, b"longer than before")
    assert earlier.read_bytes() == b"short"
