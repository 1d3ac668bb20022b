"""The reduction rules, one to a file. A rule applies itself, notes its witness, and says if it did.

`rule(g, v)` is tried at each vertex v whose neighbours, or the edges among them, have changed; or
else at what its file's `places` yields. `rule(g)` looks at the whole graph.
"""
