"""A lecture as a short text file of titles, notes and links. docs/class-plan.md has the format."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

#: Version 2 adds emphasis, lists, formulas and choices, and lets a word like `say:` have capitals.
VERSION = 2
HEADER = f"mislab lecture {VERSION}"
BUILT_IN = Path(__file__).with_name("lecture.txt")
MOST_CHARACTERS = 200_000
MOST_LINKS = 100
MOST_CHOICES = 8

_CUES = ("link", "say", "steps", "ask", "answer")
_FIELD = re.compile(r"(?!https?://)([a-z]+):\s*(.*)")
_KNOWN_WORD = re.compile(f"({'|'.join((*_CUES, 'notes', 'title'))}):", re.IGNORECASE)
_ITEM = re.compile(r"(\s*)(?:[-*+]|\d{1,3}[.)])\s+(.*)")
_TICK = re.compile(r"\[([ xX])\]\s*")
_BARE_LINK = re.compile(r"(https?://|/|\?)\S*")


class LectureError(ValueError):
    """A lecture cannot be opened."""

    @classmethod
    def at(cls, line: int, cause: object) -> Self:
        return cls(f"Line {line}: {cause}")


@dataclass
class Choice:
    text: str
    is_right: bool = False


@dataclass
class Cue:
    """One thing that happens on a slide. Its kind is the word before the colon."""

    kind: str
    text: str
    line: int
    choices: list[Choice] = field(default_factory=list)
    #: The indentation of its list, once that has begun.
    margin: int | None = None


@dataclass
class Slide:
    title: str
    line: int
    cues: list[Cue] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass
class Lecture:
    title: str
    slides: list[Slide]
    version: int = VERSION
    #: About lines that are allowed, but probably do not do what was meant.
    warnings: list[str] = field(default_factory=list)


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
    lecture = Lecture("Lecture", [], _version(lines[0][1].strip() if lines else ""))
    last: Cue | None = None
    for number, line in lines[1:]:
        if lecture.version > 1:
            line = _with_lower_case_word(line, lecture)
        if lecture.version > 1 and lecture.slides and _is_item(line, last):
            _add_item(lecture.slides[-1], last, number, line)
        elif last and last.kind != "notes" and line[0].isspace() and not _is_marked(line.strip()):
            continued = last.choices[-1] if last.choices else last
            continued.text = f"{continued.text} {line.strip()}".lstrip()
        else:
            _check_is_complete(last)
            last = _add(lecture, number, line.strip())
    _check_is_complete(last)
    if not lecture.slides:
        raise LectureError("It has no slide. A slide begins with a line like “# Its title”.")
    if sum(cue.kind == "link" for slide in lecture.slides for cue in slide.cues) > MOST_LINKS:
        raise LectureError(f"It has more than the limit of {MOST_LINKS} links.")
    return lecture


def _version(line: str) -> int:
    header = re.fullmatch(r"mislab lecture (\S{1,20})", line, re.IGNORECASE)
    if header is None:
        raise LectureError(f"Its first line must be “{HEADER}”.")
    if header[1] not in map(str, range(1, VERSION + 1)):
        raise LectureError(
            f"It has version {header[1]}, and this mislab reads versions up to {VERSION}. "
            "A newer mislab may open it."
        )
    return int(header[1])


def _with_lower_case_word(line: str, lecture: Lecture) -> str:
    """On a slide, a line that begins with “Title:” is a note like any other."""
    word = _KNOWN_WORD.match(line.lstrip())
    if word is None or (lecture.slides and word[1].lower() == "title"):
        return line
    return line.replace(word[0], word[0].lower(), 1)


def _is_item(line: str, last: Cue | None) -> bool:
    """Inside a formula, a line may begin with a minus sign."""
    is_in_formula = last and last.kind != "notes" and last.text.count("$$") % 2
    return bool(_ITEM.fullmatch(line)) and not is_in_formula


def _add_item(slide: Slide, last: Cue | None, number: int, line: str) -> None:
    """A list belongs to the line before it. Under a question, its items are the choices."""
    if last is None or last.kind in ("link", "steps"):
        cause = "put “say:” before this list to show it, or “notes:” to keep it to yourself."
        raise LectureError.at(number, cause)
    if last.kind == "ask":
        text = _ITEM.sub(r"\2", line)
        tick = _TICK.match(text)
        last.choices.append(Choice(text[tick.end() :], tick[1] != " ") if tick else Choice(text))
        return
    # Markdown needs an empty line before a list, and its first item at the margin.
    if last.margin is None:
        last.margin = len(line) - len(line.lstrip())
        last.text += "\n"
    last.text += "\n" + line[: last.margin].lstrip() + line[last.margin :]
    if last.kind == "notes":
        slide.notes[-1] = last.text


def _check_is_complete(cue: Cue | None) -> None:
    if cue is None or cue.kind == "notes":
        return
    if not cue.text:
        raise LectureError.at(cue.line, f"nothing follows “{cue.kind}:”.")
    if cue.choices and not 2 <= len(cue.choices) <= MOST_CHOICES:
        cause = f"a question takes 2 to {MOST_CHOICES} choices, not {len(cue.choices)}."
        raise LectureError.at(cue.line, cause)
    if not all(choice.text for choice in cue.choices):
        raise LectureError.at(cue.line, "one of this question's choices is empty.")


def _is_marked(line: str) -> bool:
    named = _FIELD.fullmatch(line)
    return bool(_BARE_LINK.fullmatch(line) or (named and named[1] in (*_CUES, "notes")))


def _add(lecture: Lecture, number: int, line: str) -> Cue | None:
    """Enter a line, and return the cue that the lines after it may continue."""
    if line.startswith("#"):
        lecture.slides.append(Slide(line.lstrip("#").strip(), number))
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
        if (word := _KNOWN_WORD.match(line)) and word[1].lower() in _CUES:
            lecture.warnings.append(
                f"Line {number} is a note, since “{word[0]}” has a capital. To put it on the "
                f"slide, write “{word[0].lower()}”."
            )
        slide.notes.append(text)
        return Cue(kind, text, number)
    if kind not in _CUES:
        known = ", ".join(f"{name}:" for name in (*_CUES, "notes"))
        raise LectureError.at(number, f"a slide has no “{kind[:30]}:”. Choose from {known}")
    if not text and lecture.version == 1:
        raise LectureError.at(number, f"nothing follows “{kind}:”.")
    words = [cue.kind for cue in slide.cues if cue.kind in ("ask", "answer", "say")]
    if kind == "answer" and words[-1:] != ["ask"]:
        raise LectureError.at(number, "this answer has no “ask:” before it on its slide.")
    slide.cues.append(Cue(kind, text, number))
    return slide.cues[-1]
