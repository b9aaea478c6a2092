"""Which shapes a function might take, the likeliest first."""

import re

from euler_oracle.errors import SubjectError
from euler_oracle.subjects.calling import Signature
from euler_oracle.subjects.shapes import SHAPES


def candidate_shapes(signature: Signature, takes: str | None, start: bool) -> list[str]:
    named = [takes] if takes else [name for name in SHAPES if name != "dict-full"]
    names = [parameter.partition(":")[0] for parameter in signature.parameters]
    if names[:1] == ["self"]:
        raise SubjectError("That is a method without its object. Write `tour = Solution().tour`, and name that.")
    if not (start or takes) and 1 < signature.arities.start == len(names) and names[-1] in ("start", "source"):
        raise SubjectError(f"The function needs a last argument `{names[-1]}`. Add --start.")
    fitting = [name for name in named if SHAPES[name].arity + start in signature.arities]
    if not fitting:
        wanted = " or ".join(sorted({str(SHAPES[name].arity + start) for name in named}))
        raise SubjectError(
            f"The function takes ({', '.join(names)}), but would be called with {wanted} positional argument(s). "
            "See --takes and --start in check --help, or wrap it in a function that fits."
        )
    return sorted(fitting, key=lambda name: not is_annotated(signature, name))


def is_annotated(signature: Signature, shape: str) -> bool:
    return any(re.search(SHAPES[shape].annotation, first, re.I) for first in signature.parameters[:1])
