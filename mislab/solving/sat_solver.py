"""Asks a SAT solver whether an independent set can have a vertex of every clique of a cover.

A vertex may be taken if its variable is true. A clause for each clique asks for such a vertex, and
a clause for each edge between two cliques forbids both of its ends.

`sat_process` runs this file as a process of its own, so it imports nothing of mislab.
"""

import gc
import itertools
import json
import sys
from collections.abc import Generator, Iterator
from typing import Any

#: The number of cliques that every independent set is known to miss. The last answer also has an
#: independent set that misses just so many.
Answer = tuple[int, list[int] | None]
Clauses = list[list[int]]

#: The solver's conflicts in its first turn, and in its longest. Each turn has a quarter more.
FIRST_TURN = 1_000
LONGEST_TURN = 32_000


def answers(cliques: list[list[int]], ends: list[int]) -> Iterator[Answer]:
    """An answer after each turn of the solver. `ends` has those of the edges between cliques."""
    from pysat.solvers import Cadical300

    edges = list(zip(ends[::2], ends[1::2], strict=True))
    variable = _variables(sum(map(len, cliques)), edges)
    not_both = sorted({tuple(sorted((-variable[u], -variable[v]))) for u, v in edges})
    one_each = [sorted({variable[v] for v in clique}) for clique in cliques]
    misses = 0
    with Cadical300([*not_both, *one_each]) as solver:
        is_satisfiable = yield from _solve(solver, [], misses)
        model = solver.get_model()
    if not is_satisfiable:
        yield 1, None
        with Cadical300(not_both) as solver:
            misses = yield from _fewest_misses(solver, one_each, max(variable))
            model = solver.get_model()
    true = set(model)
    allowed = ([v for v in clique if variable[v] in true] for clique in cliques)
    yield misses, [vertices[0] for vertices in allowed if vertices]


def _variables(order: int, edges: list[tuple[int, int]]) -> list[int]:
    """Of each vertex. Those with the same neighbours outside their cliques share one.

    If one of them may be taken, so may the others. This undoes the textbook reduction from 3-SAT,
    which makes a vertex for each use of a literal.
    """
    neighbours: list[list[int]] = [[] for _ in range(order)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    known: dict[tuple[int, ...], int] = {}
    return [known.setdefault(tuple(sorted(row)), len(known) + 1) for row in neighbours]


def _fewest_misses(solver: Any, one_each: Clauses, variables: int) -> Generator[Answer, None, int]:
    """How many of these clauses must be false, by Narodytska and Bacchus's method (AAAI 2014).

    Each clause gets a variable that excuses it, and the solver assumes that all excuses are false.
    If that fails, it names a core: some excuses of which one must be true. That is one more miss.
    The first true excuse of the core is then free, and each further one makes a new excuse true.
    """
    unused = itertools.count(variables + 1)
    excuses = {next(unused): clause for clause in one_each}
    solver.append_formula([*clause, excuse] for excuse, clause in excuses.items())
    assumed, misses = set(excuses), 0
    while not (yield from _solve(solver, [-excuse for excuse in sorted(assumed)], max(1, misses))):
        core = [-literal for literal in solver.get_core()]
        misses += 1
        yield misses, None
        assumed.difference_update(core)
        earlier = core[0]  # True if an excuse before this one is.
        for excuse in core[1:]:
            both, either = next(unused), next(unused)
            solver.append_formula(
                [[-earlier, -excuse, both], [-earlier, either], [-excuse, either]]
            )
            assumed.add(both)
            earlier = either
    return misses


def _solve(solver: Any, assumptions: list[int], misses: int) -> Generator[Answer, None, bool]:
    conflicts = FIRST_TURN
    while True:
        solver.conf_budget(conflicts)
        if (is_satisfiable := solver.solve_limited(assumptions)) is not None:
            return bool(is_satisfiable)
        yield misses, None
        conflicts = min(conflicts + conflicts // 4, LONGEST_TURN)


def main() -> None:
    """The first line of input is the question, and each later one asks for another turn."""
    gc.disable()  # A formula is very many small lists, and the process ends with it.
    try:
        for answer in answers(*json.loads(sys.stdin.readline())):
            print(json.dumps(answer), flush=True)
            if not sys.stdin.readline():
                return
    except ImportError:
        print(json.dumps(None), flush=True)


if __name__ == "__main__":
    main()
