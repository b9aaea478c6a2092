"""What a file says of its direction in words: in a comment or a title, a column, or a key of JSON."""

import re
from collections.abc import Iterable

from euler_oracle.formats.context import Context

TRUTHS = dict.fromkeys(["true", "yes", "1", "t", "y", "1.0"], True)
TRUTHS |= dict.fromkeys(["false", "no", "0", "f", "n", "0.0", "none"], False)
KINDS = dict.fromkeys(["directed", "digraph", "multidigraph", "oneway", "unidirectional"], True)
KINDS |= dict.fromkeys(["undirected", "nondirected", "twoway", "bidirectional", "bidirected"], False)

_KONECT = re.compile(r"(asym|sym|bip)(?:$|[.:]|\s+(?:graph|\w*weighted|positive|\w*signed|dynamic|rating)\b)")
_MENTION = re.compile(
    r"(?P<negation>(?:\b(?:not|no|non|never)|n't)[ -]?(?:an? |be )?|(?<![\w/.-])(?:is_?)?)"
    r"(?P<kind>(?:un-?)?directed|(?:multi)?digraph|one-?way)(?![\w/]|\.\w|\s+(?:by|at|to|towards?)\b)"
    r"(?:[\"']?\s*+(?:[:=?]++\s*+|(?=(?:true|false|yes|no|0|1)\W*+$))[\"']?(?P<value>\w*+))?"
)
_LEAD = re.compile(r"\W*+(?:(?:graph|edge)?[ _]?(?:type|kind|mode|default|direction)\W*+)?")
_HISTORY = re.compile(r"\b(?:from|of|than|was|were|original\w*|ignor\w*|if|or|whether|unless)\b(?: \w++){0,2} ?$")


def plain(name: str) -> str:
    """A heading or a key, without case and punctuation."""
    return re.sub(r"[\W_]", "", name[:100].casefold())


def is_statement(line: str) -> bool:
    """Whether a line says nothing but the direction, such as `directed: no` or `Directed graph`."""
    text = line.strip().lower()
    mention = _MENTION.search(text)
    if mention is None or not text[0].isalpha() or not _LEAD.fullmatch(text, 0, mention.start()):
        return False
    if mention["value"] not in (None, "", *TRUTHS):
        return False
    return re.fullmatch(r"(?: (?:multi)?graph| edges)?[\s,;.]*", text[mention.end() :]) is not None


def is_bipartite(comments: list[str]) -> bool:
    """KONECT numbers each side of such a graph from 1."""
    return bool(comments and (konect := _KONECT.match(comments[0])) and konect[1] == "bip")


def stated_direction(context: Context, comments: Iterable[str]) -> bool | None:
    """From comments in lower case. One that begins with the direction outranks a mention in passing."""
    statements: dict[bool | None, str] = {}
    mentions: dict[bool | None, str] = {}
    for comment in comments:
        if konect := _KONECT.match(comment):
            statements.setdefault(konect[1] == "asym", comment)
        for mention in _MENTION.finditer(comment[:500]):
            is_stated = mention["value"] in TRUTHS or _LEAD.fullmatch(comment, 0, mention.start())
            (statements if is_stated else mentions).setdefault(_meaning(mention), comment)
    said = statements or mentions
    if len(said) > 1 or None in said:
        if context.options.directed is None:
            words = " and ".join(repr(comment[:60]) for comment in dict.fromkeys(said.values()))
            raise context.doubt(None, f"the direction is not clear from {words}. Choose --directed or --undirected.")
        return None
    if True in said and not statements and context.options.directed is None:
        context.say(None, f"read as directed, because of {said[True][:60]!r}. --undirected overrides that.")
    return next(iter(said), None)


def _meaning(mention: re.Match[str]) -> bool | None:
    """None if it takes a person to tell."""
    directed = KINDS[plain(mention["kind"])] != (plain(mention["negation"]) not in ("", "is"))
    if mention["value"] in TRUTHS:
        return directed == TRUTHS[mention["value"]]
    is_of_some_edges = directed and plain(mention["kind"]) == "oneway"
    is_hedged = is_of_some_edges or mention["value"] in ("unknown", "mixed", "maybe", "partly", "both")
    return None if is_hedged or (directed and _HISTORY.search(mention.string, 0, mention.start())) else directed


def agreed_direction(context: Context, kinds: dict[bool, int], stated: bool | None) -> bool:
    """Where each edge may say it, and a comment too. `kinds` has a line for each kind of edge that occurs."""
    if stated is not None and list(kinds) == [not stated] and context.options.directed is None:
        kind = "directed" if stated else "undirected"
        raise context.doubt(
            kinds[not stated], f"a comment says {kind}, but this edge is not. Choose --directed or --undirected."
        )
    return context.common_direction(kinds, stated)


def direction_of_field(name: str, value: object) -> bool | None:
    """What a column or a key says, such as `oneway: yes` or `type: Undirected`. None if it is not about that.

    >>> direction_of_field("is_undirected", False), direction_of_field("Type", "Undirected")
    (True, False)
    """
    if not isinstance(value, (str, int, float)):
        return None
    word = str(value).strip().lower()
    if (kind := KINDS.get(plain(name).removeprefix("is"))) is not None and word in TRUTHS:
        return kind == TRUTHS[word]
    if is_about_direction(name) or plain(name) in ("direction", "dir"):
        return (KINDS | {"forward": True, "both": False, "mutual": False}).get(plain(word))
    if (plain(name), word) == ("arrows", "to"):  # vis.js
        return True
    is_type = plain(name) in ("", "type", "kind", "mode", "edgetype", "graphtype", "edgedefault", "defaultedgetype")
    return KINDS.get(plain(word)) if is_type else None


def is_about_direction(name: str) -> bool:
    return plain(name).removeprefix("is") in KINDS
