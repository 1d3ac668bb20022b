"""`random`: a baseline of Akiba and Iwata."""

from mislab.engine.ranking import pick
from mislab.engine.sets import lowest, only, size
from mislab.engine.state import Graph

# Park and Miller's generator, whose products fit into 64 bits.
MULTIPLIER = 48_271
MODULUS = 2**31 - 1


def random(g: Graph) -> int:
    s, left = g.search, g.alive
    s.random = s.random * MULTIPLIER % MODULUS
    for _ in range(s.random % size(left)):
        left &= ~only(lowest(left))
    return pick(g, "random", lowest(left), g.alive)
