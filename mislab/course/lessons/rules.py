"""One lesson for each rule. Its search has that rule, and at most degree-one besides."""

from mislab.catalog import RULES
from mislab.catalog.settings import Settings
from mislab.course.lessons.lesson import Contrast, Demo, Lesson, Paragraphs, Shows, drawn, step_with


def _lesson(
    rule: str,
    picture: str,
    edges: str,
    shows: Shows | None = None,
    *,
    watch: str,
    question: str,
    answer: str,
    opening: Paragraphs = (),
    helpers: tuple[str, ...] = ("degree-one",),
) -> Lesson:
    rules = {*helpers, rule}
    without = Settings.of(rules=rules - {rule}, bounds=())
    demo = Demo(
        drawn(picture, edges),
        Settings.of(rules=rules, bounds=()),
        shows or step_with(rule=rule),
        watch,
        Contrast(without, "with this rule", "without it"),
    )
    return Lesson(RULES[rule], demo, question, answer, "The rule", opening=opening)


LESSONS = (
    _lesson(
        "degree-one",
        """
        v   a       d   f
                c
            b       e   g
        """,
        "va ab ac bc cd ce de df eg",
        opening=(
            (
                "",
                "Branching is slow, because it turns one problem into two. A rule, or reduction, "
                "makes the graph smaller without branching. So the solver branches only when no "
                "rule applies. A rule is safe if we can still find a maximum set after using it.",
            ),
        ),
        watch="Vertex v has only one neighbour, a. So the rule takes v and deletes a. Press "
        "“Effect” to see that. Then go forward: b now has only one neighbour, so the rule applies "
        "again. This goes on until no vertex is "
        "left.",
        question="Seven vertices form a row, and each is joined to the next. What does the rule "
        "do?",
        answer="It takes the vertex at one end and deletes its neighbour. That leaves a row of "
        "five, then of three, then of one. The result is a set of 4 vertices, with no branching.",
    ),
    _lesson(
        "domination",
        """
            a       d
        u       v       c
            b       e
        """,
        "uv ua ub va vb vc ad be dc ec",
        watch="Both u and v are adjacent to a and b, but v is also adjacent to c. So u is at "
        "least as good a choice as v, and the rule drops v.",
        question="Why does the rule not simply take u?",
        answer="We only know that u is at least as good as v. Other neighbours of u may be even "
        "better. Here, a set could contain both a and b instead of u.",
    ),
    _lesson(
        "unconfined",
        """
        v   b   c   e

        a   w   d   f
        """,
        "va aw vb bc bd wc wd ce df ef",
        watch="At first S contains only v, and its children are a and b. The only outside "
        "neighbour of a is w, so w joins S. Now c and d are adjacent to S, so the child b has no "
        "outside neighbour. The rule drops v.",
        question="S contains only v, and a child has no outside neighbour. Which earlier rule is "
        "this?",
        answer="Domination. All the other neighbours of the child are also neighbours of v. So "
        "domination is the simplest case of this rule.",
    ),
    _lesson(
        "lp",
        """
        a
                d   f
        b               h
                e   g
        c
        """,
        "ad ae bd be cd ce df eg fg fh gh",
        watch="The only neighbours of a, b and c are d and e. We can pair d with a, and e with b. "
        "So a, b and c are a crown, and the rule takes all three.",
        question="Which earlier rule takes a crown of one vertex?",
        answer="The degree-one rule. A crown of one vertex can have at most one neighbour, "
        "because each neighbour needs its own partner.",
    ),
    _lesson(
        "fold",
        """
            a   c
        v           e
            b   d
        """,
        "va vb ac bd cd ce de",
        watch="Press “Effect”: the rule merges v, a and b into one vertex, which gets the "
        "neighbours of both a "
        "and b. As with a funnel, the choice is made later. Go forward to the first complete set. "
        "There a button lets you undo the folds, one by one.",
        question="Use this rule on a cycle of 7 vertices, again and again. What happens?",
        answer="You get a cycle of 5, and then a triangle. In the triangle, the rule takes a "
        "vertex. Each of the three uses counts 1, so a maximum set has 3 vertices.",
    ),
    _lesson(
        "twin",
        """
                a       d
        u
                b       e
        v
                c       f
        """,
        "ua ub uc va vb vc ad be cf de ef",
        watch="The twins u and v have the neighbours a, b and c. No two of those three are "
        "adjacent, so the rule merges all five vertices. Later it chooses either u and v, or a, b "
        "and c.",
        question="The set may get the three neighbours. Why does the rule count only 2?",
        answer="The set gets at least two vertices in both cases. If the merged vertex is taken "
        "later, it counts as the third.",
    ),
    _lesson(
        "funnel",
        """
                f
        d               a

            u       v

        e               b
                g
        """,
        "vu va vb ab ud ue df fa eg gb",
        opening=(
            (
                "",
                "Some rules leave a choice for later. This rule finds two vertices, and we can be "
                "sure that some maximum set contains one of them. So it adds 1 to the size of the "
                "set now, and decides at the end which of the two to take.",
            ),
        ),
        watch="Apart from u, the neighbours of v are a and b, which are a clique. So u and v form "
        "a funnel. Press “Effect”: the rule deletes u and v, and adds the dashed edges. Why these "
        "edges? If a set contains both a and d, we can add neither v, which is adjacent to a, nor "
        "u, which is adjacent to d. The new edge between a and d forbids that set. The other new "
        "edges do the same.",
        question="At the end, how do we know whether to add u or v?",
        answer="Look at the clique. If the set contains neither a nor b, add v. If it contains "
        "one of them, add u: the new edges have kept d and e out of the set.",
    ),
    _lesson(
        "desk",
        """
                i
        e               f
            a       b

            d       c
        h               g
        """,
        "ab bc cd da ae bf cg dh ei if gh",
        watch="One pair of opposite corners is a and c. The other is b and d. Press “Effect”: the "
        "rule deletes the square and adds the dashed edges. With these edges, no set can block "
        "both "
        "pairs.",
        question="What do a desk and a funnel have in common?",
        answer="Both offer two choices of the same size, and some maximum set contains one of the "
        "two. Both rules delete the two choices, add edges, and decide at the end.",
    ),
    _lesson(
        "packing",
        """
        a   b   c   d

        e   f   g   h
        """,
        "ab ae bc be cd cf cg dg dh ef fg gh",
        watch="Earlier the solver dropped c, and made a constraint on the neighbours of c. Only "
        "the members d and g are left, and the set needs one of them. Taking h would delete both, "
        "so the rule drops h.",
        question="After taking v, the solver requires that each neighbour u of v has another "
        "neighbour in the set. Why?",
        answer="Otherwise we could replace v with u. The new set has the same size and does not "
        "contain v. So the branch that dropped v has already covered it.",
    ),
    _lesson(
        "mirrors",
        """
            a
            b   w
        v
            c       e
            d
        """,
        "va vb vc vd cd aw bw we ce de",
        lambda trace, step: step.get("side") == "drop" and len(step["drop"]) > 1,
        watch="Two neighbours of v are not adjacent to w. They are c and d, and they are a "
        "clique. So w is a mirror of v, and it is dropped together with v.",
        question="Can a maximum set contain a mirror of v, but not v?",
        answer="Yes. But then it contains exactly one neighbour of v, which is in the clique. We "
        "can replace that neighbour with v. The new set is also maximum, and the branch that "
        "takes v covers it.",
        helpers=(),
    ),
    _lesson(
        "components",
        """
          a       d   e       i
                          h       j
        b   c     g   f     l   k
        """,
        "ab bc ca de ef fg gd hi ij jk kl lh",
        step_with(kind="split"),
        watch="The graph has three components, and each gets its own search. Without the split, "
        "the solver would solve the same component again in many branches. In the search of a "
        "component, the size that it must beat is called its target.",
        question="Two components need 100 leaves each. How many leaves do they need together?",
        answer="With the split, 100 + 100 = 200. Without the split, and with no bound, 100 × 100 "
        "= 10,000.",
    ),
)
