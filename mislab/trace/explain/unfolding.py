"""A new best set, one decision at a time: each choice that a reduction put off, newest first."""

from collections.abc import Iterator

from mislab import catalog
from mislab.trace.explain.model import Explanation, Mark, Moment, Stage
from mislab.trace.explain.words import agree, count, name, names


def unfold(moment: Moment, since: int = 0) -> Iterator[Stage]:
    """The stages of a `best` step, for the choices put off from step `since` on, if there are any.

    The first stage is the set as the search left it.
    """
    since = max(since, moment.ledger.component)
    waiting = [(index, step) for index, step in moment.ledger.deferrals if index >= since]
    if not waiting:
        return
    undecided = {v for _, step in waiting for key in ("hit", "miss") for v in step["defer"][key]}
    chosen = set(moment.step["set"]) - undecided
    lesson = catalog.RULES["fold"].lesson
    sentences = [
        f"The set has {count(len(chosen), 'vertex')} so far, and the rules left "
        f"{count(len(waiting), 'choice')} for later.",
        "A choice can depend on those that came after it, so we start with the newest.",
    ]
    yield Stage(Explanation("Before unfolding", sentences, lesson), sorted(chosen), [])
    for number, (index, step) in enumerate(reversed(waiting), 1):
        test, hit, miss = (step["defer"][key] for key in ("test", "hit", "miss"))
        found = chosen.intersection(test)
        joins, leaves = (hit, miss) if found else (miss, hit)
        chosen.update(joins)
        if found:
            fact = f"{name(min(found))} is in the set and excludes {names(miss)}"
        elif len(test) > 1:
            fact = f"None of {names(test)} is in the set"
        else:
            fact = (
                f"{name(test[0])} is not in the set"
                if test
                else "No vertex of the set prevents either choice"
            )
        sentences = [
            f"At step {index:,}, the {step['rule']} rule left open whether to take "
            f"{names(miss)}{agree(miss, '', ',')} or {names(hit)}.",
            f"{fact}, so {names(joins)} {agree(joins, 'joins', 'join')} the set.",
            f"The set now has {count(len(chosen), 'vertex')}.",
        ]
        marks = [
            Mark("support", "decides", sorted(found) or test, "in" if found else "out"),
            Mark("other", "stays out", leaves),
            Mark("focus", "joins the set", joins),
        ]
        title = f"Unfolding {number} of {len(waiting)}: take {names(joins)}"
        yield Stage(Explanation(title, sentences, lesson, marks), joins, leaves)
