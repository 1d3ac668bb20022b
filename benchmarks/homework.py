"""Times setting and marking homework, and measures how often a guess finds a good vertex.

    python -m benchmarks.homework

Each time is that of the whole command, in a process of its own. Every student hands in a file that
answers every question.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
import psutil

from benchmarks.tables import print_header, print_row
from mislab.course.homework import key as keys
from mislab.course.homework import marking, setting

STUDENTS = 200


def timed(*arguments: object) -> str:
    before, start = psutil.Process().cpu_times(), time.perf_counter()
    command = [sys.executable, "-m", "mislab", *map(str, arguments)]
    subprocess.run(command, check=True, capture_output=True)
    seconds, after = time.perf_counter() - start, psutil.Process().cpu_times()
    cpu = sum(getattr(after, f) - getattr(before, f) for f in ("children_user", "children_system"))
    return f"{seconds:.1f} s ({cpu:.1f} s of CPU)"


def graph_of(question: dict) -> nx.Graph:
    drawn = question["shown"]["graph"]
    names = [vertex["name"] for vertex in drawn["vertices"]]
    return nx.Graph((names[u], names[v]) for u, v in drawn["edges"])


def some_answer(question: dict) -> list:
    graph = graph_of(question)
    match question["shown"]["kind"]:
        case "set":
            return nx.maximal_independent_set(graph, seed=0)
        case "cover":
            return list(nx.find_cliques(graph))[:4]
        case "weights":
            return [[u, v, 1] for u, v in nx.maximal_matching(graph)]
    return question["accepted"]["any"][0]


def run(folder: Path, lessons: tuple[str, ...]) -> keys.Key:
    roster, path, site, answers = (folder / n for n in ("roster.csv", "key.json", "site", "in"))
    roster.write_text("\n".join(f"s{number:03}" for number in range(STUDENTS)))
    set_in = timed(
        "homework", site, "--roster", roster, "--key", path, "--lessons", ",".join(lessons)
    )
    key = keys.read(path)
    answers.mkdir()
    for student in key.students:
        data = {"format": marking.FORMAT, "version": marking.VERSION, "page": student.page}
        data["saved"] = "2030-01-01T00:00:00Z"
        data["answers"] = {name: some_answer(q) for name, q in student.questions.items()}
        (answers / f"{student.page}.json").write_text(json.dumps(data))
    marked_in = timed("mark", path, answers, "--out", folder / "marks.csv")
    assert (folder / "marks.csv").read_text().count(",marked,") == STUDENTS
    page = max(file.stat().st_size for file in site.iterdir())
    sizes = f"{page / 1e3:.0f} kB", f"{path.stat().st_size / 1e6:.1f} MB"
    print_row(len(lessons), set_in, marked_in, *sizes)
    return key


def chance(question: dict, rank: int | None) -> float:
    """Of the mark, for a click on any vertex, or on one whose degree has this rank from the top."""
    degrees = dict(graph_of(question).degree)
    ranked = sorted(set(degrees.values()), reverse=True)
    among = [v for v in degrees if rank is None or degrees[v] == ranked[rank]]
    return statistics.mean([v] in question["accepted"]["any"] for v in among)


def main() -> None:
    print_header("Questions", f"Setting {STUDENTS} students", "Marking", "A page", "The key")
    questions = []
    for lessons in (setting.USUAL, setting.KNOWN):
        with tempfile.TemporaryDirectory() as folder:
            questions += [s.questions["what-if"] for s in run(Path(folder), lessons).students]
    print()
    print_header(f"A click in what-if, on {len(questions)} graphs", "Earns the mark")
    guesses = {"Any vertex": None, "Of the highest degree": 0, "Of the second highest degree": 1}
    for words, rank in guesses.items():
        print_row(words, f"{statistics.mean(chance(q, rank) for q in questions):.0%}")


if __name__ == "__main__":
    main()
