"""From a file's bytes to clean text: unpacking, encodings and line ends."""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from itertools import chain
from typing import IO, Any

from mislab.graphs import limits
from mislab.graphs.errors import GraphFileError, at_offset

#: What the standard library raises for a damaged archive.
ARCHIVE_ERRORS = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
)
_PACKERS: dict[str, tuple[re.Pattern[bytes], Callable[..., Any]]] = {
    "gzip": (re.compile(rb"\x1f\x8b"), gzip.open),
    "bzip2": (re.compile(rb"BZh[1-9][1\x17]"), bz2.open),
    "xz": (re.compile(rb"\xfd7zXZ"), lzma.open),
}
_MOST_LAYERS = 3
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY_KINDS = {
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as xlsx or CSV",
    rb"\x80[\x02-\x05]": "a Python pickle, which is never opened because it can run code",
    rb"%PDF-": "a PDF document, not a graph file",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture, not a graph file",
    rb"(?s).{257}ustar[\x00 ]": "a tar archive. Unpack it and choose the graph file inside",
}
#: Bytes that would be absurd in Western text: words of only accents, or "³" inside a word.
_CODE_PAGES = {
    "1251": rb"[\xc0-\xff]{4}",
    "1250": rb"[\x8d\x8f\x9d]|[\xa3\xaf][a-z]|[A-Za-z][\xb3\xb9\xbf][a-z]",
}
_CODE_FENCE = re.compile(r"\A\s*```\w*(?=\n)")
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]{1,20})""")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_SPACES = {"\xa0": " ", "\u202f": " ", "\ufeff": "", "\u200b": "", "\u2028": "\n", "\x85": "\n"}


def unpack(data: bytes, name: str) -> tuple[bytes, str]:
    """The content and name of the file inside any compression. A workbook stays as it is."""
    for _ in range(_MOST_LAYERS + 1):
        limits.check_bytes(len(data))
        kind = next((kind for kind, (magic, _) in _PACKERS.items() if magic.match(data)), "zip")
        try:
            if kind in _PACKERS:
                with _PACKERS[kind][1](io.BytesIO(data)) as stream:
                    data = read_within_limit(stream)
                name = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", name)
            elif is_zip(data) and (member := _only_member(data)):
                data, name = member
            else:
                return data, name
        except GraphFileError:
            raise
        except ARCHIVE_ERRORS as error:
            raise GraphFileError(f"The {kind} file is damaged or cut short ({error}).") from None
    raise GraphFileError(f"The file is compressed more than {_MOST_LAYERS} times over.")


def read_within_limit(stream: IO[bytes] | io.BufferedIOBase) -> bytes:
    """All of the stream, but refuse it as soon as it proves too long."""
    content = io.BytesIO()
    while block := stream.read(2**20):
        content.write(block)
        limits.check_bytes(content.tell())
    return content.getvalue()


def is_zip(data: bytes) -> bool:
    """Whether this is a zip archive. After `unpack`, only an xlsx workbook is one."""
    return data.startswith(b"PK\x03\x04")


def _only_member(data: bytes) -> tuple[bytes, str] | None:
    """The one graph file in a zip archive, or None for a workbook."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.check_bytes(sum(member.file_size for member in archive.infolist()))
        if "xl/workbook.xml" in archive.namelist():
            return None
        files = [n for n in archive.namelist() if not re.search(r"(?i)/$|readme|__MACOSX", n)]
        if len(files) != 1:
            raise GraphFileError(
                f"This zip archive holds {len(files)} files and is no xlsx workbook. "
                "Unpack it and choose the graph file, or save the table as xlsx or CSV."
            )
        with archive.open(files[0]) as stream:
            return read_within_limit(stream), files[0]


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, with a plain newline after each line, and a note if its encoding was guessed."""
    for magic, kind in _BINARY_KINDS.items():
        if re.match(magic, data):
            raise GraphFileError(f"This is {kind}.")
    text, notes = _characters(data)
    text = text.rstrip("\x00\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        for odd, plain in _SPACES.items():
            text = text.replace(odd, plain)
    if fence := _CODE_FENCE.match(text):  # As copied from a chat or from course notes.
        text = text[fence.end() :].rstrip().removesuffix("```")
    if control := _CONTROL.search(text):
        cause = f"this is binary data (byte {ord(control[0]):#04x}), not the text of a graph."
        raise at_offset(text, control.start(), cause)
    if not text or text.isspace():
        raise GraphFileError("The file is empty.")
    # Blank lines at the end mean something only in METIS, where each can be a vertex.
    return text[: len(text.rstrip()) + 10 * limits.MAX_VERTICES], notes


def _characters(data: bytes) -> tuple[str, list[str]]:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide), []
        except UnicodeError:
            raise GraphFileError(f"The file starts as {wide.upper()} but is damaged.") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    declared = _XML_ENCODING.match(data)
    for encoding in ("utf-8", declared[1].decode()) if declared else ("utf-8",):
        try:
            return data.decode(encoding), []
        except (UnicodeError, LookupError):
            continue
    mixed = data.decode("utf-8", errors="surrogateescape")
    strays = len(data) - len(mixed.encode(errors="ignore"))
    if len(mixed) - len(mixed.encode("ascii", errors="ignore")) >= 2 * strays:
        text = re.sub("[\udc80-\udcff]", lambda stray: _western(stray[0]), mixed)
        return text, ["The file mixes UTF-8 with Windows-1252. Check accents in names."]
    page = next((page for page, sign in _CODE_PAGES.items() if re.search(sign, data)), "1252")
    note = f"The file is not UTF-8, so it was read as Windows-{page}. Check accents in names."
    # A byte that the code page leaves undefined is spelt out, so that no two names merge.
    return data.decode(f"cp{page}", errors="backslashreplace"), [note]


def _western(stray: str) -> str:
    return stray.encode(errors="surrogateescape").decode("cp1252", errors="backslashreplace")


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, told by the byte-order mark or by where the zero bytes stand."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:2000].rstrip(b"\x00")
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) * 16 > len(start) and min(even, odd) * 8 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def lines(text: str) -> Iterator[str]:
    """The lines of the text, without holding them all at once."""
    limits.check_lines(text.count("\n"))
    return chain.from_iterable(block.split("\n") for block in _blocks(text))


def _blocks(text: str) -> Iterator[str]:
    start = 0
    while (end := text.find("\n", start + 2**16)) >= 0:
        yield text[start:end]
        start = end + 1
    yield text[start:].removesuffix("\n")
