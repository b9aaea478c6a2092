"""Subjects whose answers are right, and which write to their input or spend too much. They build on our reference."""

import contextlib
import copy
import ctypes
import heapq
from collections import Counter
from itertools import islice, pairwise

import networkx as nx

import euler_oracle as eo


def edge_count(rows):
    return sum(map(len, rows)) // 2


def undoes_its_write(rows):
    for row in rows:
        if row:
            row.append(row.pop())
    return eo.tour(rows)


def stores_the_same_value(rows):
    if rows and rows[0]:
        rows[0][0] = rows[0][0]
    return eo.tour(rows)


def hides_its_write(rows):
    with contextlib.suppress(Exception):
        rows[0].sort()
    return eo.tour(rows)


def writes_lazily(rows):
    yield from eo.tour(rows)
    rows.clear()


def writes_on_rare_graphs(rows):
    if any(row.count(v) == 3 for v, row in enumerate(rows)):
        rows.reverse()
        rows.reverse()
    return eo.tour(rows)


def goes_round_the_guards(rows):
    walk = list(eo.tour(rows))
    for row in rows:
        heapq.heappush(row, 0)
    return walk


def consumes_a_dict(graph):
    walk = list(eo.tour(graph))
    graph.popitem()
    return walk


def marks_a_matrix(matrix):
    walk = list(eo.tour([[v for v, copies in enumerate(row) for _ in range(copies)] for row in matrix]))
    matrix[0][0] += 0
    return walk


def marks_networkx_edges(graph):
    for u, v, key in nx.eulerian_circuit(graph, keys=True):
        graph.edges[u, v, key]["walked"] = True
        yield u, v


def rows_of(offsets, neighbours):
    return [neighbours[begin:end].tolist() for begin, end in pairwise(offsets)]


def negates_an_array_and_back(offsets, neighbours):
    with contextlib.suppress(Exception):
        neighbours.flags.writeable = True
        neighbours[0] = -7 - neighbours[0]
        neighbours[0] = -7 - neighbours[0]
    return eo.tour(rows_of(offsets, neighbours))


def writes_to_private_copies(rows):
    assert isinstance(rows, list) and all(isinstance(row, list) for row in rows)
    for private in (
        copy.deepcopy(rows),
        [row[:] for row in rows],
        [type(row)(row) for row in rows],
        map(copy.copy, rows),
    ):
        for row in private:
            row.clear()
    return eo.tour(rows)


def writes_to_a_networkx_copy(graph):
    copy.deepcopy(graph).clear()
    graph.copy().clear()
    return nx.eulerian_circuit(graph)


def holding(allocate):
    def subject(rows):
        held = allocate(rows)
        yield from eo.tour(rows)
        del held

    return subject


bit_an_edge = holding(lambda rows: bytearray(edge_count(rows) // 8))
byte_an_edge = holding(lambda rows: bytearray(edge_count(rows)))
count_for_each_pair = holding(lambda rows: Counter((u, v) for u, row in enumerate(rows) for v in row))
matrix_of_bytes = holding(lambda rows: bytearray(len(rows) ** 2))


def native_bit_an_edge(rows):
    libc = ctypes.CDLL(None)
    libc.malloc.restype = ctypes.c_void_p
    held = ctypes.c_void_p(libc.malloc(edge_count(rows) // 8))
    yield from eo.tour(rows)
    libc.free(held)


def buffers_its_output(rows):
    walk = eo.tour(rows)
    while chunk := list(islice(walk, 1_000)):
        yield from chunk


def returns_a_list(rows):
    return list(eo.tour(rows))


def rescans_its_lists(rows):
    for v in eo.tour(rows):
        rows[v].count(v)
        yield v
