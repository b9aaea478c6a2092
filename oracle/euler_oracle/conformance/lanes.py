"""Spread work over forked processes, and hand back the results in order."""

import contextlib
import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from multiprocessing.connection import Connection
from typing import TypeVar

from euler_oracle.model.errors import OracleError
from euler_oracle.subjects.isolation.process import die_with_parent

Item = TypeVar("Item")
Result = TypeVar("Result")


@contextlib.contextmanager
def in_lanes(
    work: Callable[[Item], Result], items: Sequence[Item], lanes: int, clean_up: Callable[[], None]
) -> Iterator[Iterator[Result]]:
    """Item i goes to lane i mod `lanes`, so that a run repeats exactly. Leaving the block ends every lane."""
    lanes = min(lanes, len(items))
    if lanes <= 1 or multiprocessing.current_process().daemon:
        yield map(work, items)
        return
    context = multiprocessing.get_context("fork")
    processes, pipes = [], []
    try:
        for lane in range(lanes):
            reader, writer = context.Pipe(duplex=False)
            process = context.Process(target=_lane, args=(work, items[lane::lanes], writer, clean_up))
            process.start()
            writer.close()
            processes.append(process)
            pipes.append(reader)
        yield (_received(pipes[position % lanes]) for position in range(len(items)))
    finally:
        for process in processes:
            process.terminate()
        for process in processes:
            process.join()


def _lane(
    work: Callable[[Item], Result], items: Sequence[Item], pipe: Connection, clean_up: Callable[[], None]
) -> None:
    def leave(*_: object) -> None:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        sys.exit()

    for number in (signal.SIGINT, signal.SIGHUP):  # the parent hears these too, and ends the lanes
        signal.signal(number, lambda *_: None)
    signal.signal(signal.SIGTERM, leave)
    die_with_parent(signal.SIGTERM)
    try:
        for item in items:
            pipe.send(work(item))
    except Exception as error:
        pipe.send(error)
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        clean_up()


def _received(pipe: Connection) -> Result:  # type: ignore[type-var]
    try:
        result: Result | Exception = pipe.recv()
    except EOFError:
        raise OracleError("A worker process was killed, perhaps for lack of memory. Try --jobs 1.") from None
    if isinstance(result, Exception):
        raise result
    return result
