def is_bridge(rows: list[list[int]], u: int, v: int) -> bool:
    seen = {u}
    queue = [u]
    for x in queue:
        if x == v:
            return False
        for y in rows[x]:
            if y not in seen:
                seen.add(y)
                queue.append(y)
    return True


def tour(n: int, edges: list[tuple[int, int]]) -> list[int] | None:
    if not edges:
        return []
    rows = [[] for _ in range(n)]
    for u, v in edges:
        rows[u].append(v)
        rows[v].append(u)
    odd = [v for v in range(n) if len(rows[v]) % 2 == 1]
    if len(odd) > 2:
        return None
    u = odd[0] if odd else edges[0][0]
    walk = [u]
    while rows[u]:
        v = rows[u].pop()
        rows[v].remove(u)
        if len(rows[u]) > 0 and is_bridge(rows, u, v):
            other = rows[u].pop()
            rows[other].remove(u)
            rows[u].append(v)
            rows[v].append(u)
            v = other
        walk.append(v)
        u = v
    if len(walk) < len(edges) + 1:
        return None
    return walk
