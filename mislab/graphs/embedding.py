"""A first drawing of a connected planar graph: without crossings, but with crowded vertices.

This is Tutte's method (How to draw a graph, 1963). The outer face is fixed on a circle, and every
other vertex lies at the mean of its neighbours. The method needs a 3-connected graph, so the faces
are first filled with triangles of helper vertices. Points are complex numbers.
"""

from collections import defaultdict
from itertools import pairwise

import networkx as nx
import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]
#: The vertices along the border of a face. A cut vertex may occur more than once.
Face = list[int]


def faces_of(graph: nx.Graph) -> list[Face]:
    """The faces of an embedding, the longest first, and among those the best connected.

    Blocks meet in their longest faces, so that one block is seldom drawn inside another.
    """
    around: dict[int, list[int]] = defaultdict(list)
    for edges in nx.biconnected_component_edges(graph):
        block = _embedded(nx.Graph(edges))
        corners: dict[int, int] = {}
        for face in reversed(_faces(block)):
            corners |= dict(zip(face, face[1:] + face[:1], strict=True))
        for v, following in corners.items():
            first = block[v].index(following)
            around[v] += block[v][first:] + block[v][:first]
    return _faces(around)


def _embedded(block: nx.Graph) -> dict[int, list[int]]:
    """The neighbours of each vertex in clockwise order, with all on one face if that can be."""
    apex = -1
    is_outerplanar, embedding = nx.check_planarity(
        nx.Graph([*block.edges, *((apex, v) for v in block)])
    )
    if not is_outerplanar:
        embedding = nx.check_planarity(block)[1]
    return {v: [u for u in embedding.neighbors_cw_order(v) if u != apex] for v in block}


def _faces(around: dict[int, list[int]]) -> list[Face]:
    following = {
        (u, v): (v, w) for v in sorted(around) for u, w in pairwise(around[v] + around[v][:1])
    }
    faces = []
    while following:
        face, edge = [], next(iter(following))
        while edge in following:
            face.append(edge[0])
            edge = following.pop(edge)
        faces.append(face)
    return sorted(
        faces, key=lambda face: (len(face), sum(len(around[v]) for v in face)), reverse=True
    )


def tutte(order: int, faces: list[Face], outer: int) -> Points:
    """Points for the vertices 0 to `order` - 1, at least three, with `faces[outer]` outside."""
    edges, size = [], order
    for number, face in enumerate(faces):
        edges += list(pairwise(face + face[:1]))
        if number == outer or len(set(face)) < len(face):
            # A ring of helpers, one for each edge, gives the face a border that repeats no vertex.
            ring = list(range(size, size := size + len(face)))
            for border in (face, face[1:] + face[:1], ring[1:] + ring[:1]):
                edges += zip(ring, border, strict=True)
            face = ring
        if number == outer:
            fixed = face
        elif len(face) > 3:
            edges += [(size, v) for v in face]
            size += 1
    weights = np.zeros((size, size))
    weights[tuple(np.transpose(edges))] = 1
    weights = np.maximum(weights, weights.T)
    free = np.setdiff1d(range(size), fixed)
    points = np.zeros(size, np.complex128)
    # The first side of the outer face is level, at the bottom.
    points[fixed] = -1j * np.exp(2j * np.pi * np.arange(len(fixed)) / len(fixed))
    laplacian = np.diag(weights.sum(axis=1)) - weights
    pull = weights[free][:, fixed] @ points[fixed]
    solution = np.linalg.solve(laplacian[np.ix_(free, free)], np.c_[pull.real, pull.imag])
    points[free] = solution @ [1, 1j]
    return points[:order]
