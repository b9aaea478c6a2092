"""Hierholzer's algorithm with a common bug. Try: euler-oracle check examples/faulty.py:tour"""


def tour(adjacency: list[list[int]]) -> list[int] | None:
    if any((len(row) + row.count(v)) % 2 for v, row in enumerate(adjacency)):
        return None
    if not is_connected(adjacency):
        return None
    unused = [set(row) for row in adjacency]  # the bug: a set forgets parallel edges
    stack, walk = [v for v, row in enumerate(adjacency) if row][:1], []
    while stack:
        u = stack[-1]
        if unused[u]:
            v = unused[u].pop()
            unused[v].discard(u)
            stack.append(v)
        else:
            walk.append(stack.pop())
    return walk[::-1]


def is_connected(adjacency: list[list[int]]) -> bool:
    with_edges = [v for v, row in enumerate(adjacency) if row]
    queue, reached = with_edges[:1], set(with_edges[:1])
    for u in queue:
        queue += set(adjacency[u]) - reached
        reached.update(adjacency[u])
    return len(reached) == len(with_edges)
