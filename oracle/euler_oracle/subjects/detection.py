"""Which shapes a function might take, the likeliest first."""

import re

from euler_oracle.errors import SubjectError
from euler_oracle.subjects.calling import Signature
from euler_oracle.subjects.shapes import SHAPES


def candidate_shapes(signature: Signature, takes: str | None, start: bool) -> list[str]:
    named = [takes] if takes else [name for name in SHAPES if name not in ("dict-full", "networkx-simple")]
    fitting = [name for name in named if SHAPES[name].arity + start in signature.arities]
    if not fitting:
        wanted = " or ".join(sorted({str(SHAPES[name].arity + start) for name in named}))
        names = ", ".join(parameter.partition(":")[0] for parameter in signature.parameters)
        raise SubjectError(
            f"The function takes ({names}), but would be called with {wanted} positional argument(s). "
            "See --takes and --start in check --help, or wrap it in a function that fits."
        )
    return sorted(fitting, key=lambda name: not is_annotated(signature, name))


def is_annotated(signature: Signature, shape: str) -> bool:
    return any(re.search(SHAPES[shape].annotation, first, re.I) for first in signature.parameters[:1])
