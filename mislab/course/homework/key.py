"""The lecturer's key. It holds every question whole, so marking needs none of the generators."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from mislab.course.homework.judging import check_question

Json = dict[str, Any]
FORMAT, VERSION = "mislab-homework-key", 1


@dataclass(frozen=True)
class Column:
    """What all students' questions in one place have in common."""

    name: str
    lesson: str
    title: str
    definition: str


@dataclass(frozen=True)
class Student:
    name: str
    #: Names the student's page and answer file. It cannot be guessed without the key's seed.
    page: str
    #: By the column's name. A page gets only what is under "shown".
    questions: dict[str, Json]


@dataclass(frozen=True)
class Key:
    seed: str
    columns: list[Column]
    students: list[Student]

    def to_bytes(self) -> bytes:
        fields = {"format": FORMAT, "version": VERSION, "seed": self.seed}
        rows = {"columns": map(asdict, self.columns), "students": map(vars, self.students)}
        return json.dumps(fields | rows, default=list, separators=(",", ":")).encode() + b"\n"


def read(path: Path) -> Key:
    if not path.is_file():
        raise ValueError(f"There is no key at {path}.")
    try:
        data = load_versioned(path.read_bytes(), FORMAT, VERSION)
    except ValueError as error:
        raise ValueError(f"{path} is not a homework key that can be read: {error}.") from None
    try:
        columns = [Column(**column) for column in data["columns"]]
        key = Key(data["seed"], columns, [Student(**student) for student in data["students"]])
        if not (key.columns and key.students):
            raise ValueError("empty")
        for student in key.students:
            if not (student.name.strip() and student.page.isalnum()):
                raise ValueError(student.page)
            for column in columns:
                check_question(student.questions[column.name])
    except (AttributeError, LookupError, TypeError, ValueError):
        raise ValueError(f"The key {path} is damaged. Use a copy of it.") from None
    return key


def load_versioned(content: bytes, format: str, version: int) -> Json:
    """The object in a JSON file of this format. An error's message is a clause about the file."""
    try:
        data = json.loads(content)
    except (ValueError, RecursionError):
        raise ValueError("it is cut short, or is not JSON" if content else "it is empty") from None
    if not isinstance(data, dict) or data.get("format") != format:
        raise ValueError(f'its "format" is not "{format}"')
    if data.get("version") != version:
        is_later = isinstance(data.get("version"), int) and data["version"] > version
        raise ValueError("it needs a later mislab" if is_later else "it has no known version")
    return data
