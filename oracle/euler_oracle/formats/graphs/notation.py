"""Lists, tuples, sets and dicts as they are typed or printed: in Python, JavaScript, NumPy or on paper.

It is parsed and never run. Tuples and sets become lists, keys become strings, and a bare word is a string.
"""

import ast
import re
import warnings
from collections.abc import Iterable
from typing import Any

from euler_oracle.formats.building import INTEGER
from euler_oracle.formats.context import Context
from euler_oracle.formats.graphs.tokens import Tokens

_STRING = r"""[rRuU]?(?:"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')"""
_BARE = r"""[^\s\[\](){},:;="'#]++(?:['#][^\s\[\](){},:;="]*+)?"""
_TOKEN = re.compile(rf"(?:\s++|(?:#|//|```|%).*+|<class '\w++'>,)*+({_STRING}|{_BARE}\(?|\S|)")
_IS_STRING, _IS_BARE = re.compile(_STRING).fullmatch, re.compile(rf"(?!\.\.\.|…){_BARE}").fullmatch
_FLOAT = re.compile(r"-?(?:\d++\.\d*+|\.\d++|\d++(?=[eE]))(?:[eE][-+]?\d++)?")
_CONSTANTS = {"true": True, "True": True, "false": False, "False": False, "null": None, "None": None}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
WRAPPER = re.compile(
    r"(?:\w++\.)*+(?:(?:as)?array|matrix|tensor|deque|list|tuple|(?:frozen)?set|(?:default|Ordered)?[dD]ict|c"
    r"|u?int\d*|float\d*|str_?|(?P<graph>(?:Multi)?(?P<directed>Di)?Graph)|(?P<arcs>Out)?\w*(?:Edge|Adjacency)\w*View)\("
)

IMPORT = r"(?:import|from [\w.]++ import) .*+"
# `x =`, `x: list[int] =`, `const x =` and `int x[][2] =`
ASSIGNMENT = r"(?:(\w++) *+:[\w\[\]., |]++|(?:[\w<>,: ]{1,80} )?(\w++)(?:\[\w*+\])*+ *+)="
_SKIPPED, _ASSIGNMENT = re.compile(rf"{IMPORT}|print\(.*+"), re.compile(ASSIGNMENT)


class Variables(dict[str, Any]):
    """The values of assignments, by name."""


def as_dict(context: Context, pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated key would hide data, so it is an error."""
    result = dict(pairs := list(pairs))
    if len(result) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise context.error(None, f"the key {key[:40]!r} is repeated. Join its values under one key.")
            seen.add(key)
    return result


def parse_notation(context: Context, text: str) -> list[Any]:
    """The values in a row; or, if they are assigned to names, one `Variables`."""
    tokens = Tokens(context, text, _TOKEN)
    values: list[Any] = []
    assigned: list[tuple[str, Any]] = []
    while tokens.next:
        if skipped := _SKIPPED.match(text, tokens.start):
            tokens.resume(skipped.end())
        elif not values and (assignment := _ASSIGNMENT.match(text, tokens.start)):
            tokens.resume(assignment.end())
            assigned.append((assignment[1] or assignment[2], _value(tokens, 0)))
        elif not assigned and (tokens.next in _CLOSING or tokens.next.endswith("(")):
            values.append(_value(tokens, 0))
        elif not tokens.skip(",", ";", "."):
            raise tokens.unexpected("an assignment of plain data" if assigned else "a bracket")
    if not (values or assigned):
        raise tokens.unexpected("a bracket")
    return values or [Variables(as_dict(context, assigned))]


def _value(tokens: Tokens, depth: int) -> Any:
    tokens.check_depth(depth)
    token = tokens.next
    if token in _CLOSING:
        return _container(tokens, _CLOSING[tokens.take()], depth + 1)
    if _IS_STRING(token):
        return _string(tokens)
    if token.endswith("("):
        return _call(tokens, depth + 1)
    if not _IS_BARE(token):
        raise tokens.unexpected("a value")
    tokens.take()
    if INTEGER.fullmatch(token):
        return int(token)
    return float(token) if _FLOAT.fullmatch(token) else _CONSTANTS.get(token, token)


def _string(tokens: Tokens) -> str:
    if "\\" not in tokens.next:
        return tokens.take().lstrip("rRuU")[1:-1]
    try:
        with warnings.catch_warnings(action="ignore"):
            return str(ast.literal_eval(tokens.take()))
    except (SyntaxError, ValueError):
        raise tokens.error("a string has a broken escape.") from None


def _container(tokens: Tokens, closing: str, depth: int) -> Any:
    """Commas part the items, and a name may then hold spaces. Without commas, spaces do. In `[]`, `;` ends a row."""
    rows: list[list[Any]] = []
    runs: list[list[Any]] = [[]]  # the values between two commas
    keys: list[str] = []
    while not tokens.skip(closing):
        if tokens.next == ":" and closing == "}" and runs[-1] and len(keys) == len(runs) - 1:
            key = _joined(tokens, runs.pop())
            keys.append(str(tuple(key) if isinstance(key, list) else key))
            runs.append([])
            tokens.take()
        elif runs[-1] and (tokens.skip(",") or (closing == ")" and tokens.skip(";"))):
            runs.append([])
        elif runs[-1] and not keys and tokens.skip(";"):
            rows.append(_items(tokens, runs))
            runs = [[]]
        else:
            runs[-1].append(_value(tokens, depth))
    if keys:
        values = _items(tokens, [*runs, []])
        if len(values) != len(keys):
            raise tokens.error("each item of a dict is a key, a colon and a value.")
        return as_dict(tokens.context, zip(keys, values, strict=True))
    items = _items(tokens, runs)
    if rows:
        return [*rows, items] if items else rows
    return {} if closing == "}" and not items else items


def _items(tokens: Tokens, runs: list[list[Any]]) -> list[Any]:
    return runs[0] if len(runs) == 1 else [_joined(tokens, run) for run in runs if run]


def _joined(tokens: Tokens, run: list[Any]) -> Any:
    if len(run) == 1:
        return run[0]
    if not isinstance(run[0], str) or not all(type(word) in (str, int) for word in run):
        raise tokens.error("a comma is missing.")
    return " ".join(map(str, run))


def _call(tokens: Tokens, depth: int) -> Any:
    """What wraps plain data, such as `array([0, 1], dtype=int32)`. Any other call makes this a program."""
    if not (wrapper := WRAPPER.fullmatch(tokens.next)):
        raise tokens.error(f"this calls {tokens.next[:40]}), and only plain data can be read. Print the edges.")
    if tokens.take() == "c(":  # R's vector
        return _container(tokens, ")", depth)
    arguments = []
    while not tokens.skip(")"):
        argument = _value(tokens, depth)
        if not tokens.skip("="):
            arguments.append(argument)
        elif argument in ("dtype", "shape", "device", "maxlen"):
            _value(tokens, depth)
        else:
            raise tokens.error(f"the argument {argument!r:.40} is not known.")
        tokens.skip(",")
    containers = [argument for argument in arguments if isinstance(argument, (list, dict))]
    value: Any = next(iter(containers or arguments), [])
    if wrapper["graph"] or wrapper["arcs"]:
        return {"directed": bool(wrapper["directed"] or wrapper["arcs"]), "graph": value}
    return value
