"""The lessons, in an order in which no term comes before its definition."""

from typing import Any

from mislab.course.lessons import basics, bounds, rules, strategies

_WRITTEN = {
    lesson.slug: lesson for part in (basics, bounds, rules, strategies) for lesson in part.LESSONS
}
#: From the problem to the paper's idea. It comes first, and needs no other lesson.
ROUTE = ("independent-set", "branching", "degree-one", "clique-cover", "funnel", "almost-funnel")
#: Under the route's last lesson.
AFTER_ROUTE = (
    "This is the end of the short route. The other lessons explain the rest of the solver and the "
    "paper's other strategies."
)
_ORDER = {
    "Short route": " ".join(ROUTE),
    "The rest of the search": "components the-loop",
    "Tighter bounds": "lp-bound cycle-cover",
    "More rules": "domination fold twin desk unconfined lp mirrors packing",
    "Choosing a vertex": "max-degree min-degree random",
    "Aiming at a split": "articulation edge-cut nested-dissection",
    "Aiming at a rule": "almost-twin almost-unconfined almost-packing combined",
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
        {
            "title": title,
            "isRoute": lessons[0].slug in ROUTE,
            "lessons": [{"slug": one.slug, "title": one.title} for one in lessons],
        }
        for title, lessons in CHAPTERS.items()
    ]
