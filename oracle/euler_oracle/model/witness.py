"""The reason why a graph has no tour, in a form that a few lines can check."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal

from euler_oracle.model.text import listed, shown

WitnessKind = Literal["odd-degree", "unbalanced", "disconnected", "wrong-start", "wrong-end"]


@dataclass(frozen=True)
class Witness:
    """A set of vertices, by their labels, and what is wrong with them.

    - `odd-degree`: each has an odd degree, and there are too many of them.
    - `unbalanced`: each has unequal in- and out-degrees, by too much in all.
    - `disconnected`: there is an edge inside the set, an edge outside and none across.
    - `wrong-start`: the one vertex is the chosen start, and no walk from it can use every edge.
    - `wrong-end`: it is the chosen end, and no such walk (from the chosen start, if there is one) can end there.
    """

    kind: WitnessKind
    vertices: tuple[Hashable, ...]

    def __str__(self) -> str:
        names = listed(map(shown, self.vertices), len(self.vertices))
        if self.kind == "odd-degree":
            return f"vertices {names} have odd degree"
        if self.kind == "unbalanced":
            return f"in-degree and out-degree differ at vertices {names}"
        if self.kind == "wrong-start":
            return f"no walk that starts at {names} can use every edge"
        if self.kind == "wrong-end":
            return f"no walk that uses every edge can end at {names}"
        return f"no edge joins {{{names}}} to the other vertices, and both sides have edges"
