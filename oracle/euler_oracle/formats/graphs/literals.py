"""JSON, and the notations that people save in its place."""

import json
import re
from functools import partial
from typing import Any

from euler_oracle.formats.context import MAX_DEPTH, Context
from euler_oracle.formats.graphs.notation import as_dict, parse_notation
from euler_oracle.model.errors import InputError

_COMMENT_LINE = re.compile(r"^[ \t]*+(?://|#|```).*", re.MULTILINE)
_SPACE = re.compile(r"\s*+")


def parse_literals(context: Context, text: str) -> list[Any]:
    """Values in a row, as in JSON Lines: lists, dicts with strings for keys, and scalars."""
    if any(mark in text for mark in ("//", "#", "```")):
        text = _COMMENT_LINE.sub("", text)
    try:
        return _json_values(context, text)
    except json.JSONDecodeError as error:
        failure = context.error(error.lineno, f"this is not valid JSON: {error.msg.lower()}, column {error.colno}.")
    except RecursionError:
        raise context.error(None, f"it is nested more than {MAX_DEPTH} deep.") from None
    except InputError:
        raise
    except ValueError:
        raise context.error(None, "it holds a number with too many digits.") from None
    try:
        return parse_notation(context, text)
    except InputError:
        if re.match(r'[\s\[]*+\{\s*+"', text):
            raise failure from None
        raise


def parse_literal(context: Context, text: str) -> Any:
    value, *more = parse_literals(context, text)
    if more:
        raise context.error(None, "more follows the closing bracket.")
    return value


def _json_values(context: Context, text: str) -> list[Any]:
    decoder, at = json.JSONDecoder(object_pairs_hook=partial(as_dict, context)), 0
    values: list[Any] = []
    while (at := _SPACE.match(text, at).end()) < len(text) or not values:  # type: ignore[union-attr]
        value, at = decoder.raw_decode(text, at)
        values.append(value)
    _check_depth(values)
    return values


def _check_depth(level: list[Any]) -> None:
    """Later code must be able to walk the values without running out of stack."""
    for _ in range(MAX_DEPTH):
        containers = (item.values() if type(item) is dict else item for item in level if type(item) in (dict, list))
        if not (level := [inner for items in containers for inner in items if type(inner) in (dict, list)]):
            return
    raise RecursionError
