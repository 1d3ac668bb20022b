"""The answer of `mislab solve`, as text or as JSON."""

import dataclasses
import json
from collections.abc import Hashable

from mislab.solving.questions import COVER, SET, Problem
from mislab.solving.result import Result


def as_json(problem: Problem, result: Result) -> str:
    """The result's fields are those of the independent set problem that was solved."""
    graph = problem.graph
    fields = {
        "vertices": len(graph),
        "edges": len(graph.edges),
        **{key: value for key, value in vars(result).items() if key not in ("trace", "skeleton")},
        "independent_set": Problem(SET, graph).answer(result.independent_set),
        "statistics": dataclasses.asdict(result.statistics),
    }
    if problem.question is not SET:
        fields[problem.question.noun.replace(" ", "_")] = problem.answer(result.independent_set)
    return json.dumps(fields, default=str)


def as_text(problem: Problem, result: Result) -> str:
    proof = "optimal" if result.optimal else f"not proven optimal; at most {result.upper_bound}"
    answer = problem.answer(result.independent_set)
    lines = [
        f"size: {result.size} ({proof})",
        f"branches: {result.branches} ({result.targeted_branches} targeted)",
        f"seconds: {result.seconds:.3f}{'' if result.compiled else ' (uncompiled)'}",
        *[f"cover size: {len(answer)}"] * (problem.question is COVER),
        f"{problem.question.noun}: {_listed(answer)}",
    ]
    return "\n".join(lines)


def _listed(vertices: list[Hashable]) -> str:
    """Names separated by spaces. One that would not read as one word is quoted, as in JSON."""
    names = map(str, vertices)
    if set(map(type, vertices)) == {int}:
        return " ".join(names)
    return " ".join(
        name if _is_word(name) else json.dumps(name, ensure_ascii=False) for name in names
    )


def _is_word(name: str) -> bool:
    return name.isprintable() and name.split() == [name] and '"' not in name
