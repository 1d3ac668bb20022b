"""Why a vertex was chosen for branching."""

from collections.abc import Callable

from mislab import catalog
from mislab.catalog.score import PARTS
from mislab.trace.explain import aftermath, constraints, own_words
from mislab.trace.explain.model import Edge, Explanation, Link, Mark, Moment, Ranking
from mislab.trace.explain.reductions import chain_highlights
from mislab.trace.explain.words import as_text, count, name, names, sizes
from mislab.trace.model import BEST_FOUND

_MOST_RIVALS = 4
_MOST_SCORES = 3
#: Each part's heading, with soft hyphens, and what a vertex that leads by it is said to lead by.
_SCORE_WORDS = {
    "degree": ("degree", "its higher degree"),
    "constraints": ("con\xadstraints", "the constraints that hold it"),
    "neighbours": ("neigh\xadbours", "its neighbours of low degree"),
    "neighbours-constraints": ("their con\xadstraints", "the constraints that hold its neighbours"),
    "triangles": ("tri\xadangles", "having fewer edges among its neighbours"),
}


def explain_branch(moment: Moment) -> Explanation:
    step = moment.step
    w, default = step["vertex"], step["default"]
    explanation = _REASONS[step["reason"]](moment)
    explanation.title = f"Branch on {name(w)}: {explanation.title}"
    # A vertex keeps only the note of the last mark that gives it a shape.
    note = next((m.note for m in explanation.marks if m.role == "present" and w in m.vertices), "")
    explanation.marks.append(Mark("chosen", "branching vertex", [w], note))
    if step["reason"] != "max-degree":
        explanation.sentences = [*filter(None, explanation.sentences), _against_default(moment)]
        explanation.marks.append(Mark("default", "max-degree's choice", [default]))
    strategy = moment.trace.settings["strategy"]
    if strategy in catalog.STRATEGIES and step["reason"] != "custom":
        explanation.is_from_paper = catalog.STRATEGIES[strategy].is_from_paper
    if strategy == "combined" and step["targeted"]:
        _add_rivals(moment, explanation)
    return explanation


def _add_rivals(moment: Moment, explanation: Explanation) -> None:
    """Show the strongest of the other candidates, and say how many competed."""
    w, default = moment.step["vertex"], moment.step["default"]
    others = sorted(set(moment.step["candidates"]) - {w}, key=lambda v: (-moment.degree(v), v))
    if not others:
        return
    shown = [v for v in others if v != default][:_MOST_RIVALS]
    label = "other candidate" if len(others) <= _MOST_RIVALS else "strongest other candidates"
    explanation.marks.append(Mark("candidate", label, shown))
    contest = f"Of the {len(others) + 1} candidates, none has a higher degree than {name(w)}"
    explanation.sentences[-1] = f"{contest}; m{explanation.sentences[-1][1:]}"


def fallback_cause(moment: Moment) -> str:
    """Why a targeted strategy left the choice to max-degree."""
    fallback = moment.step["fallback"]
    match fallback["cause"]:
        case "low-degree":
            v = fallback["vertex"]
            return (
                f"The best candidate, {name(v)}, has degree {moment.degree(v)}, "
                f"and needs {fallback['needed']} to be worth it."
            )
        case "too-large":
            size = count(fallback["size"], "vertex")
            return f"The separator found has {size}, and the limit is {fallback['limit']}."
        case "lopsided" if not fallback["size"]:
            return "The cut found is lopsided: its separator would swallow one whole side."
        case "lopsided":
            size, limit = count(fallback["size"], "vertex"), fallback["limit"]
            return f"The cut found is lopsided: its smaller side has {size}, and needs {limit}."
        case "waiting":
            levels = count(fallback["levels"], "level")
            return f"A cut failed higher up, and the next try is {levels} further down."
        case "used-up":
            return "No separator of the dissection still divides this graph."
    return f"The strategy finds no {target_of(moment.trace.settings['strategy'])} here."


def target_of(strategy: str) -> str:
    """What a targeted strategy looks for."""
    if strategy in ("twin", "funnel"):
        return f"almost-{strategy}"
    return {
        "articulation": "articulation point",
        "unconfined": "almost-unconfined vertex",
        "packing": "almost tight constraint",
        "combined": "almost-reducible spot",
    }.get(strategy, "separator")


def _against_default(moment: Moment) -> str:
    w, default = moment.step["vertex"], moment.step["default"]
    if w == default:
        return "Max-degree would have chosen it too."
    ours, theirs = moment.degree(w), moment.degree(default)
    degrees = f"also degree {ours}" if ours == theirs else f"degree {theirs}, not {ours}"
    return f"Max-degree would have chosen {name(default)} ({degrees})."


def _plain(moment: Moment, title: str, sentences: list[str]) -> Explanation:
    """A choice with no witness but the vertex and its edges."""
    w = moment.step["vertex"]
    links = [Link("strong", "", [(w, u) for u in sorted(moment.graph[w])])]
    return Explanation(title, sentences, _lesson(moment), links=links)


