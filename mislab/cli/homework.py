"""`mislab homework`: write a page for each student, and the key that marks them."""

import argparse
from pathlib import Path

from mislab import saving
from mislab.cli.arguments import add_names
from mislab.cli.output import note, show, warn
from mislab.graphs.errors import counted, first_few


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER", help="the folder to publish; made if need be")
    meaning = "a CSV file or a workbook whose first column names the students"
    add("--roster", type=Path, required=True, metavar="FILE", help=meaning)
    meaning = "stays with you, outside FOLDER; if it exists, new students are added to it"
    add("--key", type=Path, required=True, metavar="KEY.json", help=meaning)
    meaning = "a question on each; what-if asks for a good vertex to branch on "
    add_names(
        add, "--lessons", meaning + "(default: six lessons on the search itself, and what-if)"
    )


def main(args: argparse.Namespace) -> int:
    from mislab.course.homework import key as keys
    from mislab.course.homework import roster, setting, tables
    from mislab.views import homework

    _check_is_outside(args.folder, args.key, "The key holds the answers")
    _check_is_outside(args.folder, args.roster, "The roster lists the class")
    names, notes = roster.read(args.roster)
    if args.key.exists():
        earlier = keys.read(args.key)
        _check_same_lessons(args, [column.lesson for column in earlier.columns])
    else:
        earlier = setting.new_key(setting.USUAL if args.lessons is None else args.lessons)
    saving.check_writable(args.key)
    pages = args.key.with_name(f"{args.key.stem}-pages.csv")
    tables.check_replaceable(pages, ["student", "page"])
    homework.check_folder(args.folder, earlier)
    with saving.naming(args.folder):
        args.folder.mkdir(parents=True, exist_ok=True)
    note("\n".join([*notes, "Making the questions..."]))

    key = setting.with_students(earlier, names)
    if key != earlier:  # Before the pages, so that there is never a page that cannot be marked.
        saving.save(args.key, key.to_bytes())
    students = {roster.identity(student.name): student for student in key.students}
    listed = [students.pop(roster.identity(name)) for name in names]
    homework.write(args.folder, key, listed)
    tables.save(pages, [{"student": s.name, "page": homework.file_name(s)} for s in listed])

    if students:
        gone = first_few(student.name for student in students.values())
        warn(f"No longer in the roster, but kept in the key so that their work is marked: {gone}.")
    questions = counted(len(key.columns), "question")
    show(f"Wrote {counted(len(listed), 'page')} with {questions} to {args.folder}.")
    if earlier.students:
        added = counted(len(key.students) - len(earlier.students), "new student")
        show(f"Added {added} to the key. All others keep their pages and questions.")
    show(f"{pages} says which page is whose. Send each student their page, or a link to it.")
    show(f"Publish only the folder. Keep {args.key}: nothing can be marked without it.")
    return 0


def _check_is_outside(folder: Path, path: Path, reason: str) -> None:
    """Both a link in the folder and the file that a link leads to would be published."""
    for place in (path.resolve(), path.parent.resolve() / path.name):
        if place.is_relative_to(folder.resolve()) or (
            folder.exists() and any(p.exists() and p.samefile(folder) for p in place.parents)
        ):
            raise ValueError(
                f"{reason}, so {path} must be outside {folder}, the folder that is published."
            )


def _check_same_lessons(args: argparse.Namespace, lessons: list[str]) -> None:
    if args.lessons not in (None, lessons):
        raise ValueError(
            f"{args.key} is the key of homework on {','.join(lessons)}, and is never replaced. "
            "For other lessons, name a new key and a new folder."
        )
