"""Results go to stdout; notes and progress go to stderr. Only a terminal needs rich, which is slow to import."""

from __future__ import annotations

import contextlib
import os
import sys
import time
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.text import Text

_PATIENCE = 0.5  # seconds of work before a progress bar appears


def show(result: Text | str) -> None:
    if not isinstance(result, str) and sys.stdout.isatty() and not os.environ.get("NO_COLOR"):
        text = _coloured(result)
    else:
        text = f"{result}\n"
    with tolerating_a_closed_pipe():
        sys.stdout.write(text)
        sys.stdout.flush()


def _coloured(result: Text) -> str:
    from rich.console import Console

    console = Console(soft_wrap=True, highlight=False, force_terminal=True)
    with console.capture() as captured:
        console.print(result)
    return captured.get()


def note(message: Text | str) -> None:
    print(message, file=sys.stderr)


@contextlib.contextmanager
def tolerating_a_closed_pipe() -> Iterator[None]:
    """A reader such as `head` has seen enough. That changes no exit status."""
    try:
        yield
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextlib.contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Gives a function of (what, done, total). It draws only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
    )
    # No refreshing thread: subjects are forked from this process.
    bar = Progress(*columns, console=Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False)
    task, next_draw = bar.add_task(""), time.monotonic() + _PATIENCE

    def update(what: str, done: int, total: int) -> None:
        nonlocal next_draw
        if time.monotonic() > next_draw:
            bar.update(task, description=what, completed=done, total=total)
            bar.start()
            bar.refresh()
            next_draw = time.monotonic() + 0.05

    try:
        yield update
    finally:
        if bar.live.is_started:
            bar.stop()
