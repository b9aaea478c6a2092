"""A stream of tokens with line numbers, for the formats that nest."""

import re

from euler_oracle.formats.context import MAX_DEPTH, Context
from euler_oracle.model.errors import InputError


def run_of(pattern: re.Pattern[str], text: str, at: int) -> list[re.Match[str]]:
    """Up to some thousands of matches that follow each other from `at`."""
    matches: list[re.Match[str]] = []
    while len(matches) < 4096 and (match := pattern.match(text, at)):
        matches.append(match)
        at = match.end()
    return matches


class Tokens:
    """`pattern` skips what means nothing and then takes a token as group 1, which is empty only at the end."""

    def __init__(self, context: Context, text: str, pattern: re.Pattern[str]) -> None:
        self.context, self.text, self._pattern = context, text, pattern
        self.line, self.start, self.next = 1, 0, ""
        self.resume(0)

    def resume(self, position: int) -> None:
        match = self._pattern.match(self.text, position)
        assert match is not None
        self.line += self.text.count("\n", self.start, match.start(1))
        self.start, self.next = match.start(1), match[1]

    def take(self) -> str:
        if not (token := self.next):
            raise self.error("the file ends too early.")
        self.resume(self.start + len(token))
        return token

    def skip(self, *choices: str) -> bool:
        """Take the next token if it is one of these, in any case."""
        return self.next.lower() in choices and bool(self.take())

    def expect(self, token: str) -> None:
        if not self.skip(token):
            raise self.unexpected(token)

    def unexpected(self, wanted: str) -> InputError:
        return self.error(f"expected {wanted}, not {repr(self.next[:40]) if self.next else 'the end of the file'}.")

    def check_depth(self, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise self.error(f"brackets are nested more than {MAX_DEPTH} deep.")

    def error(self, message: str) -> InputError:
        return self.context.error(self.line, message)
