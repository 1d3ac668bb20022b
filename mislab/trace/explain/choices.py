"""Why a vertex was chosen for branching."""

from collections.abc import Callable

from mislab import catalog
from mislab.catalog.score import PARTS
from mislab.trace.explain import aftermath, constraints, own_words
from mislab.trace.explain.model import Edge, Explanation, Link, Mark, Moment, Ranking
from mislab.trace.explain.reductions import chain_highlights
from mislab.trace.explain.words import agree, as_text, count, name, names, sizes
from mislab.trace.model import BEST_FOUND

_MOST_RIVALS = 4
_MOST_SCORES = 3
#: Each part's heading, with soft hyphens, and what a vertex that leads by it is said to lead by.
_SCORE_WORDS = {
    "degree": ("degree", "its higher degree"),
    "constraints": ("con\xadstraints", "the constraints on it"),
    "neighbours": ("neigh\xadbours", "its neighbours of low degree"),
    "neighbours-constraints": ("their con\xadstraints", "the constraints on its neighbours"),
    "triangles": ("tri\xadangles", "having fewer edges between its neighbours"),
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
    theirs = f"{name(default)}, of degree {moment.degree(default)}"
    explanation.sentences[-1] = (
        f"Of the {len(others) + 1} candidates, {name(w)} has the highest degree, "
        f"{moment.degree(w)}; max-degree would have chosen {'it too' if w == default else theirs}."
    )


def fallback_cause(moment: Moment) -> str:
    """Why a targeted strategy left the choice to max-degree."""
    fallback = moment.step["fallback"]
    match fallback["cause"]:
        case "low-degree":
            v = fallback["vertex"]
            return (
                f"The best candidate, {name(v)}, has degree {moment.degree(v)}, but the "
                f"strategy requires at least {fallback['needed']}."
            )
        case "too-large":
            size = count(fallback["size"], "vertex")
            return f"The separator that was found has {size}, but the limit is {fallback['limit']}."
        case "lopsided" if not fallback["size"]:
            return "The cut that was found is not used: its separator leaves one side empty."
        case "lopsided":
            size, limit = count(fallback["size"], "vertex"), fallback["limit"]
            return f"The cut that was found is too uneven: one side has {size}, but needs {limit}."
        case "waiting":
            levels = count(fallback["levels"], "level")
            return f"An earlier cut was not usable, so the strategy waits {levels} to try again."
        case "used-up":
            return "None of the separators found at the start still divides this graph."
    return f"The strategy finds no {target_of(moment.trace.settings['strategy'])} here."


def target_of(strategy: str) -> str:
    """What a targeted strategy looks for."""
    if strategy in ("twin", "funnel"):
        return f"almost-{strategy}"
    return {
        "articulation": "articulation point",
        "unconfined": "almost-unconfined vertex",
        "packing": "almost tight constraint",
        "combined": "place where a rule almost applies",
    }.get(strategy, "separator")


def _against_default(moment: Moment) -> str:
    """What the take branch gains, beside what it would gain with max-degree's vertex."""
    w, default = moment.step["vertex"], moment.step["default"]
    ours, theirs = moment.degree(w), moment.degree(default)
    has = "also has" if ours == theirs else "has"
    other = f"vertex {name(default)}, which {has} {count(theirs, 'neighbour')}"
    return (
        f"Taking {name(w)} removes {count(ours, 'neighbour')}; "
        f"max-degree would have chosen {'it too' if w == default else other}."
    )


def _both_branches(moment: Moment, also: str = "") -> str:
    return f"One branch drops {name(moment.step['vertex'])}, and the other takes it{also}."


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
    reason = f"Vertex {name(w)} has {count(degree, 'neighbour')}, more than any other vertex."
    if len(moment.graph) == 1:
        reason = f"Vertex {name(w)} is the only vertex left."
    elif rivals:
        graph = moment.graph
        among = {sum(len(graph[u] & graph[v]) for u in graph[v]) for v in (w, *rivals)}
        which = "with the fewest edges between its neighbours" if len(among) > 1 else "of them"
        reason = (
            f"The highest degree is {degree}, and {len(rivals) + 1} vertices have it, so we "
            f"choose one {which}."
        )
    sentences = [reason, _both_branches(moment, ", which removes its neighbours" if degree else "")]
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
    sentence = f"Vertex {name(w)} has the lowest degree, {moment.degree(w)}."
    return _plain(moment, "the lowest degree", [sentence, _both_branches(moment)])


def _random(moment: Moment) -> Explanation:
    left = count(len(moment.graph), "vertex")
    sentence = f"Vertex {name(moment.step['vertex'])} was drawn at random from the {left} left."
    return _plain(moment, "a random choice", [sentence, _both_branches(moment)])


def _scored(moment: Moment) -> Explanation:
    """Say why the chosen vertex leads, and set it beside the next best."""
    witness = moment.step["witness"]
    vertices = witness["ranking"][:_MOST_SCORES]
    # Without the packing rule there are no constraints, and so no points for them.
    has_packing = "packing" in moment.trace.settings["rules"]
    shown = [part for part in PARTS if has_packing or "constraints" not in part]
    parts = [[row[PARTS.index(part)] for part in shown] for row in witness["parts"][:_MOST_SCORES]]
    w, *rivals = vertices
    totals = list(map(sum, parts))
    # Scores that differ must be seen to.
    digits = next(d for d in (1, 2, 3) if len({_points(t, d) for t in totals}) == len(set(totals)))
    decisive = None
    sentence = f"Only {name(w)} has a degree that is high enough to get a score."
    if rivals and totals[0] == totals[1]:
        sentence = f"It ties with {name(rivals[0])} for the highest score."
    elif rivals:
        decisive = max(range(len(shown)), key=lambda part: parts[0][part] - parts[1][part])
        sentence = (
            f"It scores more than vertex {name(rivals[0])}, mainly because of "
            f"{_SCORE_WORDS[shown[decisive]][1]}."
        )
    explanation = _plain(moment, "the highest score", [sentence])
    explanation.marks.append(Mark("candidate", "next best scores", rivals))
    explanation.ranking = Ranking(
        [*(_SCORE_WORDS[part][0] for part in shown), "score"],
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
            "To find this vertex, many vertices were tried here, each with a complete search.",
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
        f"Removing {name(w)} breaks its part of the graph into {len(parts)} pieces, of "
        f"{sizes(parts)}.",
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
    progress = f"So {w} alone is the {which}, and both branches remove it."
    if len(separator) < size:
        progress = (
            f"We branch on each vertex of this {which} in turn: {len(separator)} of {size} "
            f"{agree(separator, 'is', 'are')} left."
        )
    elif len(separator) > 1:
        progress = f"We branch on each vertex of this {which} in turn, starting with {w}."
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
        f"{names([u, v])} share the neighbours {names(shared)}, and only {name(u)} has a "
        f"fourth one, {name(w)}.",
        f"So dropping {name(w)} makes them twins{aftermath.of_rule(moment, 'twin', {u, v})}.",
    ]
    marks = [Mark("focus", "almost-twins", [u, v]), Mark("support", "shared neighbours", shared)]
    links = [
        Link("strong", "", moment.edges_between([u, v], shared)),
        Link("culprit", "the extra edge", [(u, w)]),
    ]
    title = f"without it, {names([u, v])} are twins"
    return Explanation(title, sentences, _lesson(moment), marks, links)


def _almost_funnel(moment: Moment) -> Explanation:
    w, witness = moment.step["vertex"], moment.step["witness"]
    u, v, clique = witness["u"], witness["v"], witness["clique"]
    rest = f"the neighbours of {name(v)} form a clique: {names(clique)}"
    if len(clique) == 1:
        rest = f"the only neighbour of {name(v)} is {names(clique)}, a clique of size 1"
    sentences = [
        f"Apart from {name(u)} and {name(w)}, {rest}.",
        f"So dropping {name(w)} makes {names([u, v])} a "
        f"funnel{aftermath.of_rule(moment, 'funnel', {u, v})}.",
    ]
    marks = [Mark("focus", "the pair", [u, v]), Mark("support", "clique", clique)]
    links = [
        Link("strong", "", moment.edges_between([v], [u, *clique])),
        Link("clique", "clique edge", moment.edges_within(clique)),
        Link("culprit", "blocks the funnel", [(v, w)]),
    ]
    title = f"without it, {names([u, v])} form a funnel"
    return Explanation(title, sentences, _lesson(moment), marks, links)


def _almost_unconfined(moment: Moment) -> Explanation:
    w, witness = moment.step["vertex"], moment.step["witness"]
    v, child = witness["v"], witness["child"]
    members, marks, links = chain_highlights(moment)
    grown = f"is {names(members)}" if members[1:] else f"is just {name(v)}"
    sentences = [
        f"In the test of {name(v)}, the set S {grown}, and its child {name(child)} has only "
        f"one outside neighbour, {name(w)}.",
        f"So dropping {name(w)} makes {name(v)} "
        f"unconfined{aftermath.of_rule(moment, 'unconfined', {v})}.",
    ]
    links.append(Link("culprit", "to the outside neighbour", [(child, w)]))
    return Explanation(
        f"without it, {name(v)} is unconfined", sentences, _lesson(moment), marks, links
    )


def _almost_packing(moment: Moment) -> Explanation:
    w, witness = moment.step["vertex"], moment.step["witness"]
    demand, marks, links = constraints.describe(moment)
    if "u" in witness:
        u = witness["u"]
        targets, forced = {u}, f"taking {name(u)} would leave too few of them"
        marks.append(Mark("focus", "would remove too many", [u]))
        links.append(Link("strong", "", moment.edges_between([u], witness["members"])))
    else:
        targets, forced = set(witness["members"]) - {w}, "all the others are needed"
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
