"""The lessons, in an order in which no term comes before its definition."""

from typing import Any

from mislab.course.lessons import basics, bounds, rules, strategies

_WRITTEN = {
    lesson.slug: lesson for part in (basics, bounds, rules, strategies) for lesson in part.LESSONS
}
_ORDER = {
    "The search": "independent-set branching degree-one components clique-cover the-loop",
    "Tighter bounds": "lp-bound cycle-cover",
    "More rules": "domination fold twin funnel desk unconfined lp mirrors packing",
    "Choosing a vertex": "max-degree min-degree random",
    "Aiming at a split": "articulation edge-cut nested-dissection",
    "Aiming at a rule": "almost-twin almost-funnel almost-unconfined almost-packing combined",
    "At full size": "large-networks",
    "Beyond the paper": "clique-conflicts scored",
}

CHAPTERS = {
    title: tuple(_WRITTEN[slug] for slug in slugs.split()) for title, slugs in _ORDER.items()
}
#: By slug.
LESSONS = {lesson.slug: lesson for chapter in CHAPTERS.values() for lesson in chapter}


def contents() -> list[dict[str, Any]]:
    """The chapters, as `Contents` in web/learn/contents.mjs takes them."""
    return [
        {"title": title, "lessons": [{"slug": one.slug, "title": one.title} for one in lessons]}
        for title, lessons in CHAPTERS.items()
    ]
