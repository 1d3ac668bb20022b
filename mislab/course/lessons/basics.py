"""The lessons that are about no one rule, bound or strategy: the problem and the search."""

from mislab.catalog import Entry
from mislab.catalog.settings import Settings
from mislab.course.lessons.lesson import Demo, Lesson, drawn, step_with

LESSONS = (
    Lesson(
        Entry(
            "Independent sets",
            "A set of vertices is independent if no two of them are adjacent. It is maximal if no "
            "vertex can be added to it. It is maximum if the graph has no larger independent set. "
            "We want to find a maximum set.",
            "A maximal set is easy to find: add vertices until no more can be added. But that set "
            "may be small, because an early choice can block better ones. Nobody knows a fast way "
            "to find a maximum set in every graph. So we use a solver, a program that searches "
            "through the possible sets.",
            "independent-set",
        ),
        None,
        opening=(
            (
                "The short route",
                "The first six lessons need about 20 minutes. They start with a problem on "
                "graphs, and end with the main idea of a research paper about it.",
            ),
            (
                "Graphs",
                "A graph has vertices (the circles) and edges (the lines). Two vertices that are "
                "joined by an edge are called adjacent, or neighbours. The degree of a vertex is "
                "its number of neighbours.",
            ),
        ),
        heading="The problem",
        why_heading="Why it is hard",
        question="Is every maximum set also maximal?",
        answer="Yes. If we could add a vertex, we would get a larger independent set. Then our "
        "set would not be maximum.",
    ),
    Lesson(
        Entry(
            "Branching",
            "To branch on a vertex v is to try two cases, called branches. In the first we drop "
            "v: it stays out of the set, and we delete it from the graph. In the second we take "
            "v: it goes into the set, and we delete it and its neighbours. Each branch leaves a "
            "smaller graph, which we solve in the same way.",
            "An independent set either contains v or does not. The two branches cover both cases, "
            "so we miss no set.",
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
            "The solver branches on {vertex}. Use the arrow buttons or the arrow keys to follow "
            "the search, one step at a time.",
        ),
        more=(
            (
                "The search",
                "Each graph that we meet is a node of the search tree. A node where we branch is "
                "one branching. A node with no branches is a leaf.",
            ),
            (
                "Stopping early",
                "The solver remembers the largest set that it has found, the best set so far. A "
                "node's bound is an upper limit on the size of the sets that it can "
                "lead to. If the bound is not larger than the size of the best set, the solver "
                "prunes the node: it stops searching there. In this first search, the bound is "
                "simply 4, the number of vertices, which is too large to help. So the solver "
                "prunes only when no vertex is left, and the set cannot grow any more.",
            ),
            (
                "The choice of v",
                "Any vertex gives the right answer, but a good one needs fewer branchings. The "
                "method that chooses the vertex is called a strategy. The usual strategy is "
                "max-degree: it chooses a vertex of highest degree, because taking it deletes the "
                "most vertices.",
            ),
        ),
        question="A graph has 30 vertices and no edges. How many leaves would this search need?",
        answer="Over a billion. This simple search has one leaf for each independent set, and "
        "here all 2³⁰ sets are independent. The next lessons show how to avoid most of that work.",
    ),
    Lesson(
        Entry(
            "The whole loop",
            "At each node the solver tries four things, in this order: reduce, bound, split and "
            "branch.",
            "Branching turns one problem into two, so the solver tries everything else first. The "
            "later lessons improve these steps, with better bounds, more rules and better "
            "strategies.",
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
            "Go forward to see all four. First a rule takes v. Then the bound is too high to "
            "prune the node. Then the graph splits. Finally the solver branches in the first "
            "component.",
            opens="algorithm",
        ),
        opening=(("", "You now know every part of the solver."),),
        parts=(
            ("Reduce", "Apply the rules until no rule applies."),
            ("Bound", "Prune the node if it cannot lead to a larger set than the best so far."),
            ("Split", "If there are several components, solve each one separately."),
            ("Branch", "Otherwise choose a vertex, and repeat these steps in both branches."),
        ),
        why_heading="Why in this order",
        question="The solver branches only when no rule applies. Why does it try the rules again "
        "in each branch?",
        answer="Each branch deletes vertices, so their neighbours now have lower degrees. A rule "
        "may now apply, the bound may be smaller, or the graph may have several components.",
    ),
    Lesson(
        Entry(
            "Large networks",
            "The kernel of a graph is what is left when no rule applies any more. For a large "
            "network, the solver first finds the kernel. This is called the first pass. Then it "
            "searches each component of the kernel separately.",
            "In a road map or a social network, most vertices have few neighbours. So the rules "
            "apply often, and each use can make another one possible. The kernel is often much "
            "smaller than the network, and has many components.",
            "large-networks",
        ),
        None,
        why_heading="Why it works",
        question="Why can a road map of a million vertices be easier than a graph of 200?",
        answer="The rules are fast, and branching is slow. So the time depends mostly on the "
        "hardest component of the kernel. In the graph of 200 vertices, the rules may remove "
        "nothing at all.",
    ),
)
