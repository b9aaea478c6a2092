"""The names between the arrows of a line. `b c` is two vertices and `New York` one, by where else the words occur."""

import re
from collections import Counter
from typing import NamedTuple

from euler_oracle.formats.context import Context
from euler_oracle.formats.tables.cells import NUMBER, are_numbers, unquoted

QUOTED = r""""(?:[^"]|"")*+"|(?<!\w)'[^']*+'(?!\w)"""
NOTHING = ("null", "nil", "none", "∅")  # at the end of a list
_ITEM = re.compile(rf"(?=[^\s,])(?:{QUOTED}|\([^()]*+\)|\[[^\[\]]*+\]|[^,\t])++")
_WORD = re.compile(rf"(?:{QUOTED}| ?\([^()]*+\)| ?\[[^\[\]]*+\]| ?[:=] ?|\S)++")


class Chain(NamedTuple):
    line: int
    parts: list[str]  # what stands before, between and after the links
    links: list[str]
    is_tight: bool


def _items(part: str) -> list[str]:
    """What stands between commas."""
    if part.isalnum():
        return [part]
    inner = part[1:-1] if re.fullmatch(r"\[.*\]|\{.*\}", part) else part
    return [item.strip() for item in _ITEM.findall(inner)]


def _words(item: str) -> list[str]:
    return [word.strip() for word in _WORD.findall(item)] if " " in item else [item]


class Names:
    def __init__(self, context: Context, chains: list[Chain]) -> None:
        self._context = context
        items = {item for chain in chains for part in chain.parts for item in _items(part)}
        self._uses = Counter(word for item in items for word in _words(item))
        self._firsts = {item for chain in chains for item in _items(chain.parts[0])}
        has_commas = any(len(_items(chain.parts[-1])) > 1 for chain in chains)
        self._may_hold_spaces = has_commas or any(len(_words(item)) > 1 for item in self._firsts)
        self._may_end_in_number = any(NUMBER.fullmatch(_words(item)[-1]) for item in self._firsts)

    def split(self, chain: Chain, at: int) -> list[str]:
        items = _items(chain.parts[at])
        if not items and 0 < at < len(chain.links):
            raise self._context.error(chain.line, "two links have no vertex between them.")
        if at == len(chain.links) and chain.parts[at].lower() in NOTHING and chain.parts[at] not in self._firsts:
            return []
        if at == 0 or (at < len(chain.links) and not chain.is_tight):
            return list(map(unquoted, items))
        return [unquoted(name) for item in items for name in self._names_in(chain, item)]

    def _names_in(self, chain: Chain, item: str) -> list[str]:
        words = _words(item)
        if len(words) == 1 or item in self._firsts:
            return [item]
        if NUMBER.fullmatch(words[-1]) and not self._may_end_in_number:
            name = self._names_in(chain, " ".join(words[:-1]))
            if len(name) == 1 and not NUMBER.fullmatch(words[-2]):
                return [f"{name[0]}:{words[-1]}"]  # a weight
        elif self._may_hold_spaces and not are_numbers(words):
            if not any(" ".join(words[:end]) in self._firsts for end in range(1, min(len(words), 10))):
                return [item]
        elif self._may_end_in_number and are_numbers(words):
            return words
        elif not (self._may_end_in_number and are_numbers(self._firsts)):
            is_vertex = [word in self._firsts or len(word) == 1 for word in words]
            if (
                all(known or self._uses[word] > 1 for known, word in zip(is_vertex, words, strict=True))
                and is_vertex[-1]
            ):
                return words
            if not any(is_vertex) and all(self._uses[word] == 1 for word in words):
                return [item]
        message = f"{item[:40]!r} may be one vertex or several. Put quotes around a name, or commas between names."
        raise self._context.doubt(chain.line, message)
