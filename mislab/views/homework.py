"""The folder of homework that is published. Each page is one file, so it can also be sent."""

from functools import cache
from pathlib import Path

from mislab import saving
from mislab.course.homework import marking
from mislab.course.homework.key import Key, Student
from mislab.views import assets

#: Every page has this near its start.
MARK = "Written by mislab homework"
_STYLES = (*assets.SCENE_STYLES, "learn/board.css", "homework/homework.css")


def file_name(student: Student) -> str:
    return f"{student.page}.html"


def check_folder(folder: Path, key: Key) -> None:
    """Refuse a folder with pages that this key cannot mark. Most likely the key is mistyped."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder.")
    known = {"index.html", *map(file_name, key.students)}
    for path in folder.glob("*.html"):
        if path.name not in known and path.is_file() and MARK.encode() in path.read_bytes()[:500]:
            raise ValueError(
                f"{folder} holds homework that was set with another key. Give that key to add "
                "students, or choose another folder for new homework."
            )


def write(folder: Path, key: Key, students: list[Student]) -> None:
    """These students' pages, and an index page that keeps a web server from listing the files."""
    if not (index := folder / "index.html").exists():
        saving.save(index, _page(key, None))
    for student in students:
        saving.save(folder / file_name(student), _page(key, student))


def _page(key: Key, student: Student | None) -> bytes:
    data = student and {
        "file": {"format": marking.FORMAT, "version": marking.VERSION, "page": student.page},
        "questions": [
            {"name": column.name, "title": column.title, "definition": column.definition}
            | student.questions[column.name]["shown"]
            for column in key.columns
        ],
    }
    template = assets.templates.get_template("homework.html")
    return template.render(mark=MARK, student=student, data=data, **_shared_parts()).encode()


@cache
def _shared_parts() -> dict[str, str]:
    return {"styles": assets.text(*_STYLES), "script": assets.script("homework/page.mjs")}
