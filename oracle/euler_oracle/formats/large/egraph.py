"""`.egraph`: adjacency arrays in a file that is mapped, not read. docs/large-graphs.md gives the layout."""

import contextlib
import json
import mmap
import os
import struct
import zlib
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from euler_oracle.formats.output import PathLike, whole_file
from euler_oracle.model.arrays import FlatRows, Ints
from euler_oracle.model.errors import InputError
from euler_oracle.model.graph import Graph
from euler_oracle.model.text import printable

MAGIC, VERSION = b"\x89EGRAPH\n", 1
DIRECTED, INTEGER_LABELS, JSON_LABELS = 1, 2, 4
_LAYOUT = struct.Struct("<8sIIQQQQ12x")  # the header up to its last field, the checksum
HEADER_SIZE = _LAYOUT.size + 4


class Header(NamedTuple):
    magic: bytes
    version: int
    flags: int
    n: int
    m: int
    entries: int
    label_bytes: int

    @property
    def neighbours_at(self) -> int:
        return HEADER_SIZE + 8 * (self.n + 1)

    @property
    def labels_at(self) -> int:
        return self.neighbours_at + 4 * (self.entries + self.entries % 2)

    @property
    def size(self) -> int:
        return self.labels_at + self.label_bytes


def is_egraph(path: PathLike) -> bool:
    if os.fspath(path).lower().endswith(".egraph"):
        return True
    with contextlib.suppress(OSError):
        if Path(path).is_file():  # looking into a pipe would eat its first bytes
            with Path(path).open("rb") as stream:
                return stream.read(len(MAGIC)) == MAGIC
    return False


def open_egraph(path: PathLike) -> Graph:
    """Map the file read-only, after checking all of it in O(n) words."""
    name = printable(os.fspath(path))
    try:
        with Path(path).open("rb") as stream:
            if os.fstat(stream.fileno()).st_size < HEADER_SIZE:
                raise InputError("it is too short to have a header")
            return _graph_in(mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ))
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{name} is not a whole .egraph file: {str(error).rstrip('.')}.") from None


def _graph_in(data: mmap.mmap) -> Graph:
    import numpy as np

    header = Header(*_LAYOUT.unpack_from(data))
    if header.magic != MAGIC:
        raise InputError("it lacks the magic number. Make one with euler-oracle convert")
    if header.version != VERSION or header.flags & ~(DIRECTED | INTEGER_LABELS | JSON_LABELS):
        raise InputError(f"it is of format {header.version}, or has unknown flags. Upgrade euler-oracle")
    if len(data) != header.size:
        raise InputError(f"it has {len(data):,} bytes, but its header calls for {header.size:,}")
    if _checksum(data) != data[_LAYOUT.size : HEADER_SIZE]:
        raise InputError("its checksum is wrong. Convert it again")
    offsets = np.frombuffer(data, "<i8", header.n + 1, HEADER_SIZE)
    neighbours = np.frombuffer(data, "<i4", header.entries, header.neighbours_at)
    graph = Graph.from_arrays(offsets, neighbours, bool(header.flags & DIRECTED))
    if graph.m != header.m:
        raise InputError(f"it has {graph.m:,} edges, but its header says {header.m:,}")
    return replace(graph, labels=_read_labels(header, data[header.labels_at :]), mapped=True)


def _read_labels(header: Header, data: bytes) -> Sequence[Hashable] | None:
    if not header.flags & (INTEGER_LABELS | JSON_LABELS):
        return None
    with contextlib.suppress(ValueError, TypeError, RecursionError):
        labels: Any = memoryview(data).cast("q") if header.flags & INTEGER_LABELS else json.loads(data)
        if isinstance(labels, (list, memoryview)) and len(labels) == len(set(labels)) == header.n:
            return labels
    raise InputError("its labels are not n different names")


def write_egraph(graph: Graph, path: PathLike) -> None:
    rows = FlatRows.of(graph.adjacency)
    with building_egraph(path, rows.offsets, graph.m, graph.directed, graph.labels) as neighbours:
        neighbours[:] = rows.neighbours


@contextlib.contextmanager
def building_egraph(
    path: PathLike, offsets: Ints, m: int, directed: bool, labels: Sequence[Hashable] | Ints | None
) -> Iterator[Ints]:
    """Gives the file's `neighbours` array to fill. The file appears when the block ends well."""
    import numpy as np

    if os.fspath(path) == "-" or (Path(path).exists() and not Path(path).is_file()):
        raise InputError("An .egraph is mapped, so it must be written to a regular file.")
    flags, label_data = _encode_labels(labels)
    header = Header(MAGIC, VERSION, flags | DIRECTED * directed, len(offsets) - 1, m, int(offsets[-1]), len(label_data))
    with whole_file(path) as stream:
        # Claim the space now: on a full disk, a write to a mapping would kill the process.
        if hasattr(os, "posix_fallocate"):
            os.posix_fallocate(stream.fileno(), 0, header.size)
        stream.truncate(header.size)
        data = mmap.mmap(stream.fileno(), header.size)
        _LAYOUT.pack_into(data, 0, *header)
        data[HEADER_SIZE : header.neighbours_at] = offsets.astype("<i8").tobytes()
        data[header.labels_at :] = label_data
        yield np.frombuffer(data, "<i4", header.entries, header.neighbours_at)
        data[_LAYOUT.size : HEADER_SIZE] = _checksum(data)


def _encode_labels(labels: Sequence[Hashable] | Ints | None) -> tuple[int, bytes]:
    import numpy as np

    if labels is None:
        return 0, b""
    if isinstance(labels, np.ndarray) or all(type(label) is int and abs(label) < 2**63 for label in labels):
        return INTEGER_LABELS, np.asarray(labels, dtype="<i8").tobytes()
    if not all(isinstance(label, (int, float, str)) for label in labels):
        raise InputError("An .egraph holds only numbers and strings as labels.")
    return JSON_LABELS, json.dumps(list(labels)).encode()


def _checksum(data: mmap.mmap) -> bytes:
    """CRC-32 of all bytes but its own."""
    with memoryview(data) as view:
        return zlib.crc32(view[HEADER_SIZE:], zlib.crc32(view[: _LAYOUT.size])).to_bytes(4, "little")
