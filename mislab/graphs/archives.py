"""From a file to the bytes of the graph inside it: compression, zip and tar.

Nothing is ever written to disk, so the names and links in an archive can do no harm.
"""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import IO, Any, Self

from mislab.graphs import limits
from mislab.graphs.errors import GraphFileError, quoted

#: What the standard library raises for a damaged archive.
_DAMAGE = (
    *(OSError, EOFError, ValueError, RuntimeError, OverflowError, IndexError),
    *(zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
)
_KINDS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bzip2": re.compile(rb"BZh[1-9][1\x17]"),
    "xz": re.compile(rb"\xfd7zXZ"),
    "zip": re.compile(rb"PK\x03\x04"),
    "tar": re.compile(rb"(?s).{257}ustar(?:\x00|  \x00)"),
}
_PACKERS: dict[str, Callable[..., Any]] = {"gzip": gzip.open, "bzip2": bz2.open, "xz": lzma.open}
_MOST_LAYERS = 3
_MOST_MEMBERS = 10_000
#: What the headers of a tar archive may take together, and what each entry adds to that.
_TAR_HEADER_BYTES, _TAR_HEADER_BYTES_EACH = 2**20, 2**13
_IMPOSSIBLE_SIZE = "an entry has an impossible size"
#: Longer than a file's name can be. The tarfile of Python 3.11.7 takes quadratic time over it.
_ENDLESS_NUMBER = re.compile(rb"(?<!\d)\d{256}")
_SPREADSHEET_PARTS = {"xl/workbook.xml", "META-INF/manifest.xml"}
_CLUTTER = re.compile(
    r"(?:readme|licen[cs]e|copying|makefile)(?:\..*)?|(?:eh)?thumbs\.db|icon\r|(?:\.|~\$).*"
    r"|.*\.(?:md|rst|py|pyc|sh|ipynb|toml|log|lock|tmp|pdf|png|jpe?g|svg|html|docx?|tex|ini|lnk|url)"
    r"|.*zone\.identifier",
    re.IGNORECASE,
)

Stream = IO[bytes]


def is_clutter(name: str) -> bool:
    """Whether this names a file that lies among graphs but is none, such as desktop.ini."""
    path = PurePosixPath(name.replace("\\", "/"))
    return _CLUTTER.fullmatch(path.name) is not None or "__MACOSX" in path.parts


@dataclass(frozen=True)
class Source:
    """Bytes that can be read any number of times, within layers of packing."""

    name: str
    #: The bytes themselves, or a file that is too long to hold.
    origin: bytes | Path
    #: From the outside in: each layer's kind, and the member's name if it is an archive.
    layers: tuple[tuple[str, str], ...] = ()

    @classmethod
    def of_file(cls, path: Path) -> Self:
        """The file at this path. A pipe is read only once, so it must be short enough to hold."""
        try:
            with path.open("rb") as file:
                data = _start_of(file)
            if data is None and not path.is_file():
                raise limits.too_large(limits.current().whole_bytes, " for a pipe")
        except OSError as error:
            raise GraphFileError(f"Cannot open {path}: {error.strerror}.") from None
        return cls(path.name, path if data is None else data)

    def whole(self) -> bytes | None:
        """All the bytes, unless they are too many to hold."""
        if isinstance(self.origin, bytes) and not self.layers:
            limits.check_bytes(len(self.origin))
            return self.origin if len(self.origin) <= limits.current().whole_bytes else None
        with self.opened() as (stream, _):
            return _start_of(stream)

    @contextmanager
    def opened(self) -> Iterator[tuple[Stream, Callable[[], float]]]:
        """The innermost stream, and a function for the share of the file that has been read."""
        origin = self.origin
        with (
            _damage_named(self.layers[-1][0] if self.layers else "graph"),
            io.BytesIO(origin) if isinstance(origin, bytes) else origin.open("rb") as file,
        ):
            size = len(origin) if isinstance(origin, bytes) else origin.stat().st_size
            stream: Stream = file
            for kind, member in self.layers:
                stream = _inside(stream, kind, member)
            yield stream, lambda: file.tell() / max(size, 1)


