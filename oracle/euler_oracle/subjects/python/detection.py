"""Which shapes a function might take, the likeliest first."""

import re

from euler_oracle.model.errors import SubjectError
from euler_oracle.subjects.python.calling import Signature
from euler_oracle.subjects.python.shapes import Shape, shape_named

_GUESSED = (
    *("adjacency", "adjacency-twice", "dict", "dict-twice", "dict-sets", "networkx", "networkx-simple", "matrix"),
    *("matrix-twice", "matrix-numpy", "edges", "edges-only", "n-adjacency", "n-adjacency-twice", "arrays"),
)


def candidate_shapes(signature: Signature, takes: str | None, start: bool) -> list[Shape]:
    named = [shape_named(takes)] if takes else list(map(shape_named, _GUESSED))
    names = [parameter.partition(":")[0] for parameter in signature.parameters]
    if names[:1] == ["self"]:
        raise SubjectError("That is a method without its object. Write `tour = Solution().tour`, and name that.")
    if not (start or takes) and 1 < signature.arities.start == len(names) and names[-1] in ("start", "source"):
        raise SubjectError(f"The function needs a last argument `{names[-1]}`. Add --start.")
    fitting = [shape for shape in named if shape.arity + start in signature.arities]
    if not fitting:
        wanted = " or ".join(sorted({str(shape.arity + start) for shape in named}))
        raise SubjectError(
            f"The function takes ({', '.join(names)}), but would be called with {wanted} positional argument(s). "
            "See --takes and --start in check --help, or wrap it in a function that fits."
        )
    return sorted(fitting, key=lambda shape: not is_annotated(signature, shape))


def is_annotated(signature: Signature, shape: Shape) -> bool:
    pattern = r": int$|^n:" if shape.n_first else shape.container.annotation
    return any(re.search(pattern, first, re.I) for first in signature.parameters[:1])
