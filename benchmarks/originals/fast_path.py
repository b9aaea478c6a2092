MANY_EDGES = 20_000
HEAVY = 300


def by_numbers(n: int, edges: list[tuple[int, int]]) -> list[int]:
    exits = [[] for _ in range(n)]
    for number, (u, v) in enumerate(edges):
        exits[u].append((v, number))
        exits[v].append((u, number))
    used = set()
    stack, walk = [edges[0][0]], []
    while stack:
        if not exits[stack[-1]]:
            walk.append(stack.pop())
        elif (step := exits[stack[-1]].pop())[1] not in used:
            used.add(step[1])
            stack.append(step[0])
    return walk


def by_counts(n: int, edges: list[tuple[int, int]]) -> list[int]:
    loops = [0] * n
    copies = {}
    for u, v in edges:
        if u == v:
            loops[u] += 1
        else:
            key = min(u, v) * n + max(u, v)
            copies[key] = copies.get(key, 0) + 1
    light = []
    detours = [[] for _ in range(n)]
    for key, count in copies.items():
        u, v = divmod(key, n)
        if count > HEAVY:
            kept = 2 - count % 2
            detours[u] += [v, u] * ((count - kept) // 2)
            count = kept
        light += [(u, v)] * count
    walk = []
    for v in by_numbers(n, light) if light else [edges[0][0]]:
        walk += [v] * (loops[v] + 1)
        walk += detours[v]
        loops[v] = 0
        detours[v] = []
    return walk


def tour(n: int, edges: list[tuple[int, int]]) -> list[int] | None:
    if not edges:
        return []
    odd = set()
    for u, v in edges:
        odd ^= {u}
        odd ^= {v}
    if odd:
        return None
    if len(edges) >= MANY_EDGES:
        walk = by_counts(n, edges)
        return walk if len(walk) == len(edges) + 1 else None
    walk = by_numbers(n, edges)
    return walk if len(walk) > len(edges) else None
