"""Results go to stdout; notes and progress go to stderr."""

import contextlib
import os
import sys
import time
from collections.abc import Callable, Iterator

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.text import Text

_PATIENCE = 0.5  # seconds of work before a progress bar appears


def show(result: Text | str) -> None:
    console = Console(soft_wrap=True, highlight=False, force_terminal=sys.stdout.isatty())
    with console.capture() as captured:
        console.print(Text(result) if isinstance(result, str) else result)
    with tolerating_a_closed_pipe():
        coloured = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
        sys.stdout.write(captured.get() if coloured else f"{result}\n")
        sys.stdout.flush()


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
        if sys.stderr.isatty() and time.monotonic() > next_draw:
            bar.update(task, description=what, completed=done, total=total)
            bar.start()
            bar.refresh()
            next_draw = time.monotonic() + 0.05

    try:
        yield update
    finally:
        if bar.live.is_started:
            bar.stop()
