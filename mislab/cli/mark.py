"""`mislab mark`: judge the answer files that students have handed in."""

import argparse
from collections import Counter
from pathlib import Path

from mislab.cli.output import note, show


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("key", type=Path, metavar="KEY.json", help="as written by mislab homework")
    add("answers", type=Path, nargs="+", metavar="ANSWERS", help="files, or folders of them")
    add("--out", type=Path, metavar="MARKS.csv", help="default: standard output")


def main(args: argparse.Namespace) -> int:
    from mislab.course.homework import key as keys
    from mislab.course.homework import marking, tables

    key = keys.read(args.key)
    if not any(path.exists() for path in args.answers):
        raise ValueError(f"There is no file or folder {args.answers[0]}.")
    own = {path.resolve() for path in (args.key, args.out) if path}
    files = {file.resolve(): file for path in args.answers for file in _files(path)}
    rows = marking.mark(key, (file for place, file in files.items() if place not in own), note)
    if args.out:
        tables.check_replaceable(args.out, list(rows[0]))
        tables.save(args.out, rows)
    else:
        show(tables.as_text(rows), end="")
    counts = Counter(row["status"] for row in rows)
    note(f"Students: {', '.join(f'{n:,} {status}' for status, n in counts.most_common())}.")
    return 0


def _files(path: Path) -> list[Path]:
    """The file, or all in the folder and below it but the hidden ones that systems leave."""
    if not path.is_dir():
        return [path]
    return sorted(file for file in path.rglob("[!.]*") if file.is_file())
