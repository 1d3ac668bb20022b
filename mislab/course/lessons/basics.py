"""The lessons that are about no one rule, bound or strategy: the problem and the search."""

from mislab.catalog import Entry
from mislab.catalog.settings import Settings
from mislab.course.lessons.lesson import Demo, Lesson, drawn, step_with

LESSONS = (
    Lesson(
        Entry(
            "Independent sets",
            "A set of vertices is independent if no edge joins two of them. It is maximal if no "
            "vertex can be added to it, and maximum if the graph has no larger one.",
            "A maximal set is easy to get: add vertices until none fits. But an early choice can "
            "block better ones, and no method is known that finds a maximum set quickly on every "
            "graph. The solver, the program that these lessons explain, has to search for one.",
            "independent-set",
        ),
        None,
        opening="Two vertices that an edge joins are adjacent, or neighbours. The degree of a "
        "vertex is its number of neighbours.",
        why_heading="Why it is hard",
        question="Is every maximum set also maximal?",
        answer="Yes. If a vertex could be added, the result would be a larger independent set.",
    ),
    Lesson(
        Entry(
            "Branching",
            "To branch on a vertex v is to try two cases, its branches. First drop v: delete it. "
            "Then take v: put it in the set, and delete it with its neighbours. Solve each "
            "smaller graph the same way.",
            "Every independent set either lacks v, or holds v and none of its neighbours. So the "
            "branches miss nothing, whichever v is chosen.",
            "branching",
        ),
        Demo(
            drawn(
                """
                a
                    v   c
                b
                """,
                "va vb vc ab",
            ),
            Settings.of(rules=(), bounds=()),
            step_with(kind="branch"),
            "Step forward with the arrow keys or buttons, and follow the search tree, which is "
            "drawn close up and whole. Here every independent set gets a leaf of its own.",
        ),
        terms="Each graph met on the way is a node of the search tree, and a node with no "
        "branches is a leaf. The solver remembers its best set so far. A node's bound is a size "
        "that no set found from there can exceed. If that does not beat the best, the solver "
        "prunes the node: it gives it up.",
        question="How many leaves would 30 vertices with no edges need?",
        answer="All subsets are independent, so 2³⁰, over a billion. The next lessons avoid that.",
    ),
    Lesson(
        Entry(
            "The whole loop",
            "At each node the solver tries four things in turn: reduce, bound, split and branch.",
            "Only branching multiplies the work, so it comes last. All that follows improves one "
            "of these steps: tighter bounds, more rules, and a better choice of the vertex.",
            "the-loop",
            code="search: visit",
        ),
        Demo(
            drawn(
                """
                  b   c     v     h   i
                a       d   u   g       j
                    e             l   k
                """,
                "vu ud ug ab bc cd de ea gh hi ij jk kl lg hk il",
            ),
            Settings.of(rules=["degree-one", "components"], bounds=["clique-cover"]),
            step_with(kind="reduce"),
            "Step on, and see the four in order: the rule takes v, the bound does not prune, the "
            "graph splits, and the first component needs a branching.",
            opens="algorithm",
        ),
        opening="You now know every part of the solver.",
        parts=(
            ("Reduce", "Apply rules until none applies."),
            ("Bound", "Prune the node if it cannot beat the best so far."),
            ("Split", "If there are several components, solve each apart."),
            ("Branch", "Otherwise choose a vertex, and do all this again in both branches."),
        ),
        why_heading="Why in this order",
        question="No rule applied before a branching. Why try the rules again in each branch?",
        answer="The branch has deleted vertices, which lowers their neighbours' degrees. So a rule "
        "may apply now, the bound may be smaller, and the graph may have fallen apart.",
    ),
    Lesson(
        Entry(
            "Large networks",
            "The kernel of a graph is what is left of it when no rule applies any more. For a "
            "large network the solver finds the kernel in a first pass, and then searches each of "
            "its components apart.",
            "Most vertices of a road map or a social network have few neighbours, and each use of "
            "a rule makes room for more. So the kernel is often a small part of the whole, and it "
            "falls into pieces.",
            "large-networks",
        ),
        None,
        why_heading="Why it works",
        question="A road map of a million vertices can be easier than a graph of 200. How so?",
        answer="The rules are quick, and only branching multiplies the work. So what counts is the "
        "kernel's hardest component, and a graph of 200 vertices may be its own kernel.",
    ),
)
