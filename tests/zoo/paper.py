"""The paper's algorithm, cut into steps so that a fault can replace one. It makes no effort to save space.

An edge is (u, v, copies), where copies is odd: the paper's virtual edge.
"""

from collections import Counter, defaultdict
from itertools import pairwise


def incidence(edges):
    rows = defaultdict(list)
    for number, (u, v, _) in enumerate(edges):
        rows[u].append((v, number))
        rows[v].append((u, number))
    return rows


class Skeleton:
    """Walks a skeleton S, and makes the detour C_i on first reaching vertex i."""

    takes = "adjacency"

    def __init__(self, trail=False):
        self.trail = trail

    def __call__(self, rows):
        active = [v for v, row in enumerate(rows) if row]
        odd = [v for v in active if self.degree(v, rows[v]) % 2]
        if not active:
            return []
        start = self.start(odd, active)
        tree = self.spanning_tree(rows, start)
        if len(odd) > 2 * self.trail or not self.spans(tree, active):
            return None
        others = [(u, v, 1) for u, row in enumerate(self.difference(rows, tree)) for v in row if u < v]
        sparse = [(u, v, 1) for u, v in tree] + self.repair(others)
        skeleton = self.circuit(sparse, incidence(sparse), set(), start)
        rest = self.difference(rows, self.skeleton_edges(skeleton))
        circuits = self.circuits(self.batches(rest, self.order(skeleton)))
        return self.interleave(skeleton, defaultdict(list, circuits))

    def degree(self, v, row):
        return len(row) + row.count(v)

    def start(self, odd, active):
        return (odd or active)[0]

    def spanning_tree(self, rows, root):
        tree, seen, queue = [], {root}, [root]
        for u in queue:
            for v in rows[u]:
                if v not in seen:
                    seen.add(v)
                    queue.append(v)
                    tree.append((u, v))
        return tree

    def spans(self, tree, active):
        return len(tree) == len(active) - 1

    def difference(self, rows, removed):
        """G - H."""
        rest, skips = list(rows), defaultdict(list)
        for u, v in removed:
            skips[u].append(v)
            skips[v].append(u)
        for u, skipped in skips.items():
            rest[u] = self.without(rows[u], skipped)
        return rest

    def without(self, row, skipped):
        return list((Counter(row) - Counter(skipped)).elements())

    def repair(self, others):
        """The edges of G - T that give T + F the parities of G."""
        return [others[number] for number in self.parity_forest(others)]

    def search(self, rows, roots):
        """A spanning forest, as (child, parent, edge number) with parents first."""
        links, seen = [], set()
        for root in roots:
            queue = [] if root in seen else [root]
            seen.add(root)
            for u in queue:
                for v, number in rows[u]:
                    if v not in seen:
                        seen.add(v)
                        queue.append(v)
                        links.append((v, u, number))
        return links

    def parity_forest(self, edges):
        """The Forest Lemma: the numbers of the edges of a forest whose removal makes all degrees even."""
        rows = incidence(edges)
        return self.peel(self.search(rows, list(rows)), {v: len(row) % 2 for v, row in rows.items()})

    def peel(self, links, odd):
        chosen = []
        for child, parent, number in reversed(links):
            if odd[child]:
                odd[parent] ^= 1
                chosen.append(number)
        return chosen

    def skeleton_edges(self, skeleton):
        return pairwise(skeleton)

    def order(self, skeleton):
        return list(dict.fromkeys(skeleton))

    def neighbourhood(self, u, row, finished):
        """N_i: the far ends of the edges whose earlier end is u."""
        return [v for v in row if v not in finished]

    def virtual_edges(self, u, v, copies):
        return [(u, v, copies)] if copies % 2 else [(u, v, 1), (u, v, copies - 1)]

    def batches(self, rest, order):
        finished, roots, edges, distinct = set(), [], [], 0
        for u in order:
            counts = Counter(self.neighbourhood(u, rest[u], finished))
            finished.add(u)
            roots.append(u)
            edges += [edge for v, copies in counts.items() for edge in self.virtual_edges(u, v, copies)]
            distinct += len(counts)
            if self.ends_batch(distinct, len(rest), u == order[-1]):
                yield roots, edges
                roots, edges, distinct = [], [], 0

    def ends_batch(self, distinct, n, is_last):
        return distinct >= n or is_last

    def circuits(self, batches):
        """Pairs of i and C_i, less its first vertex."""
        carried = []
        for roots, edges in batches:
            edges = edges + carried
            forest = self.parity_forest(edges)
            carried = self.carry([edges[number] for number in forest])
            rows, used = incidence(edges), self.held_back(forest)
            for root in self.roots(roots):
                yield root, self.circuit(edges, rows, used, root)[1:]

    def carry(self, forest):
        return forest

    def held_back(self, forest):
        return set(forest)

    def roots(self, batch_vertices):
        return batch_vertices

    def circuit(self, edges, rows, used, root):
        stack, backwards = [(root, 1)], []
        while stack:
            if row := rows[stack[-1][0]]:
                v, number = row.pop()
                if number not in used:
                    used.add(number)
                    stack.append((v, edges[number][2]))
            else:
                v, copies = stack.pop()
                backwards += self.expand(stack[-1][0], v, copies) if stack else [v]
        return backwards[::-1]

    def expand(self, u, v, copies):
        """The vertices after each step over a virtual edge from u to v."""
        return [v, u] * (copies // 2) + [v]

    def interleave(self, skeleton, circuits):
        for v in skeleton:
            yield v
            yield from circuits.pop(v, ())
