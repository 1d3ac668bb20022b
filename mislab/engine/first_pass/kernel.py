"""What the pass leaves: its components, and its edges under new numbers."""

from mislab.engine.first_pass.lists import N, spend, unmark_all, vertices
from mislab.engine.first_pass.state import Network


def number_components(net: Network) -> None:
    """Give each vertex that is alive its component's `number`."""
    unmark_all(net)
    components = 0
    for root in vertices(net):
        if net.mark[root] >= net.stamp:
            continue
        net.mark[root], net.queue[0] = net.stamp, root
        done, reached = 0, 1
        while done < reached:
            v = net.queue[done]
            spend(net, 1 + net.degree[v])
            net.number[v] = components
            done += 1
            for u in N(net, v):
                if net.mark[u] < net.stamp:
                    net.mark[u], net.queue[reached] = net.stamp, u
                    reached += 1
        components += 1


def list_edges(net: Network) -> None:
    """Fill `kernel_ends`, sorted. Vertex queue[i] has the `number` i."""
    edges = 0
    for i in range(net.alive):
        spend(net, 1 + net.degree[net.queue[i]])
        net.count[i] = edges  # Where the next edge goes whose smaller end is i
        for u in N(net, net.queue[i]):
            j = net.number[u]
            if j > i:
                edges += 1
            else:
                net.kernel_ends[2 * net.count[j]] = j
                net.kernel_ends[2 * net.count[j] + 1] = i
                net.count[j] += 1
