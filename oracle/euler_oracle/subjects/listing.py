"""An instance under a subject's own labels, as pairs or as lists of neighbours."""

import random
from dataclasses import dataclass
from typing import Any

from euler_oracle.model.instance import Instance
from euler_oracle.subjects.labels import LABELS, Labels


@dataclass(frozen=True)
class Listing:
    instance: Instance
    labels: Labels = LABELS["from-0"]
    loops_twice: bool = False
    shuffle_keys: bool = False

    def vertices(self) -> list[Any]:
        return list(self.labels.names(self.instance.n))

    def pairs(self) -> list[tuple[Any, Any]]:
        if self.labels.are_plain:
            return list(self.instance.edges)
        names = self.vertices()
        return [(names[u], names[v]) for u, v in self.instance.edges]

    def rows(self, with_ids: bool = False) -> list[list[Any]]:
        """Where vertices count from 1, row 0 is empty."""
        return [[] for _ in range(self.labels.base)] + self._rows(with_ids)

    def mapping(self, with_ids: bool = False) -> dict[Any, list[Any]]:
        items = list(zip(self.vertices(), self._rows(with_ids), strict=True))
        if self.shuffle_keys:
            random.Random(self.instance.size).shuffle(items)
        return dict(items)

    def _rows(self, with_ids: bool) -> list[list[Any]]:
        rows: list[list[Any]] = [[] for _ in range(self.instance.n)]
        both_ends, loops_twice = not self.instance.directed, self.loops_twice
        if with_ids:
            names = self.vertices()
            for number, (u, v) in enumerate(self.instance.edges):
                rows[u].append((names[v], number))
                if both_ends and (u != v or loops_twice):
                    rows[v].append((names[u], number))
            return rows
        for u, v in self.instance.edges:
            rows[u].append(v)
            if both_ends and (u != v or loops_twice):
                rows[v].append(u)
        if self.labels.are_plain:
            return rows
        names = self.vertices()
        return [[names[v] for v in row] for row in rows]
