"""The inner loops of `integers`, for numba."""

import numpy as np

from euler_oracle.model.arrays import Ints
from euler_oracle.model.jit import compiled

ZERO, NINE, SPACE, TAB, NEWLINE = b"09 \t\n"


@compiled
def read_lines(text: Ints, columns: int, numbers: Ints) -> int:
    """The text ends in a newline. Returns how many numbers it holds, or -1 if it is irregular."""
    count = on_line = at = 0
    while at < len(text):
        byte = text[at]
        if ZERO <= byte <= NINE:
            first, value = at, 0
            while ZERO <= text[at] <= NINE:
                value = 10 * value + (text[at] - ZERO)
                at += 1
            if at - first > 18 or (byte == ZERO and at - first > 1):
                return -1
            numbers[count] = value
            count += 1
            on_line += 1
            continue
        if byte == NEWLINE:
            if on_line != 0 and on_line != columns:
                return -1
            on_line = 0
        elif byte != SPACE and byte != TAB:
            return -1
        at += 1
    return count


@compiled
def write_lines(numbers: Ints, text: Ints) -> int:
    ten, at = np.uint64(10), 0
    for number in numbers:
        digits, bound = 1, ten
        while number >= bound:
            digits += 1
            bound *= ten
        for position in range(at + digits - 1, at - 1, -1):
            text[position] = ZERO + number % ten
            number //= ten
        text[at + digits] = NEWLINE
        at += digits + 1
    return at
