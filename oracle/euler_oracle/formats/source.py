"""The one place where a user's file becomes text."""

import codecs
import os
import sys
from pathlib import Path

from euler_oracle.errors import InputError
from euler_oracle.formats.output import PathLike
from euler_oracle.text import printable


def name_of(path: PathLike) -> str:
    return "standard input" if os.fspath(path) == "-" else printable(os.fspath(path))


def read_text(path: PathLike) -> str:
    try:
        data = sys.stdin.buffer.read() if os.fspath(path) == "-" else Path(path).read_bytes()
        return data.decode("utf-16" if data.startswith((codecs.BOM_LE, codecs.BOM_BE)) else "utf-8-sig")
    except OSError as error:
        raise InputError(f"Cannot read {name_of(path)}: {error.strerror}.") from None
    except UnicodeDecodeError as error:
        raise InputError(f"{name_of(path)} is not UTF-8 text: byte {error.start} is not valid.") from None
