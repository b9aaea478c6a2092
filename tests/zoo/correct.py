"""Correct implementations in different styles and with different conventions. None may get a finding."""

from collections import Counter, defaultdict, deque
from itertools import pairwise

from tests.zoo.paper import Skeleton
from tests.zoo.registry import correct
from tests.zoo.textbook import Counting, Hierholzer

correct()(Hierholzer)
correct()(Counting)
correct(trail=True)(Skeleton)


class NoTour(Exception):
    pass


@correct(directed=True, trail=True, start=True)
class DirectedFromStart(Hierholzer):
    """Directed trails from a given start, as a tuple; the start alone if there are no edges."""

    def __call__(self, n, edges, start):
        walk = super().__call__(n, edges, start)
        return None if walk is None else tuple(walk or [start])


@correct(trail=True, start=True)
class OpenTrailsOnly(Hierholzer):
    """Refuses a graph whose trail would be closed."""

    def degrees_fit(self, surplus):
        return sum(surplus) == 2


@correct(takes="dict", directed=True, trail=True)
def lazy_arcs(graph):
    """A generator of arcs from a dict, which raises its own exception on the first `next`."""
    surplus = Counter({u: len(row) for u, row in graph.items() if row})
    m = surplus.total()
    if m == 0:
        return
    surplus.subtract(v for row in graph.values() for v in row)
    exits = {u: iter(row) for u, row in graph.items()}
    stack, finished = [max(surplus, key=surplus.get)], deque()
    while stack:
        for v in exits.get(stack[-1], ()):
            stack.append(v)
            break
        else:
            finished.appendleft(stack.pop())
    if len(finished) != m + 1 or sum(map(abs, surplus.values())) > 2:
        raise NoTour
    yield from pairwise(finished)


@correct(takes="matrix", without="large")
def recursive(matrix):
    """Recursion over a matrix. Returns False for no, and refuses isolated vertices."""
    left, tour = [list(row) for row in matrix], []

    def visit(u):
        for v in range(len(left)):
            while left[u][v]:
                left[u][v] -= 1
                left[v][u] -= u != v
                visit(v)
        tour.append(u)

    if not left or any((sum(row) - row[u]) % 2 for u, row in enumerate(left)):
        return False
    visit(0)
    return len(set(tour)) == len(left) and tour


@correct(takes="adjacency-twice", trail=True)
def fleury(rows):
    """Fleury's slow algorithm, which crosses a bridge only when it must. Raises ValueError for no."""
    left = [list(row) for row in rows]

    def reaches(source, target):
        seen, queue = {source}, [source]
        for u in queue:
            if u == target:
                return True
            queue += (fresh := set(left[u]) - seen)
            seen |= fresh
        return False

    odd = [v for v, row in enumerate(left) if len(row) % 2]
    walk = (odd or [v for v, row in enumerate(left) if row])[:1]
    while walk and len(odd) <= 2 and left[u := walk[-1]]:
        v = left[u].pop()
        left[v].remove(u)
        if left[u] and not reaches(v, u):  # with at most two odd vertices, no other edge at u is a bridge
            bridge, v = v, left[u].pop()
            left[v].remove(u)
            left[u].append(bridge)
            left[bridge].append(u)
        walk.append(v)
    if any(left):
        raise ValueError("no trail")
    return walk


@correct(takes="arrays", directed=True)
def rotating(offsets, neighbours):
    """Turns a closed walk until its end has an unused arc. Refuses graphs without arcs."""
    heads, cursor, stops = neighbours.tolist(), offsets[:-1].tolist(), offsets[1:].tolist()
    entering = Counter(heads)
    if not heads or any(entering[v] != stop - cursor[v] for v, stop in enumerate(stops)):
        return None
    walk, turns = deque(heads[:1]), 0
    while turns <= len(walk):
        u = walk[-1]
        if cursor[u] < stops[u]:
            walk.append(heads[cursor[u]])
            cursor[u] += 1
            turns = 0
        elif len(walk) > len(heads):
            return walk
        else:
            walk.popleft()
            walk.append(walk[0])
            turns += 1
    return None


@correct(takes="networkx", without="large")
def spliced_cycles(graph):
    """Cuts a NetworkX graph into cycles and splices them as lists of (u, v, key)."""
    if any(degree % 2 for _, degree in graph.degree):
        return None
    unused = defaultdict(dict)
    for u, v, key in graph.edges(keys=True):
        unused[u][v, key] = unused[v][u, key] = None

    def cycle_from(u):
        while unused[u]:
            (v, key), _ = unused[u].popitem()
            unused[v].pop((u, key), None)
            yield u, v, key
            u = v

    tour = list(cycle_from(min(unused, default=0)))
    for position, (u, _, _) in enumerate(tour):  # the list grows ahead of the loop
        tour[position:position] = cycle_from(u)
    return None if any(unused.values()) else tour


@correct(takes="adjacency", directed=True, allow_writes=True, without="non-eulerian,empty")
def trusting(rows):
    """Assumes that a tour exists, and consumes its input, as its options declare."""
    u, way_back, tour = next(v for v, row in enumerate(rows) if row), [], []
    while True:
        while rows[u]:
            way_back.append(u)
            u = rows[u].pop()
        tour.append(u)
        if not way_back:
            return reversed(tour)
        u = way_back.pop()