def _lesson(moment: Moment) -> str:
    strategy = moment.trace.settings["strategy"]
    by_strategy = "fallback" in moment.step or moment.step["reason"] == "separator"
    if by_strategy and strategy in catalog.STRATEGIES:
        return catalog.STRATEGIES[strategy].lesson
    return catalog.REASONS[moment.step["reason"]].lesson


def _max_degree(moment: Moment) -> Explanation:
    step = moment.step
    w, degree = step["vertex"], moment.degree(step["vertex"])
    rivals = sorted(v for v in moment.graph if v != w and moment.degree(v) == degree)
    sentences = [f"{name(w)} has the highest degree, {degree}."]
    if rivals:
        sentences.append(
            f"Of the {len(rivals) + 1} vertices of that degree, "
            "none has fewer edges among its neighbours."
        )
    explanation = _plain(moment, "the highest degree", sentences)
    explanation.marks.append(Mark("candidate", f"also degree {degree}", rivals))
    if fallback := step.get("fallback"):
        explanation.title = "back to max-degree"
        explanation.sentences.insert(0, fallback_cause(moment))
        if "vertex" in fallback:
            v = fallback["vertex"]
            note = f"degree {moment.degree(v)} < {fallback['needed']}"
            explanation.marks.append(Mark("other", "best candidate", [v], note))
    return explanation


def _min_degree(moment: Moment) -> Explanation:
    w = moment.step["vertex"]
    sentence = f"{name(w)} has the lowest degree, {moment.degree(w)}."
    return _plain(moment, "the lowest degree", [sentence])


def _random(moment: Moment) -> Explanation:
    left = count(len(moment.graph), "vertex")
    sentence = f"{name(moment.step['vertex'])} was drawn at random from the {left} left."
    return _plain(moment, "a random choice", [sentence])


def _scored(moment: Moment) -> Explanation:
    """Say why the chosen vertex leads, and set it beside the next best."""
    witness = moment.step["witness"]
    vertices, parts = witness["ranking"][:_MOST_SCORES], witness["parts"][:_MOST_SCORES]
    w, *rivals = vertices
    totals = list(map(sum, parts))
    # Scores that differ must be seen to.
    digits = next(d for d in (1, 2, 3) if len({_points(t, d) for t in totals}) == len(set(totals)))
    decisive = None
    sentence = f"No other vertex has a degree high enough to be scored beside {name(w)}."
    if rivals and totals[0] == totals[1]:
        sentence = f"It ties with {name(rivals[0])}."
    elif rivals:
        decisive = max(range(len(PARTS)), key=lambda part: parts[0][part] - parts[1][part])
        sentence = f"It leads {name(rivals[0])} mainly by {_SCORE_WORDS[PARTS[decisive]][1]}."
    explanation = _plain(moment, "the highest score", [sentence])
    explanation.marks.append(Mark("candidate", "next best scores", rivals))
    explanation.ranking = Ranking(
        [*(_SCORE_WORDS[part][0] for part in PARTS), "score"],
        vertices,
        [[_points(points, digits) for points in [*row, sum(row)]] for row in parts],
        decisive,
    )
    return explanation


def _points(thousandths: int, digits: int) -> str:
    return f"{thousandths / 1000:z.{digits}f}".replace("-", "−")


def _custom(moment: Moment) -> Explanation:
    w, strategy = moment.step["vertex"], moment.trace.settings["strategy"]
    choice = f"chose {name(w)}, of degree {moment.degree(w)}."
    number, own = moment.step["branches"] - 1, moment.own_choices
    if number < own.start:
        sentence = f"The search that you branched off from {choice}"
        return _plain(moment, "an earlier choice", [sentence])
    is_persons = number in own or strategy in catalog.STRATEGIES
    if is_persons and "explanation" not in moment.step:
        return _plain(moment, "your choice", [f"You {choice}"])
    if strategy == BEST_FOUND and "explanation" not in moment.step:
        sentences = [
            f"This is the smallest tree that was found. It branches on {name(w)}, of degree "
            f"{moment.degree(w)}.",
            "The vertex was found by trying many here, and searching on from each to the end.",
        ]
        return _plain(moment, "found by looking ahead", sentences)
    if quotation := own_words.quotation(moment):
        explanation = _plain(moment, "the strategy's own reason", [quotation])
    else:
        sentence = f"The strategy “{as_text(strategy)}” {choice}"
        explanation = _plain(moment, "a custom strategy", [sentence])
    if scores := own_words.written_scores(moment):
        explanation.ranking = own_words.score_table(moment, scores)
        explanation.marks += own_words.score_marks(scores)
    return explanation


def _articulation(moment: Moment) -> Explanation:
    w, groups = moment.step["vertex"], moment.pieces("piece")
    parts = [group.vertices for group in groups]
    sentences = [
        f"{name(w)} alone holds together {len(parts)} pieces, of {sizes(parts)}.",
        aftermath.of_cut(moment),
    ]
    explanation = _plain(moment, "an articulation point", sentences)
    explanation.groups = groups
    return explanation


