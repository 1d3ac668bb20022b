"""The lessons, in the order in which they build on each other."""

from mislab.ui.learn import basics, rules, strategies

CHAPTERS = {"Basics": basics.LESSONS, "Rules": rules.LESSONS, "Strategies": strategies.LESSONS}
#: By slug.
LESSONS = {lesson.entry.lesson: lesson for chapter in CHAPTERS.values() for lesson in chapter}
