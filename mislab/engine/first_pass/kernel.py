"""What the pass leaves: its components, and its edges under new numbers."""

from mislab.engine.first_pass.lists import N, spend, unmark_all, vertices
from mislab.engine.first_pass.state import SparseGraph


def number_components(g: SparseGraph) -> None:
    """Give each vertex that is alive the number of its `component`."""
    unmark_all(g)
    components = 0
    for root in vertices(g):
        if g.mark[root] >= g.stamp:
            continue
        g.mark[root], g.component_queue[0] = g.stamp, root
        done, reached = 0, 1
        while done < reached:
            v = g.component_queue[done]
            spend(g, 1 + g.degree[v])
            g.component[v] = components
            done += 1
            for u in N(g, v):
                if g.mark[u] < g.stamp:
                    g.mark[u], g.component_queue[reached] = g.stamp, u
                    reached += 1
        components += 1


def list_edges(g: SparseGraph) -> None:
    """Fill `kernel_ends`, sorted. The ends are positions in `kernel_vertices`."""
    edges = 0
    for i in range(g.alive):
        spend(g, 1 + g.degree[g.kernel_vertices[i]])
        g.next_edge[i] = edges
        for u in N(g, g.kernel_vertices[i]):
            j = g.position[u]
            if j > i:
                edges += 1
            else:
                g.kernel_ends[2 * g.next_edge[j]] = j
                g.kernel_ends[2 * g.next_edge[j] + 1] = i
                g.next_edge[j] += 1
