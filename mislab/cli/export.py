"""`mislab export`: write the course as a static site."""

import argparse
from pathlib import Path

from mislab.cli.output import note


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="made if it does not exist")
    meaning = "your own lecture, in place of the built-in one"
    parser.add_argument("--lecture", type=Path, metavar="FILE", help=meaning)


def main(args: argparse.Namespace) -> int:
    from mislab.course import lecture_file
    from mislab.views import site

    source = args.lecture or lecture_file.BUILT_IN
    try:
        lecture = lecture_file.read(source)
        pages = site.export(args.folder, lecture, lambda name: note(f"Writing {name}"))
    except lecture_file.LectureError as error:
        raise ValueError(f"{source} cannot be opened as a lecture. {error}") from error
    print(
        f"Wrote {pages} pages. Open {args.folder / 'index.html'}, or copy the folder to a web "
        "server.\nYou choose and its levels, other graphs and settings, and studies need the app."
    )
    return 0
