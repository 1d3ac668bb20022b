"""A search without reductions, for `fast` on dense graphs, where the rules do not pay.

To beat the best set, a node must add more than r vertices. It covers what it can with r cliques,
and sets aside further cliques that conflict with those, as `bounds.clique_conflicts` does. Only
the vertices that are left can lead to a better set, so only they are branched on. This follows the
clique solvers of Li, Jiang and Manyà (MoMC) and of San Segundo and others (BBMCX).
"""
