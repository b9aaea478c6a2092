"""JSON, and the Python literals that people save in its place."""

import ast
import json
import re
import warnings
from typing import Any

from euler_oracle.formats.context import MAX_DEPTH, Context
from euler_oracle.model.errors import InputError

_COMMENT_LINE = re.compile(r"^[ \t]*+(?://|#|```).*", re.MULTILINE)
_MAX_PYTHON = 5_000_000  # characters; a syntax tree is some hundred times larger than its text


def parse_literal(context: Context, text: str) -> Any:
    """Lists, dicts with strings for keys, and scalars. A repeated key would hide data, so it is an error."""
    return _parse(context, text, many=False)[0]


def parse_literals(context: Context, text: str) -> list[Any]:
    """The same for values in a row, as in JSON Lines."""
    return _parse(context, text, many=True)


def _parse(context: Context, text: str, many: bool) -> list[Any]:
    def as_dict(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result: dict[str, Any] = {}
        for key, value in pairs:
            if key in result:
                raise context.error(None, f"the key {key[:40]!r} is repeated. Join its values under one key.")
            result[key] = value
        return result

    def value_of(node: ast.expr | None) -> Any:
        if isinstance(node, ast.Dict):
            return as_dict([(str(value_of(k)), value_of(v)) for k, v in zip(node.keys, node.values, strict=True)])
        if isinstance(node, (ast.List, ast.Tuple, ast.Set)):
            return list(map(value_of, node.elts))
        if isinstance(node, ast.Name) and node.id in ("true", "false", "null"):
            return json.loads(node.id)
        return json.loads(json.dumps(ast.literal_eval(node or "")))  # only what JSON could hold

    text = _COMMENT_LINE.sub("", text)
    decoder, at = json.JSONDecoder(object_pairs_hook=as_dict), 0
    values: list[Any] = []
    try:
        while not values or at < len(text):
            while at < len(text) and text[at].isspace():
                at += 1
            if at < len(text) or not values:
                if values and not many:
                    raise json.JSONDecodeError("Extra data", text, at)
                value, at = decoder.raw_decode(text, at)
                values.append(_shallow(value))
        return values
    except json.JSONDecodeError as error:
        failure = context.error(error.lineno, f"this is not valid JSON: {error.msg.lower()}, column {error.colno}.")
    except RecursionError:
        raise context.error(None, f"it is nested more than {MAX_DEPTH} deep.") from None
    except InputError:
        raise
    except ValueError:
        raise context.error(None, "it holds a number with too many digits.") from None
    try:
        with warnings.catch_warnings(action="ignore"):
            return [_shallow(value_of(ast.parse(text.strip() if len(text) <= _MAX_PYTHON else "", mode="eval").body))]
    except InputError:
        raise
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        raise failure from None


def _shallow(value: Any) -> Any:
    """The value, if later code can walk it without running out of stack."""
    level = [value]
    for _ in range(MAX_DEPTH):
        containers = (item.values() if type(item) is dict else item for item in level if type(item) in (dict, list))
        if not (level := [inner for items in containers for inner in items if type(inner) in (dict, list)]):
            return value
    raise RecursionError
