"""The weights of the strategy `scored`, in thousandths. `scripts/tune_score.py` found them.

A released link replays its search, so these may not change.
"""

WEIGHTS = {
    # A vertex's degree
    "degree": 1000,
    # Each open constraint that holds it, by the members to spare: at most one, two, three, more
    "spare-1": 16000,
    "spare-2": 7400,
    "spare-3": 1900,
    "spare-more": 56,
    # Each neighbour: this over its degree, a bonus at degree 3 or 4, and less this times its degree
    "neighbour": 2200,
    "neighbour-3": 1900,
    "neighbour-4": 1000,
    "neighbour-degree": 37,
    # The share of each neighbour's own points for constraints
    "neighbours-constraints": 33,
    # Less for each edge among its neighbours
    "triangle": 130,
}
#: The parts of a score, in the order in which a trace lists them.
PARTS = ("degree", "constraints", "neighbours", "neighbours-constraints", "triangles")
#: A trace lists so many of the best vertices.
RANKED = 5
