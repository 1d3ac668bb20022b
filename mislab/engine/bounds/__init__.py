"""Upper bounds on the largest independent set of what remains, one to a file.

`bound(g, to_beat)` returns its value. If that would not be below `to_beat`, it may return `to_beat`
instead. When `g.search.proving` is set, it also notes its witness.
"""
