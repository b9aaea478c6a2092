"""Text that is data in brackets, though not JSON: tuples, sets, assignments."""

import re
import unicodedata
from collections import Counter
from itertools import islice

from euler_oracle.formats.context import Context
from euler_oracle.formats.fit import Fit
from euler_oracle.formats.graphs.json_forms import read_json
from euler_oracle.formats.graphs.notation import ASSIGNMENT, IMPORT, WRAPPER
from euler_oracle.formats.tables.cells import SAMPLE, content
from euler_oracle.formats.tables.frames import count_titles, without_titles
from euler_oracle.formats.tables.headings import named_ends
from euler_oracle.model.graph import Graph

_GROUP = r"[(\[{][^()\[\]{}]*+[)\]}]"
_ASSIGNS_DATA = re.compile(rf"{ASSIGNMENT}\s*+(?:[\w.]*+\(|[\[{{])")
_BEGINS = re.compile(rf"{IMPORT}|{ASSIGNMENT}|{WRAPPER.pattern}|[(\[{{](?:[(\[{{\s]|[^()\[\]{{}}]*?[,:\s]|$)")


def brackets_fit(context: Context, lines: list[str]) -> Fit:
    """Two tuples a line are the ends of an edge, such as points, if they come back in other lines."""
    if (titles := count_titles(lines, _BEGINS.match)) is None:
        return Fit.NONE
    if any(_BEGINS.match(unicodedata.normalize("NFKC", text)) for _, text in islice(content(lines), titles)):
        return Fit.NONE  # an edge in other brackets is no title
    top = [text for _, text in islice(content(lines), titles, SAMPLE)]
    if not re.match(r"[(\[{]", top[0]):
        is_code = re.match(f"{IMPORT}|{ASSIGNMENT}", top[0]) and any(map(_ASSIGNS_DATA.match, top))
        return Fit.SURE if is_code or (WRAPPER.match(top[0]) and not top[0].startswith("c(")) else Fit.NONE
    pairs = [re.fullmatch(rf"({_GROUP})[\s,;]++({_GROUP})([\s,;]++[^\s,;(\[].*+)?", text) for text in top]
    if all(pairs):
        if any(named_ends(re.split(r"[\s,;]+", text)) for _, text in islice(content(lines), titles)):
            return Fit.NONE
        ends = Counter(end for pair in pairs if pair for end in pair.groups()[:2])
        if max(ends.values()) > 1 or any(pair and pair[3] for pair in pairs):
            return Fit.NONE
        if len(top) == 1 and "\t" in top[0]:  # nobody types a tab between two edges
            return Fit.NONE
        return Fit.CLEAR if len(top) > 1 else Fit.SURE
    has_only_groups = all(not re.sub(rf"{_GROUP}|[\s,;.]|#.*", "", text) for text in top)
    is_nested = re.match(r"[(\[{]\s*+(?:[(\[{]|$|\w++ ?:)", top[0])
    return Fit.SURE if has_only_groups or is_nested else Fit.NONE


def read_brackets(context: Context, lines: list[str]) -> Graph:
    return read_json(context, "\n".join(without_titles(context, lines, count_titles(lines, _BEGINS.match) or 0)))
