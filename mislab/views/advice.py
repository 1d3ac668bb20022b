"""No dead ends: why a search has nothing to show, and one change that the solver confirms helps."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from mislab import catalog
from mislab.catalog.settings import AIMING, PARAMETERS, Settings
from mislab.engine.runtime import compilation
from mislab.graphs.current import CurrentGraph, all_samples
from mislab.solving.control import Control
from mislab.solving.methods import Standard
from mislab.solving.pipeline import search
from mislab.solving.result import Result
from mislab.study.rule_sets import RULE_SETS, RuleChoice, choose_rules, rules_off
from mislab.trace.explain.choices import target_of
from mislab.trace.explain.words import count, series
from mislab.views.cache import BoundedCache
from mislab.views.player.frames import drawable

#: A remedy must show its effect within this many seconds of search.
_TRIAL_SECONDS = 0.5
_choices: BoundedCache[RuleChoice] = BoundedCache(1_000)

_PROBLEMS = {
    "solved": "The paper's rules solve this graph with no branching",
    "tie": "With the paper's rules, the strategies tie on this graph",
    "differ": "The paper's rules leave little to see on this graph",
}
_CAUSES = {
    "low-degree": "its candidates' degrees are too far below the highest",
    "too-large": "the separators that it finds are too large",
    "lopsided": "the cuts that it finds are too uneven",
    "used-up": "no separator of the dissection divides the graph",
}


@dataclass(frozen=True)
class Remedy:
    label: str
    settings: Settings
    #: The sample to switch to, if the graph is to change.
    sample: str | None = None
    #: Whether these are the rules that mislab would choose for this graph by itself.
    is_automatic: bool = False


@dataclass(frozen=True)
class Advice:
    text: str
    remedy: Remedy | None


def rule_choice(current: CurrentGraph) -> RuleChoice:
    """The rules that mislab would choose for this graph. Every run of a page asks for them."""
    choice = _choices.get(current.key)
    if choice is None:
        choice = choose_rules(current.graph)
        if choice.is_final or compilation.is_ready():
            _choices.put(current.key, choice)
    return choice


def why_fewer_rules(choice: RuleChoice, settings: Settings) -> str:
    """For a graph that is shown with these settings, which mislab chose."""
    names = series([catalog.RULES[rule].title.lower() for rule in settings.rules] or ["none"])
    text = f"{_PROBLEMS[choice.under_paper]}, so mislab uses fewer rules: {names}."
    if choice.under_chosen == "tie" and choice.is_final:
        text += " The strategies tie with every set of rules that it tried."
    return text


def advise(
    current: CurrentGraph, settings: Settings, result: Result, control: Control | None = None
) -> Advice | None:
    """Advice if the finished search never branched, or never did so on a target."""
    control = replace(control or Control(), time_limit=_TRIAL_SECONDS)
    if result.branches == 0:
        text, remedies = _why_no_branching(result), _for_branching(current, settings)
    elif settings.strategy in AIMING and result.targeted_branches == 0:
        text, remedies = _why_no_target(settings, result), _for_targets(current, settings)
    else:
        return None
    for remedy in remedies:
        graph = all_samples()[remedy.sample].graph if remedy.sample else current.graph
        trial = search(graph, Standard(remedy.settings), control)
        if trial.targeted_branches if result.branches else trial.branches:
            return Advice(text, remedy)
    return Advice(text, None)


def _why_no_branching(result: Result) -> str:
    removed = Counter(result.statistics.removed).most_common()
    if not removed:
        return "This graph needs no branching: it has no vertices."
    shares = [f"{rule} removes {number:,}" for rule, number in removed]
    shares[0] = f"{removed[0][0]} removes {count(removed[0][1], 'vertex')}"
    return f"This graph needs no branching, since the reductions alone solve it: {series(shares)}."


def _why_no_target(settings: Settings, result: Result) -> str:
    name = settings.strategy_name
    causes = Counter(result.statistics.fallbacks)
    del causes["waiting"]  # It only follows from another cause.
    reasons = [
        _CAUSES.get(cause, f"it finds no {target_of(name)}") for cause, _ in causes.most_common(2)
    ]
    return (
        f"The {catalog.STRATEGIES[name].title.lower()} strategy never branches on a target here, "
        f"and falls back to max-degree every time: {', or '.join(reasons)}."
    )


def _for_branching(current: CurrentGraph, settings: Settings) -> Iterator[Remedy]:
    """Fewer rules, the best for a comparison first. A large graph would lose its kernel."""
    if drawable(len(current.graph), current.graph.number_of_edges()):
        chosen = rule_choice(current).rules
        for rules in (chosen, *reversed(RULE_SETS)):
            if set(rules.rules) < set(settings.rules):
                yield Remedy("Use fewer rules", rules.applied_to(settings), None, rules is chosen)
    yield from _showcases(None)


def _for_targets(current: CurrentGraph, settings: Settings) -> Iterator[Remedy]:
    """A looser parameter; then another strategy for one's own graph, or another sample."""
    name = settings.strategy_name
    if "k" in settings.parameters:
        k = min(max(degree for _, degree in current.graph.degree), PARAMETERS[name]["k"].highest)
        if k > settings.parameters["k"]:
            yield Remedy(f"Accept any degree (k = {k})", replace(settings, parameters={"k": k}))
    if current.sample:
        yield from _showcases(name)
    for other in ("combined", "edge-cut", "articulation"):
        if other != name and not rules_off(other, settings.rules):
            changed = Settings.of(other, settings.rules, settings.bounds, settings.seed)
            yield Remedy(f"Try the {catalog.STRATEGIES[other].title.lower()} strategy", changed)
    yield from _showcases(name)


def _showcases(strategy: str | None) -> Iterator[Remedy]:
    """The samples made to show this strategy, or any. Those in the menus come first."""
    for name, sample in sorted(all_samples().items(), key=lambda item: not item[1].is_listed):
        if sample.kind == "showcase" and strategy in (None, "combined", sample.strategy):
            settings = Settings.of(strategy or sample.strategy, sample.rules, sample.bounds)
            yield Remedy(f"Open “{sample.title}”", settings, name)
