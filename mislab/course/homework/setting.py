"""Setting homework: a new key, and the questions of each student who is added to it."""

import hashlib
import secrets
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random

from mislab.course import exercises
from mislab.course.exercises.small_graphs import UnfitError
from mislab.course.exercises.task import Json, Task
from mislab.course.homework import good_vertex
from mislab.course.homework.key import Column, Key, Student
from mislab.course.homework.roster import identity
from mislab.course.lessons.path import LESSONS
from mislab.graphs.errors import quoted

KNOWN = (*LESSONS, good_vertex.NAME)
#: The parts of the search, and a good vertex.
USUAL = (
    *("independent-set", "branching", "degree-one", "components", "clique-cover", "the-loop"),
    good_vertex.NAME,
)


def new_key(lessons: Sequence[str] = USUAL) -> Key:
    """A key with no students yet. A lesson that is named twice gives two questions."""
    choices = f"Choose from: {', '.join(KNOWN)}."
    if not lessons:
        raise ValueError(f"Homework needs at least one lesson. {choices}")
    columns = []
    for place, lesson in enumerate(lessons):
        if lesson not in KNOWN:
            raise ValueError(f"There is no lesson {quoted(lesson)}. {choices}")
        earlier = lessons[:place].count(lesson)
        name = f"{lesson}-{earlier + 1}" if earlier else lesson
        columns.append(Column(name, lesson, *_title_and_definition(lesson)))
    return Key(secrets.token_hex(16), columns, [])


def with_students(key: Key, names: Sequence[str]) -> Key:
    """The key with those of these students added whom it lacks. The others stay as they are."""
    known = {identity(student.name) for student in key.students}
    added = [_student(key, name) for name in names if identity(name) not in known]
    return replace(key, students=[*key.students, *added])


def _title_and_definition(lesson: str) -> tuple[str, str]:
    if lesson == good_vertex.NAME:
        rule = LESSONS["degree-one"]
        definition = f"{LESSONS['branching'].definition}\n{rule.title}: {rule.definition}"
        return good_vertex.TITLE, definition
    found = LESSONS[lesson]
    return found.title, "\n".join([found.definition, *map(": ".join, found.parts)])


def _student(key: Key, name: str) -> Student:
    def digest(purpose: str) -> str:
        return hashlib.sha256(f"{key.seed} {purpose} {identity(name)}".encode()).hexdigest()

    tasks = {c.name: _task(c.lesson, int(digest(c.name), 16)) for c in key.columns}
    return Student(name, digest("page")[:16], {c: _question(task) for c, task in tasks.items()})


def _task(lesson: str, seed: int) -> Task:
    if lesson != good_vertex.NAME:
        return exercises.task(lesson, seed)
    random = Random(seed)
    while True:
        with suppress(UnfitError):
            return good_vertex.good_vertex(random)


def _question(task: Task) -> Json:
    """The task, divided into what its page shows and what marking accepts."""
    data = task.data()
    shown = {field: data[field] for field in ("kind", "prompt", "graph", "given")}
    if task.kind == "set":
        shown["prompt"] += " Only a maximum set earns the mark."
        return {"shown": shown, "accepted": {"size": data["most"]}}
    if task.kind in ("cover", "weights"):
        limit = "cliques" if task.kind == "cover" else "bound"
        return {"shown": shown, "accepted": {limit: data["target"]}}
    right = [
        [answer] if isinstance(answer, str) else list(map(str, answer))
        for answer, verdict in task.verdicts.items()
        if verdict.right
    ]
    shown |= {"choices": list(task.verdicts)} if task.kind == "choice" else {"count": len(right[0])}
    return {"shown": shown, "accepted": {"any": right}}
