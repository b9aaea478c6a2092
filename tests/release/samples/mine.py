"""A user's functions, to be checked."""

import euler_oracle as eo


def right(n, edges, start=None, directed=False, trail=False):
    try:
        return list(eo.tour(eo.Graph.from_edges(edges, n, directed), "hierholzer", start, trail))
    except eo.NotEulerian:
        return None


def directed_trail(n, edges, start):
    return right(n, edges, start, directed=True, trail=True)


def forgets_copies(n, edges):
    walk = right(n, edges)
    return walk[:-1] if walk and len(set(map(frozenset, edges))) < len(edges) else walk


def refuses(n, edges):
    return None


def writes(n, edges):
    walk = right(n, edges)
    edges.clear()
    return walk
