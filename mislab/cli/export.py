"""`mislab export`: write the course as a static site."""

import argparse
from pathlib import Path

from mislab.cli.output import note, show


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="made if it does not exist")
    meaning = "your own lecture, in place of the built-in one"
    parser.add_argument("--lecture", type=Path, metavar="FILE", help=meaning)
    meaning = "include the lecturer's notes, which anyone with the folder can then read"
    parser.add_argument("--with-notes", action="store_true", help=meaning)


def main(args: argparse.Namespace) -> int:
    from mislab.course import lecture_file
    from mislab.views import site

    source = args.lecture or lecture_file.BUILT_IN
    try:
        lecture = lecture_file.read(source)
        pages = site.export(args.folder, lecture, note, with_notes=args.with_notes)
    except lecture_file.LectureError as error:
        raise ValueError(f"{source} cannot be opened as a lecture. {error}") from error
    show(
        f"Wrote {pages} pages. Open {args.folder / 'index.html'}, or copy the folder to a web "
        "server.\nYou choose and its levels, other graphs and settings, and studies need the app."
    )
    if args.with_notes:
        show("The lecture's notes are included, so anyone who gets the folder can read them.")
    else:
        show("The lecture's notes are left out. --with-notes includes them.")
    return 0
