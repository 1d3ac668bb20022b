"""A lecture as a short text file of titles, notes and links. docs/class-plan.md has the format."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

VERSION = 1
HEADER = f"mislab lecture {VERSION}"
BUILT_IN = Path(__file__).with_name("lecture.txt")
MOST_CHARACTERS = 200_000
MOST_LINKS = 100

_CUES = ("link", "say", "steps", "ask", "answer")
_FIELD = re.compile(r"(?!https?://)([a-z]+):\s*(.*)")
_BARE_LINK = re.compile(r"(https?://|/|\?)\S*")


class LectureError(ValueError):
    """A lecture cannot be opened."""

    @classmethod
    def at(cls, line: int, cause: object) -> Self:
        return cls(f"Line {line}: {cause}")


@dataclass
class Cue:
    """One thing that happens on a slide. Its kind is the word before the colon."""

    kind: str
    text: str
    line: int


@dataclass
class Slide:
    title: str
    cues: list[Cue] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass
class Lecture:
    title: str
    slides: list[Slide]


def read(path: Path) -> str:
    """A file's text. Editors on Windows also save UTF-16 and Windows-1252."""
    data = path.read_bytes()
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def parse(text: str) -> Lecture:
    """The lecture in this text. Its links are not looked at yet."""
    if len(text) > MOST_CHARACTERS:
        raise LectureError(f"It is longer than the limit of {MOST_CHARACTERS:,} characters.")
    numbered = enumerate(re.split(r"\r\n?|\n", text.removeprefix("\ufeff")), start=1)
    lines = [(number, line.rstrip()) for number, line in numbered if line.strip()]
    _check_header(lines[0][1].strip() if lines else "")
    lecture = Lecture("Lecture", [])
    continued: Cue | None = None
    for number, line in lines[1:]:
        if continued and line[0].isspace() and not _is_marked(line.strip()):
            continued.text += f" {line.strip()}"
        else:
            continued = _add(lecture, number, line.strip())
    if not lecture.slides:
        raise LectureError("It has no slide. A slide begins with a line like “# Its title”.")
    if sum(cue.kind == "link" for slide in lecture.slides for cue in slide.cues) > MOST_LINKS:
        raise LectureError(f"It has more than the limit of {MOST_LINKS} links.")
    return lecture


def _check_header(line: str) -> None:
    header = re.fullmatch(r"mislab lecture (\S{1,20})", line, re.IGNORECASE)
    if header is None:
        raise LectureError(f"Its first line must be “{HEADER}”.")
    if header[1] != str(VERSION):
        raise LectureError(
            f"It has version {header[1]}, and this mislab reads version {VERSION}. "
            "A newer mislab may open it."
        )


def _is_marked(line: str) -> bool:
    named = _FIELD.fullmatch(line)
    return bool(_BARE_LINK.fullmatch(line) or (named and named[1] in (*_CUES, "notes")))


def _add(lecture: Lecture, number: int, line: str) -> Cue | None:
    """Enter a line, and return the cue that indented lines after it would continue."""
    if line.startswith("#"):
        lecture.slides.append(Slide(line.lstrip("#").strip()))
        return None
    kind, text = "link" if _BARE_LINK.fullmatch(line) else "notes", line
    if named := _FIELD.fullmatch(line):
        kind, text = named.groups()
    if not lecture.slides:
        if kind != "title":
            raise LectureError.at(number, "only “title:” may come before the first “# Title”.")
        lecture.title = text
        return None
    slide = lecture.slides[-1]
    if kind == "notes":
        slide.notes.append(text)
        return None
    if kind not in _CUES:
        known = ", ".join(f"{name}:" for name in (*_CUES, "notes"))
        raise LectureError.at(number, f"a slide has no “{kind[:30]}:”. Choose from {known}")
    if not text:
        raise LectureError.at(number, f"nothing follows “{kind}:”.")
    words = [cue.kind for cue in slide.cues if cue.kind in ("ask", "answer", "say")]
    if kind == "answer" and words[-1:] != ["ask"]:
        raise LectureError.at(number, "this answer has no “ask:” before it on its slide.")
    slide.cues.append(Cue(kind, text, number))
    return slide.cues[-1]
