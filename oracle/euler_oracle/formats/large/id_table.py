"""A hash table of sparse vertex ids that is probed a whole array at a time."""

import numpy as np

from euler_oracle.model.arrays import Ints
from euler_oracle.model.jit import has_numba
from euler_oracle.model.symmetry import random_words

COMPILED_FROM = 5_000_000  # ids or edges; for fewer, importing numba takes longer than it saves
_EMPTY = -1


class IdTable:
    """Numbers non-negative ids 0, 1, 2, ... as they come, in O(n) words.

    >>> IdTable().add(np.array([10**15, 7, 10**15]))
    array([1, 0, 1], dtype=int32)
    """

    def __init__(self) -> None:
        self._count = self._largest = self._looked_up = 0
        self._rebuild(np.zeros(0, np.int64), bits=10)

    def __len__(self) -> int:
        return self._count

    @property
    def ids(self) -> Ints:
        return self._ids[: self._count]

    def add(self, ids: Ints) -> Ints:
        """The number of each id. Those not seen before get the next ones."""
        numbers = self._find(ids)
        if len(unknown := np.flatnonzero(numbers == _EMPTY)):
            new = np.sort(ids[unknown])
            new = new[np.diff(new, prepend=-1) != 0]
            if (total := self._count + len(new)) < len(self._ids):
                self._insert(new)
            else:
                self._rebuild(np.concatenate([self.ids, new]), bits=(4 * total).bit_length())
            numbers[unknown] = self._find(ids[unknown])
        return numbers

    def _rebuild(self, ids: Ints, bits: int) -> None:
        # The last of `_ids` stays unused, so that an empty slot leads to an id that equals no other.
        self._slots, self._ids = np.full(1 << bits, _EMPTY, np.int32), np.full(1 << (bits - 1), -1, np.int64)
        self._bits, self._count, self._factors = bits, 0, random_words(2) | np.uint64(1)
        self._insert(ids)

    def _homes(self, ids: Ints) -> Ints:
        """Small ids, the usual case, are their own slots."""
        mixed = (ids >> self._bits).view(np.uint64) * self._factors[0]
        mixed ^= mixed >> np.uint64(32)
        mixed *= self._factors[1]
        homes: Ints = ((mixed >> np.uint64(32)).view(np.int64) + ids) & (len(self._slots) - 1)
        return homes

    def _step(self, ids: Ints, slots: Ints) -> Ints:
        """Double hashing, as a run of small ids is one long cluster."""
        strides = (ids.view(np.uint64) * self._factors[1]) >> np.uint64(32)
        following: Ints = (slots + (strides.view(np.int64) | 1)) & (len(self._slots) - 1)
        return following

    def _find(self, ids: Ints) -> Ints:
        if max(self._largest, ids.max(initial=0)) < len(self._slots):  # no two of them share a slot
            return self._slots.take(ids, mode="wrap")
        self._looked_up += len(ids)
        if self._looked_up >= COMPILED_FROM and has_numba():
            from euler_oracle.formats.large.bulk_compiled import find

            return find(ids, self._slots, self._ids, self._bits, self._factors)
        slots = self._homes(ids)
        numbers: Ints = self._slots.take(slots)
        pending = np.flatnonzero(self._ids.take(numbers) != ids)
        while len(pending := pending[numbers[pending] != _EMPTY]):
            wanted = ids[pending]
            slots[pending] = at = self._step(wanted, slots[pending])
            numbers[pending] = found = self._slots.take(at)
            pending = pending[self._ids.take(found) != wanted]
        return numbers

    def _insert(self, ids: Ints) -> None:
        numbers = np.arange(self._count, self._count + len(ids), dtype=np.int32)
        self._ids[numbers], self._count = ids, self._count + len(ids)
        self._largest = ids.max(initial=self._largest)
        slots = self._homes(ids)
        while len(ids):
            is_free = self._slots[slots] == _EMPTY
            self._slots[slots[is_free]] = numbers[is_free]  # of several that want one slot, one gets it
            lost = self._slots[slots] != numbers
            ids, numbers, slots = ids[lost], numbers[lost], self._step(ids[lost], slots[lost])
