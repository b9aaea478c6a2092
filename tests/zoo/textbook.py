"""Two correct forms of Hierholzer's algorithm, cut into steps so that a fault can replace one."""

from collections import Counter


class Hierholzer:
    """Marks edges by their number, and finds a disconnected graph by the length of the walk."""

    takes = "edges"

    def __init__(self, directed=False, trail=False):
        self.directed, self.trail = directed, trail

    def __call__(self, n, edges, start=None):
        if self.is_trivial(n, edges):
            return []
        surplus = self.surplus(n, edges)
        if not self.degrees_fit(surplus):
            return None
        first = self.first_vertex(edges, [v for v in range(n) if surplus[v] > 0], start)
        if first is None:
            return None
        walk = self.walk(self.exits(n, edges), first, self.marks(len(edges)))
        return self.output(walk) if self.is_complete(walk, n, edges) else None

    def is_trivial(self, n, edges):
        return not edges

    def surplus(self, n, edges):
        """Arcs out less arcs in; without direction, the parity of the degree."""
        surplus = [0] * n
        for u, v in edges:
            surplus[u] += 1
            surplus[v] -= 1
        return surplus if self.directed else [s % 2 for s in surplus]

    def degrees_fit(self, surplus):
        return sum(map(abs, surplus)) <= 2 * self.trail

    def first_vertex(self, edges, ends, start):
        if start is None:
            return (ends or edges[0])[0]
        return start if start in ends or not ends else None

    def exits(self, n, edges):
        exits = [[] for _ in range(n)]
        for number, (u, v) in enumerate(edges):
            exits[u].append((v, number))
            if not self.directed:
                exits[v].append((u, number))
        return exits

    def marks(self, m):
        return bytearray(m)

    def step(self, exits, u, used):
        """Use up an edge at u and return its far end, or None if there is none left."""
        while exits[u]:
            v, number = exits[u].pop()
            if not used[number]:
                used[number] = True
                return v
        return None

    def walk(self, exits, first, used):
        stack, finished = [first], []
        while stack:
            v = self.step(exits, stack[-1], used)
            if v is None:
                finished.append(stack.pop())
            else:
                stack.append(v)
        return finished[::-1]

    def greedy_walk(self, exits, first, used):
        walk = [first]
        while (v := self.step(exits, walk[-1], used)) is not None:
            walk.append(v)
        return walk

    def is_complete(self, walk, n, edges):
        return len(walk) == len(edges) + 1

    def output(self, walk):
        return walk


class Counting:
    """Closed tours from adjacency lists: tests the graph first, then counts down the copies of each edge."""

    takes = "adjacency"

    def __init__(self, directed=False):
        self.directed = directed

    def __call__(self, rows):
        active = [v for v, row in enumerate(rows) if row]
        if not active:
            return []
        if not self.is_balanced(rows) or not self.is_connected(rows, active):
            return None
        return self.walk(rows, active[0], self.copies(rows))

    def is_loop(self, u, v):
        return u == v

    def is_balanced(self, rows):
        if self.directed:
            entering = Counter(v for row in rows for v in row)
            return all(entering[v] == len(row) for v, row in enumerate(rows))
        return all(sum(not self.is_loop(u, v) for v in row) % 2 == 0 for u, row in enumerate(rows))

    def is_connected(self, rows, active):
        seen, stack = {active[0]}, [active[0]]
        while stack:
            fresh = set(rows[stack.pop()]) - seen
            seen |= fresh
            stack += fresh
        return seen.issuperset(active)

    def ends(self, u, v):
        return (u, v) if self.directed or u <= v else (v, u)

    def key(self, u, v):
        return self.ends(u, v)

    def edges(self, rows):
        return ((u, v) for u, row in enumerate(rows) for v in row if self.directed or u <= v)

    def copies(self, rows):
        return Counter(self.key(u, v) for u, v in self.edges(rows))

    def advance(self, cursor):
        return cursor + 1

    def walk(self, rows, first, copies):
        cursor, stack, finished = [0] * len(rows), [first], []
        while stack:
            u = stack[-1]
            if cursor[u] == len(rows[u]):
                finished.append(stack.pop())
                continue
            v = rows[u][cursor[u]]
            cursor[u] = self.advance(cursor[u])
            if copies[key := self.key(u, v)] > 0:
                copies[key] -= 1
                stack.append(v)
        return finished[::-1]