def unpacked(source: Source) -> Source:
    """The graph file inside any packing. A spreadsheet stays as it is."""
    for _ in range(_MOST_LAYERS + 1):
        with source.opened() as (stream, _):
            start = stream.read(512)
            kind = next((kind for kind, magic in _KINDS.items() if magic.match(start)), None)
            if kind is None:
                return source
            if kind in _PACKERS:
                member = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", source.name)
            else:
                stream.seek(0)
                with _damage_named(kind):
                    names = _members(stream, kind)
                if kind == "zip" and not _SPREADSHEET_PARTS.isdisjoint(names):
                    return source
                member = _graph_among(names, kind)
        source = replace(source, name=member, layers=(*source.layers, (kind, member)))
    raise GraphFileError(f"The file is compressed more than {_MOST_LAYERS} times over.")


def is_zip(data: bytes) -> bool:
    """Whether this is a zip archive. After unpacking, only a spreadsheet is one."""
    return _KINDS["zip"].match(data) is not None


def _start_of(stream: Stream) -> bytes | None:
    """All of the stream, or None as soon as it proves too long to hold."""
    content = io.BytesIO()
    while block := stream.read(2**20):
        content.write(block)
        limits.check_bytes(content.tell())
        if content.tell() > limits.current().whole_bytes:
            return None
    return content.getvalue()


@contextmanager
def _damage_named(kind: str) -> Iterator[None]:
    try:
        yield
    except GraphFileError:
        raise
    except _DAMAGE as error:
        cause = quoted(ascii(str(error))[1:-1])
        raise GraphFileError(f"The {kind} file is damaged or cut short: {cause}.") from None


class _TarHeaders:
    """A stream from which only so much may be read. tarfile would hold a name of any length.

    To list an archive, tarfile reads the headers and seeks past the files.
    """

    def __init__(self, stream: Stream) -> None:
        self._read, self.seek, self.tell = stream.read, stream.seek, stream.tell
        self.allowance = _TAR_HEADER_BYTES

    def read(self, size: int) -> bytes:
        if not 0 <= size <= self.allowance:
            raise tarfile.ReadError(_IMPOSSIBLE_SIZE)
        self.allowance -= size
        data = self._read(size)
        if _ENDLESS_NUMBER.search(data):
            raise tarfile.ReadError("an entry has a number of impossible length")
        return data


def _tar_entries(stream: Stream) -> Iterator[tuple[str, int, bool]]:
    headers: Any = _TarHeaders(stream)
    for entry in tarfile.TarFile(fileobj=headers):
        if entry.size < 0:
            raise tarfile.ReadError(_IMPOSSIBLE_SIZE)
        yield entry.name, entry.size, entry.isreg()
        headers.allowance += _TAR_HEADER_BYTES_EACH


def _inside(stream: Stream, kind: str, member: str) -> Any:
    if kind in _PACKERS:
        return _PACKERS[kind](stream)
    if kind == "zip":
        return zipfile.ZipFile(stream).open(member)
    archive = tarfile.TarFile(fileobj=stream)  # Its headers were checked when it was listed.
    return archive.extractfile(next(e for e in archive if e.isreg() and e.name == member))


def _members(stream: Stream, kind: str) -> list[str]:
    """The names of an archive's files. Their sizes count together, before any is unpacked."""
    entries: Iterator[tuple[str, int, bool]]
    if kind == "zip":
        files = zipfile.ZipFile(stream).filelist
        entries = ((entry.filename, entry.file_size, not entry.is_dir()) for entry in files)
    else:
        entries = _tar_entries(stream)
    names, total = [], 0
    for count, (name, size, is_file) in enumerate(entries, 1):
        total += size
        limits.check_bytes(total)
        if count > _MOST_MEMBERS:
            raise GraphFileError(f"The archive has too many files: the limit is {_MOST_MEMBERS:,}.")
        if is_file:
            names.append(name)
    return names


def _graph_among(names: list[str], kind: str) -> str:
    """The only file, or KONECT's `out.NAME`, or SuiteSparse's `NAME/NAME.mtx`."""
    files = [name for name in names if not is_clutter(name) and "readme" not in name.lower()]
    paths = {name: PurePosixPath(name) for name in files}
    main = [
        name
        for name, path in paths.items()
        if path.name.startswith("out.") or path.name == f"{path.parent.name}.mtx"
    ]
    for candidates in (files, main, names):
        if len(candidates) == 1:
            return candidates[0]
    examples = ", ".join(quoted(ascii(name)[1:-1]) for name in files[:3])
    raise GraphFileError(
        f"This {kind} archive holds {len(files)} files that could be graphs"
        f"{f', such as {examples}' if files else ''}. Unpack it and choose the graph file."
    )
