"""From a file's bytes to clean text: encodings and line ends."""

import codecs
import io
import re
from collections.abc import Callable, Iterator

from mislab.graphs import limits
from mislab.graphs.archives import Source
from mislab.graphs.errors import GraphFileError, at_line, quoted
from mislab.graphs.text import BLOCK, Text

#: How much of a file that is too long to hold is looked at to tell what it is.
_START_BYTES = 2**22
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
    rb"\x93NUMPY": "a NumPy array in binary form. Save it as text, with numpy.savetxt",
    rb"MATLAB \d\.\d MAT-file": "a MATLAB file. Save the matrix as Matrix Market or CSV",
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": "a 7z, rar or zstd archive. Unpack it first",
}
#: Bytes that would be absurd in Western text: words of only accents, or "³" inside a word.
_CODE_PAGES = {
    "1251": rb"[\xc0-\xff]{4}",
    "1250": rb"[\x8d\x8f\x9d]|[\xa3\xaf][a-z]|[A-Za-z][\xb3\xb9\xbf][a-z]",
}
_CODE_PAGE_NOTE = "The file is not UTF-8, so it was read as Windows-{}. Check accents in names."
_CODE_FENCE = re.compile(r"\A\s*```\w*(?=\n)")
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]{1,20})""")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_NO_CONTROL = bytes(byte for byte in range(256) if not _CONTROL.match(chr(byte)))
_SPACES = {"\xa0": " ", "\u202f": " ", "\ufeff": "", "\u200b": "", "\u2028": "\n", "\x85": "\n"}


def decode(data: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, with a plain newline after each line, and a note if its encoding was guessed."""
    _refuse_other_kinds(data)
    text, notes = (_as_told(data, encoding), []) if encoding else _characters(data)
    text = _cleaned(text.rstrip("\x00\x1a"), 1)
    if fence := _CODE_FENCE.match(text):  # As copied from a chat or from course notes.
        text = text[fence.end() :].rstrip().removesuffix("```")
    if not text or text.isspace():
        raise GraphFileError("The file is empty.")
    # Blank lines at the end mean something only in METIS, where each can be a vertex.
    return text[: len(text.rstrip()) + 2 * limits.current().vertices], notes


def decode_in_blocks(
    source: Source, encoding: str | None, progress: Callable[[float], None]
) -> tuple[Text, list[str]]:
    """Like `decode`, for a file that is too long to hold. Its start tells its encoding."""
    with source.opened() as (stream, _):
        data = stream.read(min(_START_BYTES, limits.current().whole_bytes))
    _refuse_other_kinds(data)
    encoding, notes = encoding or _wide_encoding(data), []
    if not encoding:
        encoding = "utf-8" if _is_utf8(data.rpartition(b"\n")[0]) else f"cp{_code_page(data)}"
        notes = [] if encoding == "utf-8" else [_CODE_PAGE_NOTE.format(encoding[2:])]

    def blocks() -> Iterator[tuple[str, float]]:
        with source.opened() as (stream, share):
            reader = io.TextIOWrapper(stream, encoding, errors="backslashreplace")
            size, number = 0, 1
            while block := reader.read(BLOCK):
                block += reader.readline(limits.current().whole_bytes)
                if len(block) >= BLOCK + limits.current().whole_bytes:
                    raise limits.too_large(limits.current().whole_bytes, " for one line")
                size += len(block)
                limits.check_bytes(size)
                yield _cleaned(block, number).removesuffix("\n"), share()
                number += block.count("\n")

    return Text.in_blocks(blocks, progress), notes


def _refuse_other_kinds(data: bytes) -> None:
    for magic, kind in _BINARY_KINDS.items():
        if re.match(magic, data):
            raise GraphFileError(f"This is {kind}.")


def _cleaned(text: str, first_line: int) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        for odd, plain in _SPACES.items():
            text = text.replace(odd, plain)
    try:
        data = text.encode()
    except UnicodeEncodeError as error:  # Some codecs let half a character through.
        cause = "this character is incomplete. Check the encoding."
        raise at_line(first_line + text.count("\n", 0, error.start), cause) from None
    if data.translate(None, _NO_CONTROL):  # Far quicker than searching.
        control = _CONTROL.search(text)
        assert control is not None
        cause = f"this is binary data (byte {ord(control[0]):#04x}), not the text of a graph."
        raise at_line(first_line + text.count("\n", 0, control.start()), cause)
    return text


def _as_told(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        where = f" at byte {error.start + 1:,}" if isinstance(error, UnicodeDecodeError) else ""
        raise GraphFileError(
            f"The file is not in the encoding {quoted(encoding)}{where}."
        ) from None


def _is_utf8(data: bytes) -> bool:
    return len(data.decode(errors="ignore").encode()) == len(data)


def _code_page(data: bytes) -> str:
    return next((page for page, sign in _CODE_PAGES.items() if re.search(sign, data)), "1252")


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
    page = _code_page(data)
    # A byte that the code page leaves undefined is spelt out, so that no two names merge.
    return data.decode(f"cp{page}", errors="backslashreplace"), [_CODE_PAGE_NOTE.format(page)]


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
