"""Edges in memory, and two things to do with them: the Forest Lemma, and splitting into closed walks.

Edge e has the slots 2e and 2e + 1. `slots` holds the vertex and the partner of each, so one cache line holds all that a
step needs. Pairing up the slots at each vertex tells a walk that arrives by one slot to leave by its
partner. That splits an even graph into circuits with no stack and no search. Edge 0 is never used,
so that slot 0 can mean "none" and absorb the writes of branch-free code.
"""

import numpy as np

from euler_oracle.model.arrays import Ints
from euler_oracle.model.jit import compiled

VERTEX, PARTNER = 0, 1
NONE, UNPAIRED = 0, 1  # as the partner of an edge's first slot: leave it out, or pair it up


@compiled
def put(slots: Ints, edge: int, u: int, v: int) -> None:
    slots[4 * edge + VERTEX], slots[4 * edge + PARTNER], slots[4 * edge + 2 + VERTEX] = u, UNPAIRED, v


@compiled
def find(leader: Ints, v: int) -> int:
    while leader[v] != v:
        leader[v] = leader[leader[v]]
        v = leader[v]
    return v


@compiled
def unite(leader: Ints, u: int, v: int) -> bool:
    """Linking by a scrambled number keeps the trees shallow without a second array."""
    if leader[u] == leader[v]:
        return False
    u, v = find(leader, u), find(leader, v)
    if (u * 0x9E3779B1) & 0xFFFFFFFF < (v * 0x9E3779B1) & 0xFFFFFFFF:
        leader[v] = u
    else:
        leader[u] = v
    return u != v


@compiled
def peel(slots: Ints, forest: Ints, odd: Ints) -> int:
    """The Forest Lemma by removing leaves. Overwrites the front of `forest` with F, and returns its size."""
    at = np.zeros((len(odd), 2), np.uint32)  # the number of forest edges, and the xor of their ids
    for edge in forest:
        for v in (slots[4 * edge], slots[4 * edge + 2]):
            at[v, 0] += 1
            at[v, 1] ^= edge
    size = 0
    for first in range(len(odd)):
        leaf = first
        while at[leaf, 0] == 1:
            edge = at[leaf, 1]
            parent = slots[4 * edge] ^ slots[4 * edge + 2] ^ leaf
            at[leaf, 0] = 0
            at[parent, 0] -= 1
            at[parent, 1] ^= edge
            forest[size] = edge
            size += odd[leaf] & 1
            odd[parent] ^= odd[leaf] & 1
            leaf = parent
    return size


@compiled
def pair_up(slots: Ints, count: int, n: int) -> Ints:
    """Returns, for each vertex, the slot that is left over, or NONE."""
    waiting = np.zeros(n, np.uint32)
    for edge in range(1, count):
        if slots[4 * edge + PARTNER] != NONE:
            for slot in (2 * edge, 2 * edge + 1):
                v = slots[2 * slot + VERTEX]
                other = waiting[v]
                slots[2 * slot + PARTNER], slots[2 * other + PARTNER] = other, slot
                waiting[v] = slot * (other == NONE)
    return waiting


@compiled
def follow(slots: Ints, first: int, out: Ints, size: int) -> int:
    """Use up the walk that leaves by slot `first`, appending the vertex after each step."""
    slot = first
    while True:
        arrival = slot ^ 1
        out[size] = slots[2 * arrival + VERTEX]
        size += 1
        following = slots[2 * arrival + PARTNER]
        slots[2 * slot + PARTNER] = slots[2 * arrival + PARTNER] = NONE
        if following == first or following == NONE:  # noqa: SIM109 - numba would build the tuple
            return size
        slot = following


@compiled
def one_walk(slots: Ints, count: int, n: int, first: int, last: int) -> Ints:
    """All edges as one walk from `first` to `last`, or an empty array if they are not connected."""
    waiting = pair_up(slots, count, n)
    visits, stops = np.empty(count, np.uint32), np.empty(count, np.uint32)
    size = walks = 0
    if first != last:
        visits[0] = first
        stops[0] = size = follow(slots, int(waiting[first]), visits, 1)
        walks = 1
    for edge in range(1, count):
        if slots[4 * edge + PARTNER] != NONE:
            stops[walks] = size = follow(slots, 2 * edge, visits, size)
            walks += 1
    return _splice(visits[:size], stops[:walks], n, first, count)


@compiled
def _splice(visits: Ints, stops: Ints, n: int, first: int, length: int) -> Ints:
    """Two walks that visit one vertex become one when those visits exchange their successors."""
    successor, leader = np.arange(1, len(visits) + 1, dtype=np.uint32), np.arange(len(stops), dtype=np.uint32)
    earliest = np.zeros((n, 2), np.uint32)  # for each vertex, 1 + the first walk there, and that visit
    begin, separate = 0, len(stops)
    for walk in range(len(stops)):
        successor[stops[walk] - 1] = begin
        for visit in range(begin, stops[walk]):
            v = visits[visit]
            if earliest[v, 0] == 0:
                earliest[v, 0], earliest[v, 1] = walk + 1, visit
            elif unite(leader, earliest[v, 0] - 1, walk):
                other = earliest[v, 1]
                successor[visit], successor[other] = successor[other], successor[visit]
                separate -= 1
        begin = stops[walk]
    spliced, visit = np.empty(length if separate == 1 else 0, np.uint32), earliest[first, 1]
    for step in range(len(spliced)):
        spliced[step], visit = visits[visit], successor[visit]
    return spliced
