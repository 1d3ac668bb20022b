"""Upper bounds on the largest independent set of what remains, one to a file.

`bound(g, to_beat)` returns its value. If that would not be below `to_beat`, any number above
that will do. When `g.search.proving` is set, it also notes its witness.
"""
