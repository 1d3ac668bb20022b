"""One lesson for each rule. Its search has that rule, and at most degree-one besides."""

from mislab.catalog import RULES
from mislab.catalog.settings import Settings
from mislab.course.lessons.lesson import Contrast, Demo, Lesson, Shows, drawn, step_with


def _lesson(
    rule: str,
    picture: str,
    edges: str,
    shows: Shows | None = None,
    *,
    watch: str,
    question: str,
    answer: str,
    opening: str = "",
    helpers: tuple[str, ...] = ("degree-one",),
) -> Lesson:
    rules = {*helpers, rule}
    without = Settings.of(rules=rules - {rule}, bounds=())
    demo = Demo(
        drawn(picture, edges),
        Settings.of(rules=rules, bounds=()),
        shows or step_with(rule=rule),
        watch,
        Contrast(without, "with this rule", "without"),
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
        opening="A rule, or reduction, shrinks the graph without branching. It is safe if at least "
        "one maximum set stays within reach. In the player, a rule's witness is the part of the "
        "graph that lets it apply, and its effect is what it changes.",
        watch="Step on: each use of the rule makes room for the next, until no vertex is left.",
        question="Seven vertices stand in a row, each joined to the next. What does the rule do?",
        answer="It takes an end and deletes its neighbour, which leaves a row of five, then of "
        "three, then of one. That is a set of 4, with no branching.",
    ),
    _lesson(
        "domination",
        """
            a       d
        u       v       c
            b       e
        """,
        "uv ua ub va vb vc ad be dc ec",
        watch="Both u and v are next to a and b, but v is next to c as well. So u is at least as "
        "good a choice as v, and v can go.",
        question="Why not take u, instead of dropping v?",
        answer="We only know that u is no worse than v. Other neighbours of u may be better "
        "still: a set could hold both a and b.",
    ),
    _lesson(
        "unconfined",
        """
        v   b   c   e

        a   w   d   f
        """,
        "va aw vb bc bd wc wd ce df ef",
        watch="S starts as just v, with the children a and b. First a has only w outside, so w "
        "joins S. Now c and d are next to S, and the child b has no outside neighbour left.",
        question="What is it called when a child of S = {v} has no outside neighbour?",
        answer="Domination: all the child's other neighbours are neighbours of v. It is the first "
        "round of this rule.",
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
        watch="The vertices a, b and c have only d and e as neighbours, and each of those gets a "
        "partner among the three. So the three are a crown.",
        question="Which earlier rule takes a crown of one vertex?",
        answer="Degree one. A single vertex can be the partner of at most one neighbour.",
    ),
    _lesson(
        "fold",
        """
            a   c
        v           e
            b   d
        """,
        "va vb ac bd cd ce de",
        opening="Some rules put a choice off. They count the vertices that the set is sure to gain "
        "either way, and decide at the end which ones those are.",
        watch="Press Effect: v, a and b become one vertex, which has the neighbours of both a "
        "and b. Then step on to the new best and press “Unfold it”, to see each fold undone.",
        question="Fold a cycle of 7 for as long as you can. What do you get?",
        answer="A cycle of 5, then a triangle, where the rule takes a vertex. Each of the three "
        "uses counts 1, so the answer is 3.",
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
        watch="The twins u and v share a, b and c, which have no edge among them. So the five "
        "merge, and the choice between two and three is put off.",
        question="Why count 2, when the three neighbours might be chosen?",
        answer="Two are certain either way. If the merged vertex is chosen, it counts as the "
        "third.",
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
        watch="Apart from u, the neighbours of v are the clique of a and b. Press Effect: dashed "
        "edges join them to u's other neighbours, d and e.",
        question="At the end, how do we know whether to add u or v?",
        answer="If the set holds a vertex of the clique, add u: the new edges kept its neighbours "
        "out. Otherwise add v.",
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
        watch="The square's pairs are a with c, and b with d. Press Effect: the dashed edges "
        "forbid any set that would block both pairs.",
        question="What do a desk and a funnel have in common?",
        answer="Each has two alternatives of equal size, and some maximum set holds one of them "
        "whole. The same deleting and joining then puts off the choice.",
    ),
    _lesson(
        "packing",
        """
        a   b   c   d

        e   f   g   h
        """,
        "ab ae bc be cd cf cg dg dh ef fg gh",
        watch="Step back to see the branch that made this constraint. By now so few of its "
        "members are left that it forces a decision.",
        question="After taking v, why must each neighbour u have another neighbour in the set?",
        answer="Otherwise v could be swapped for u. That set is as large and lacks v, so the "
        "branch that dropped v has covered it.",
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
        watch="Of v's neighbours, only c and d are not next to w, and they are a clique. So w is "
        "a mirror, and is dropped together with v.",
        question="Could a maximum set hold a mirror of v, and not v?",
        answer="Yes, but it then has just one neighbour of v, in the clique. Swapping that for v "
        "gives a maximum set that the other branch covers.",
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
        watch="Each piece gets a search of its own. Without the split, later pieces would be "
        "solved again below every leaf of the earlier ones. Within a piece, the size to beat is "
        "called its target.",
        question="Two pieces need 100 leaves each. How many do they need together?",
        answer="200 with the split. Without it, and with no bound to help, 100 × 100 = 10,000.",
    ),
)
