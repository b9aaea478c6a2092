"""Disjoint sets, for the checkers' questions about components and cycles."""


class UnionFind:
    """Sets over any non-negative integers. Space goes only to those that were united with another."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}

    def find(self, v: int) -> int:
        parent = self._parent
        root = v
        while root in parent:
            root = parent[root]
        while v != root:
            parent[v], v = root, parent[v]
        return root

    def unite(self, u: int, v: int) -> bool:
        """Join the sets of u and v. False if they were one already."""
        u, v = self.find(u), self.find(v)
        if u != v:
            self._parent[v] = u
        return u != v