def _cut_edges(moment: Moment) -> list[Edge]:
    """The cut that puts each separator vertex on the side where it has more neighbours."""
    witness, graph = moment.step["witness"], moment.graph
    first, second = map(set, witness["sides"])
    near = {v for v in witness["separator"] if len(graph[v] & first) >= len(graph[v] & second)}
    near |= first
    return [(u, v) for u in sorted(near) for v in sorted(graph[u] - near)]


def _separator(moment: Moment) -> Explanation:
    witness = moment.step["witness"]
    separator, size = witness["separator"], witness["size"]
    which = f"level-{witness['level']} separator" if "level" in witness else "separator"
    w = name(moment.step["vertex"])
    progress = f"So {w} alone is the {which}."
    if len(separator) < size:
        progress = f"The {which} has {len(separator)} of its {size} vertices left, and {w} is next."
    elif len(separator) > 1:
        progress = f"The {which} has {len(separator)} vertices, and {w} is next."
    groups = moment.pieces("side")
    sides = [group.vertices for group in groups]
    sentences = [
        f"Without {names(separator)}, no edge joins the two sides, of {sizes(sides)}.",
        progress,
    ]
    return Explanation(
        f"in a {which}",
        sentences,
        _lesson(moment),
        [Mark("support", "rest of the separator", separator)],
        [Link("culprit", "cut edge", _cut_edges(moment))],
        groups,
    )


def _almost_twin(moment: Moment) -> Explanation:
    w, witness = moment.step["vertex"], moment.step["witness"]
    u, v, shared = witness["u"], witness["v"], witness["shared"]
    sentences = [
        f"{names([u, v])} share {names(shared)}, and only {name(u)} also has {name(w)}.",
        f"Without {name(w)} they are twins{aftermath.of_rule(moment, 'twin', {u, v})}.",
    ]
    marks = [Mark("focus", "almost-twins", [u, v]), Mark("support", "shared neighbours", shared)]
    links = [
        Link("strong", "", moment.edges_between([u, v], shared)),
        Link("culprit", "the extra edge", [(u, w)]),
    ]
    title = f"{names([u, v])} are almost-twins"
    return Explanation(title, sentences, _lesson(moment), marks, links)


def _almost_funnel(moment: Moment) -> Explanation:
    w, witness = moment.step["vertex"], moment.step["witness"]
    u, v, clique = witness["u"], witness["v"], witness["clique"]
    rest = f"the neighbours of {name(v)} form a clique: {names(clique)}"
    if len(clique) == 1:
        rest = f"the only neighbour of {name(v)} is {names(clique)}, a clique of one"
    sentences = [
        f"Apart from {name(u)} and {name(w)}, {rest}.",
        f"Without {name(w)}, the pair {names([u, v])} is a funnel"
        f"{aftermath.of_rule(moment, 'funnel', {u, v})}.",
    ]
    marks = [Mark("focus", "the pair", [u, v]), Mark("support", "clique", clique)]
    links = [
        Link("strong", "", moment.edges_between([v], [u, *clique])),
        Link("clique", "clique edge", moment.edges_within(clique)),
        Link("culprit", "in the way", [(v, w)]),
    ]
    title = f"{names([u, v])} form an almost-funnel"
    return Explanation(title, sentences, _lesson(moment), marks, links)


def _almost_unconfined(moment: Moment) -> Explanation:
    w, witness = moment.step["vertex"], moment.step["witness"]
    v, child = witness["v"], witness["child"]
    members, marks, links = chain_highlights(moment)
    grown = f"grows to {names(members)}" if members[1:] else f"is just {name(v)}"
    sentences = [
        f"Testing {name(v)}, the set S {grown}; only its child {name(child)} extends it, "
        f"by its one outside neighbour {name(w)}.",
        f"Without {name(w)}, the vertex {name(v)} is unconfined"
        f"{aftermath.of_rule(moment, 'unconfined', {v})}.",
    ]
    links.append(Link("culprit", "to the outside neighbour", [(child, w)]))
    return Explanation(f"{name(v)} is almost unconfined", sentences, _lesson(moment), marks, links)


def _almost_packing(moment: Moment) -> Explanation:
    w, witness = moment.step["vertex"], moment.step["witness"]
    demand, marks, links = constraints.describe(moment)
    if "u" in witness:
        u = witness["u"]
        targets, forced = {u}, f"taking {name(u)} would leave too few of them"
        marks.append(Mark("focus", "would rule out too many", [u]))
        links.append(Link("strong", "", moment.edges_between([u], witness["members"])))
    else:
        targets, forced = set(witness["members"]) - {w}, "there is none to spare"
    sentences = [
        f"{demand}.",
        f"Without {name(w)}, {forced}{aftermath.of_rule(moment, 'packing', targets)}.",
    ]
    return Explanation("a constraint is almost tight", sentences, _lesson(moment), marks, links)


_REASONS: dict[str, Callable[[Moment], Explanation]] = {
    "max-degree": _max_degree,
    "min-degree": _min_degree,
    "random": _random,
    "custom": _custom,
    "scored": _scored,
    "articulation": _articulation,
    "separator": _separator,
    "almost-twin": _almost_twin,
    "almost-funnel": _almost_funnel,
    "almost-unconfined": _almost_unconfined,
    "almost-packing": _almost_packing,
}
