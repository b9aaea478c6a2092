"""Reads "n m" and m edges that count from 0. Prints a tour, or IMPOSSIBLE."""

import sys


def refuse() -> None:
    print("IMPOSSIBLE")
    sys.exit()


n, m, *ends = map(int, sys.stdin.read().split())
exits: list[list[tuple[int, int]]] = [[] for _ in range(n)]
for edge, (u, v) in enumerate(zip(ends[::2], ends[1::2], strict=True)):
    exits[u].append((v, edge))
    exits[v].append((u, edge))
if any(len(row) % 2 for row in exits):
    refuse()
stack, walk, used = ends[:1], [], set()
while stack:
    if not exits[stack[-1]]:
        walk.append(stack.pop())
    elif (step := exits[stack[-1]].pop())[1] not in used:
        used.add(step[1])
        stack.append(step[0])
if m > 0 and len(walk) != m + 1:
    refuse()
print(*walk)
