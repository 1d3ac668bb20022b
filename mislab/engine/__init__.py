"""The branch-and-reduce engine. Start reading at `search`.

Its functions run unchanged in two forms: as plain Python, or compiled (see docs/engine.md).

Short names, everywhere in this package:

    s        the Search
    g        the Graph that is being searched
    u, v, w  vertices of g
    N(g, v)  the neighbours of v that are still in the graph

A vertex is *taken* into the solution, *dropped* from it, or *deferred*: removed now and decided
when a solution is *lifted* back to the input graph.
"""
