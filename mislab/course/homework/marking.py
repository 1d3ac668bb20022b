"""Marking: from the files that were handed in to a row for each student."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from mislab.course.homework.judging import is_right
from mislab.course.homework.key import Json, Key, Student, load_versioned
from mislab.graphs.errors import quoted
from mislab.graphs.names import verbatim

FORMAT, VERSION = "mislab-homework-answers", 1
#: No more of a file is read. An answer file has a few thousand bytes at most.
_MOST_BYTES = 1_000_000
_PAGE = re.compile("[0-9a-f]{16}")
_OTHER_KINDS = {
    b"PK\x03\x04": "it is a zip archive or an Office file. Unpack an archive first",
    b"<!doctype html": "it is a web page, and not the file that its Save button gives",
}

Report = Callable[[str], None]


@dataclass(frozen=True)
class _Submission:
    path: Path
    page: str
    #: By the student's own clock.
    saved: datetime
    answers: Json


def mark(key: Key, paths: Iterable[Path], report: Report) -> list[Json]:
    """A row for each student. `report` gets a line for each problem, and marking goes on."""
    students = {student.page: student for student in key.students}
    submitted: dict[str, list[_Submission]] = {page: [] for page in students}
    damaged: dict[str, Path] = {}
    for path in paths:
        content, shown = b"", verbatim(str(path))
        try:
            with path.open("rb") as file:
                content = file.read(_MOST_BYTES)
            submission = _parse(path, content)
        except (OSError, ValueError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            pages = _PAGE.findall(f"{path.name} {content.decode('latin-1')}")
            if len(owners := students.keys() & pages) == 1:
                damaged[page := owners.pop()] = path
                report(f"Damaged: {shown}, from {quoted(students[page].name)}: {cause}.")
            else:
                report(f"Damaged, or no answer file: {shown}: {cause}.")
            continue
        if submission.page in students:
            submitted[submission.page].append(submission)
        else:
            report(f"Foreign: {shown} is from a homework with another key.")
    return [_row(key, s, submitted[s.page], damaged.get(s.page), report) for s in key.students]


def _parse(path: Path, content: bytes) -> _Submission:
    for start, cause in _OTHER_KINDS.items():
        if content[: len(start)].lower() == start.lower():
            raise ValueError(cause)
    data = load_versioned(content, FORMAT, VERSION)
    for field, kind in (("page", str), ("saved", str), ("answers", dict)):
        if not isinstance(data.get(field), kind):
            raise ValueError(f'it has no "{field}"')
    try:
        saved = datetime.fromisoformat(data["saved"]).astimezone(UTC)
    except (OverflowError, ValueError):
        raise ValueError('its "saved" is not a time') from None
    return _Submission(path, data["page"], saved, data["answers"])


def _row(
    key: Key, student: Student, submitted: list[_Submission], damaged: Path | None, report: Report
) -> Json:
    name, status = quoted(student.name), "damaged" if damaged else "missing"
    marks: dict[str, int | None] = dict.fromkeys(column.name for column in key.columns)
    latest = max(submitted, key=lambda submission: submission.saved, default=None)
    if latest is None:
        report(f"Missing: {name} has no answer file that can be read.")
    else:
        shown = verbatim(str(latest.path))
        status = "repeated" if damaged or len(submitted) > 1 else "marked"
        if len(submitted) > 1:
            same = all(other.answers == latest.answers for other in submitted)
            report(
                f"Repeated: {name} has {len(submitted)} files, with "
                f"{'the same' if same else 'different'} answers. The last saved counts: {shown}."
            )
        for column in marks:
            if (answer := latest.answers.get(column, [])) == []:
                continue
            try:
                marks[column] = int(is_right(student.questions[column], answer))
            except ValueError:
                marks[column], status = 0, "damaged"
                report(f"Damaged: {shown}, from {name}: its answer to {column} cannot be read.")
    return {
        "student": student.name,
        "score": sum(filter(None, marks.values())),
        "out_of": len(marks),
        **marks,
        "status": status,
        "file": verbatim(str(latest.path if latest else damaged or "")),
    }
