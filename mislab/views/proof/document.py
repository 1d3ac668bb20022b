"""The document around a proof's steps: the graph, the answer, and the rules that were used."""

import base64
from collections.abc import Hashable
from dataclasses import dataclass

from mislab import catalog
from mislab.graphs.drawing import Positions, as_data, positions_of
from mislab.graphs.indexed import labelled_graph
from mislab.graphs.outcome import size_in_words
from mislab.solving.questions import COVER, Problem
from mislab.solving.result import Result
from mislab.trace import storage
from mislab.trace.explain.words import count
from mislab.trace.model import Trace
from mislab.views import assets
from mislab.views.player.frames import MOST_EDGES, MOST_VERTICES, Json, drawable
from mislab.views.posed import answer_picture
from mislab.views.proof.steps import proof_steps, vertex_name

#: A longer search is not written out.
MOST_STEPS = 400
_STEPS_PER_PAGE = 9
#: A larger trace is not put into the document, and a larger graph is not listed in it.
_MOST_TRACE_BYTES = 30_000_000
_MOST_LISTED_EDGES = 1_500


@dataclass(frozen=True)
class Ending:
    """What a proof needs of a result, for a search of which only the trace is at hand."""

    independent_set: set[Hashable]
    optimal: bool
    upper_bound: int
    branches: int
    trace: Trace | None

    @classmethod
    def of(cls, trace: Trace) -> "Ending":
        end = trace.steps[-1]
        chosen = {trace.labels[v] for v in end["set"]}
        return cls(chosen, end["optimal"], end["bound"], end["branches"], trace)


@dataclass(frozen=True)
class Proof:
    html: str
    #: Why the steps are not written out, or "".
    shortfall: str


def write(
    title: str, problem: Problem, result: Result | Ending, positions: Positions | None = None
) -> Proof:
    """`result` is that of `problem.searched()`. Without a trace, there is only the answer."""
    graph, trace, answer = problem.graph, result.trace, problem.answer(result.independent_set)
    shortfall = _shortfall(result)
    has_steps = trace is not None and not shortfall
    html = assets.templates.get_template("proof.html").render(
        title=title,
        question=problem.question,
        reduction=problem.question.reduction_with(problem.loops),
        counts=size_in_words(len(graph), len(graph.edges)),
        neighbours=_neighbours(problem),
        size=count(len(answer), "vertex"),
        answer=list(map(vertex_name, answer)),
        is_optimal=result.optimal,
        bound=problem.bound(result.upper_bound),
        searched_size=len(result.independent_set),
        is_cover=problem.question is COVER,
        order=len(graph),
        shortfall=shortfall,
        steps=proof_steps(trace) if trace and has_steps else [],
        has_steps=has_steps,
        definitions=_definitions(trace) if trace and has_steps else [],
        trace=_attached(trace) if trace and shortfall else "",
        is_trace_whole=trace is not None and trace.complete,
        drawing=_drawing(problem, result, positions, has_steps),
        styles=assets.text(*assets.SCENE_STYLES, "proof/proof.css"),
        script=assets.script("proof/figures.mjs"),
    )
    return Proof(html, shortfall)


def _shortfall(result: Result | Ending) -> str:
    trace, branchings = result.trace, count(result.branches, "branching")
    if not result.optimal:
        return f"The search was stopped after {branchings}, so there is no proof."
    if trace is None:
        return "The search that found this answer kept no steps."
    steps, about = len(trace) - 2, ""
    if not trace.complete:
        recorded = max(1, trace.steps[-2]["branches"])
        steps, about = int(float(f"{steps * max(1, result.branches / recorded):.2g}")), "about "
    if steps > MOST_STEPS or about:
        pages = int(float(f"{steps / _STEPS_PER_PAGE:.2g}"))
        return (
            f"The proof has {about}{steps:,} steps, with {branchings}. It would fill about "
            f"{pages:,} pages, so it is not written out."
        )
    if not drawable(len(trace.labels), len(trace.edges)):
        return (
            f"The proof has {count(steps, 'step')}. They are not written out, since the graph that "
            f"is searched has over {MOST_VERTICES} vertices or {MOST_EDGES:,} edges."
        )
    return ""


def _neighbours(problem: Problem) -> list[tuple[str, list[str]]]:
    graph, loops = problem.graph, set(problem.left_out)
    if len(graph) + len(graph.edges) > _MOST_LISTED_EDGES:
        return []
    rows = [[v] * (label in loops) for v, label in enumerate(graph.names)]
    for u, v in graph.edges.tolist():
        rows[u].append(v)
        rows[v].append(u)
    names = list(map(vertex_name, graph.names))
    return [(names[v], [names[u] for u in sorted(row)]) for v, row in enumerate(rows)]


def _definitions(trace: Trace) -> list[catalog.Entry]:
    """Of the rules and bounds that some step uses, in the catalog's order."""
    steps = trace.steps
    rules = {step.get("rule") for step in steps}
    for rule, key in (("mirrors", "mirrors"), ("packing", "constraints"), ("components",) * 2):
        rules |= {rule for step in steps if step.get(key)}
    bounds = {step.get("method") for step in steps}
    if "clique-conflicts" in bounds:
        bounds.add("clique-cover")
    return [
        *(entry for name, entry in catalog.RULES.items() if name in rules),
        *(entry for name, entry in catalog.BOUNDS.items() if name in bounds),
    ]


def _attached(trace: Trace) -> str:
    """The trace as the address of a link, if it is not too large for that."""
    data = storage.dumps(trace).encode()
    if len(data) > _MOST_TRACE_BYTES:
        return ""
    return f"data:application/json;base64,{base64.b64encode(data).decode()}"


def _drawing(
    problem: Problem, result: Result | Ending, positions: Positions | None, has_steps: bool
) -> Json | None:
    """The graph with its answer, and the graph that the steps speak of, in the same places."""
    graph, names, trace = problem.graph, problem.graph.names, result.trace
    if not drawable(len(graph), len(graph.edges)) and not has_steps:
        return None
    whole = labelled_graph(names, graph.edges.tolist())
    points = positions_of(whole, positions)
    own, chosen = as_data(points, whole.edges), problem.answer(result.independent_set)
    answer = answer_picture(names, own["edges"], chosen, problem.question, problem.loops)
    searched = None
    if trace is not None and has_steps:
        edges = ((trace.labels[u], trace.labels[v]) for u, v in trace.edges)
        searched = as_data({label: points[label] for label in trace.labels}, edges)
    return {"own": own, "answer": answer, "searched": searched}
