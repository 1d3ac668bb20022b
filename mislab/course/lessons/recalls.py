"""What the strategies' lessons begin with: an earlier idea, in a few words and a small picture."""

from mislab.course.lessons.lesson import Recall, drawn

BRANCHING = Recall(
    "branching",
    "Remember branching",
    "Dropping v deletes only v. Taking v deletes v and its neighbours, here a, b and c.",
    drawn(
        """
        a       b       d
            v       c       e
        """,
        "va vb vc bd cd ce",
    ),
    {"focus": "v", "support": "abc"},
)
DEGREE_ONE = Recall(
    "degree-one",
    "Remember the degree-one rule",
    "Here v has only one neighbour, a. So the rule takes v, with no branching.",
    drawn(
        """
                    b
        v     a         c
        """,
        "va ab ac bc",
    ),
    {"focus": "v", "support": "a"},
)
COMPONENTS = Recall(
    "components",
    "Remember components",
    "No edge joins a, b and c to the other vertices. So the solver splits this graph, and solves "
    "the two components separately.",
    drawn(
        """
          a       d   e
        b   c     f   g
        """,
        "ab bc ca de eg gf fd",
    ),
    {"focus": "abc", "support": "defg"},
)
TWIN = Recall(
    "twin",
    "Remember the twin rule",
    "Here u and v are twins: both have exactly the neighbours a, b and c. The rule removes them "
    "with no branching.",
    drawn(
        """
            u       v
        a       b       c
        """,
        "ua ub uc va vb vc",
    ),
    {"focus": "uv", "support": "abc"},
)
FUNNEL = Recall(
    "funnel",
    "Remember the funnel rule",
    "Here u and v form a funnel: apart from u, the neighbours of v are a clique (a and b). The "
    "rule "
    "removes u and v with no branching.",
    drawn(
        """
        d               a
             u     v
        e               b
        """,
        "vu va vb ab ud ue",
    ),
    {"focus": "uv", "support": "ab"},
)
UNCONFINED = Recall(
    "unconfined",
    "Remember the unconfined rule",
    "Here S contains only v. The child a has no outside neighbour, because its other neighbour b "
    "is adjacent to v. So v is unconfined, and the rule drops it.",
    drawn(
        """
            v       c
        a       b       d
        """,
        "va vb vc ab bd cd",
    ),
    {"focus": "v", "support": "a"},
)
PACKING = Recall(
    "packing",
    "Remember the packing rule",
    "Suppose that a constraint says: at least one of a and b is in the set. Taking u would delete "
    "both, so the rule drops u.",
    drawn(
        """
                u
        c   a       b   d
        """,
        "ua ub ac bd",
    ),
    {"focus": "u", "support": "ab"},
)
