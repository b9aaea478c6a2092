def tour(n: int, edges: list[tuple[int, int]]) -> list[int] | None:
    if len(edges) == 0:
        return []
    exits = [[] for _ in range(n)]
    surplus = [0] * n
    for u, v in edges:
        exits[u].append(v)
        surplus[u] += 1
        surplus[v] -= 1
    start = edges[0][0]
    sources = 0
    for v in range(n):
        if surplus[v] > 1 or surplus[v] < -1:
            return None
        if surplus[v] == 1:
            sources += 1
            start = v
    if sources > 1:
        return None
    cursor = [0] * n
    stack = [start]
    walk = []
    while stack:
        u = stack[-1]
        if cursor[u] < len(exits[u]):
            stack.append(exits[u][cursor[u]])
            cursor[u] += 1
        else:
            walk.append(stack.pop())
    if len(walk) != len(edges) + 1:
        return None
    return walk[::-1]
