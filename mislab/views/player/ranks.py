"""The words of What if: where a choice ranks, and what each of its two branches leaves."""

from dataclasses import dataclass

from mislab import catalog
from mislab.engine.runtime.steering import Child
from mislab.solving.what_if import Trial, WhatIf
from mislab.trace.explain.words import count, name, series

#: A choice is good if at most this share of the vertices is better, and poor above the second.
_GOOD, _POOR = 0.25, 0.5


@dataclass(frozen=True)
class Voices:
    """Who made the choice and who makes the later ones, as they are called within a sentence."""

    chooser: str
    finisher: str


def strategy_words(strategy: str) -> str:
    if strategy not in catalog.STRATEGIES:
        return "the strategy"
    return strategy if strategy in catalog.BASELINES else f"the {strategy} strategy"


def title(found: WhatIf) -> str:
    sizes, chosen = found.finished, name(found.chosen)
    if not found.is_complete:
        return f"What if? {len(sizes)} of {len(found.vertices)} vertices are done"
    better, tied = _standing(found, found.chosen)
    if tied == len(sizes) - 1:
        return "What if? Here the choice makes no difference"
    if better > _POOR * len(sizes):
        verdict = "is a poor choice"
    elif sizes[found.chosen] > sizes[found.default]:
        verdict = "is worse than max-degree’s choice"
    elif better > _GOOD * len(sizes) or (better and better + tied >= _POOR * len(sizes)):
        verdict = "is an average choice"
    elif better:
        verdict = "is a good choice, but not the best"
    elif tied >= _POOR * len(sizes):
        verdict = "is no better than most"
    else:
        verdict = "is one of the best choices" if tied else "is the best choice"
    return f"What if? Vertex {chosen} {verdict}"


def sentences(found: WhatIf, voices: Voices) -> list[str]:
    key = (
        "Each number shows how many branchings are needed from here, if we branch on that "
        f"vertex and {voices.finisher} makes the later choices."
    )
    chooser = voices.chooser[0].upper() + voices.chooser[1:]
    lines = [key, f"{chooser} chose {name(found.chosen)}, which {result(found, found.chosen)}."]
    if found.default != found.chosen:
        lines.append(f"Max-degree’s vertex {name(found.default)} {result(found, found.default)}.")
    elif voices.chooser != "max-degree":
        lines[-1] += " Max-degree chooses it too."
    for best in unmentioned_best(found):
        fewest, is_tied = found.finished[best], _standing(found, best)[1] > 0
        who = f"vertices, such as {name(best)}, need" if is_tied else f"vertex, {name(best)}, needs"
        lines.append(f"The best {who} {fewest:,}.")
    return lines


def unmentioned_best(found: WhatIf) -> list[int]:
    """One of the best vertices, unless the choice or max-degree's is among them."""
    if not found.is_complete:
        return []
    best = min([found.chosen, found.default, *found.vertices], key=found.finished.__getitem__)
    return [] if best in (found.chosen, found.default) else [best]


def result(found: WhatIf, v: int) -> str:
    """`needs 4 and ranks 3rd of 20`."""
    trial = found.trials[v]
    needs = f"needs {'at least ' * (not trial.is_finished)}{trial.branches:,}"
    if not found.is_complete:
        return needs
    better, tied = _standing(found, v)
    rank = f"{needs} and ranks {_ordinal(better + 1)} of {len(found.vertices)}"
    return f"{rank}, tied with {count(tied, 'other')}" if tied else rank


def feedback(found: WhatIf, chosen: str, whose: str = "Your") -> str:
    """One sentence on a move in a game, with the vertex's name as given."""
    better, tied = _standing(found, found.chosen)
    if tied == len(found.vertices) - 1:
        return f"{whose} last move, {chosen}, was as good as any other."
    rank = f"{'joint ' * bool(tied)}{_ordinal(better + 1)}"
    return f"{whose} last move, {chosen}, ranks {rank} of {len(found.vertices)}."


def about_vertex(v: int, trial: Trial) -> str:
    size = f"{'at least ' * (not trial.is_finished)}{count(trial.branches, 'branching')}"
    return f"Vertex {name(v)}: {size}"


def about_drop(trial: Trial) -> tuple[str, str]:
    """The heading and the text of the branch that drops the vertex."""
    is_done = trial.is_finished or trial.has_taken
    more = (trial.take.after if trial.has_taken else trial.branches) - 1
    mirrors = trial.drop.mirrors
    start = f"{count(mirrors, 'mirror')} {'goes' if mirrors == 1 else 'go'} too. " * bool(mirrors)
    return f"Drop it: {_more(more, is_done)}", start + _what_is_left(
        trial.drop, is_done and not more
    )


def about_take(trial: Trial) -> tuple[str, str]:
    more = trial.branches - trial.take.after
    left = _what_is_left(trial.take, trial.has_taken and trial.is_finished and not more)
    if trial.has_taken:
        return f"Take it: {_more(more, trial.is_finished)}", left
    if trial.is_finished:
        return (
            "Take it: skipped",
            f"The drop branch already found a set as large as the bound. {left}",
        )
    return "Take it: not reached", left


def _more(branches: int, is_done: bool) -> str:
    if not branches:
        return "no more branching" if is_done else "not finished"
    return f"{'at least ' * (not is_done)}{count(branches, 'more branching')}"


def _what_is_left(child: Child, is_leaf: bool) -> str:
    rules = series(["LP" if rule == "lp" else rule for rule in child.removed_by] or [""])
    removed, is_one = sum(child.removed_by.values()), len(child.removed_by) == 1
    work = f"The {rules} {'rule removes' if is_one else 'rules remove'} {removed}"
    if child.is_broken:
        return f"{f'{work}. ' * bool(removed)}A packing constraint cannot be met."
    left = count(len(child.left), "vertex") if child.left else "nothing"
    end = " They cannot beat the best set." * bool(is_leaf and child.left)
    if removed:
        return f"{work}, leaving {left}.{end}"
    return f"No rule applies to the {left} left.{end}" if child.left else "Nothing is left."


def _standing(found: WhatIf, v: int) -> tuple[int, int]:
    """How many vertices are better than v, and how many others are as good."""
    sizes = found.finished
    own = sizes[v]
    return sum(size < own for size in sizes.values()), list(sizes.values()).count(own) - 1


def _ordinal(number: int) -> str:
    endings = {} if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"
