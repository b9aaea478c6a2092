"""Right and faulty answers to the questions around the tour. Each takes n and a list of edges."""

import heapq
from collections import Counter, defaultdict
from functools import cache
from itertools import pairwise, permutations

from tests.zoo.registry import correct, faulty

EXISTS = {"problem": "exists", "takes": "edges"}
SMALLEST = {"problem": "smallest", "takes": "edges", "directed": True, "trail": True}
PARTITION = {"problem": "partition", "takes": "edges"}
POSTMAN = {"problem": "postman", "takes": "n-edge-triples", "max_vertices": 16, "max_edges": 40}
IDS = {"takes": "edges", "trail": True}


def odd_vertices(edges):
    return sorted(v for v, degree in Counter(v for edge in edges for v in edge[:2]).items() if degree % 2)


def surpluses(edges):
    surplus = Counter(edge[0] for edge in edges)
    surplus.subtract(edge[1] for edge in edges)
    return surplus


def pieces(edges):
    leader = {}

    def find(v):
        while leader.setdefault(v, v) != v:
            leader[v] = v = leader[leader[v]]
        return v

    for u, v, *_ in edges:
        leader[find(u)] = find(v)
    return len({find(v) for v in list(leader)})


def steps_from(start, exits, used):
    """Hierholzer's algorithm. Each vertex takes its last exit first. Gives (vertex, the edge that led there)."""
    stack, backwards = [(start, None)], []
    while stack:
        if not exits[stack[-1][0]]:
            backwards.append(stack.pop())
        elif (step := exits[stack[-1][0]].pop())[1] not in used:
            used.add(step[1])
            stack.append(step)
    return backwards[::-1]


def exits_of(edges, directed):
    exits = defaultdict(list)
    for number, (u, v, *_) in enumerate(edges):
        exits[u].append((v, number))
        if not directed:
            exits[v].append((u, number))
    return exits


def first_vertex(edges, directed, pick=min):
    """Of a trail, or None if there is none."""
    surplus = surpluses(edges)
    starts = [v for v in surplus for _ in range(surplus[v])] if directed else odd_vertices(edges)
    return pick(starts or surplus) if len(starts) <= 2 - directed and pieces(edges) == 1 else None


# Is there one?


@correct(**EXISTS)
def says_whether(n, edges):
    """Even degrees, and one piece."""
    return not odd_vertices(edges) and pieces(edges) <= 1


@correct(**EXISTS)
def three_way_code(n, edges):
    """0 for none, 1 for an open trail, 2 for a tour."""
    return {0: 2, 2: 1}.get(len(odd_vertices(edges)), 0) if pieces(edges) <= 1 else 0


@faulty("false-yes", **EXISTS)
def says_by_degrees_alone(n, edges):
    """Has no test of connectivity."""
    return not odd_vertices(edges)


@faulty("false-no", **EXISTS)
def says_no_to_loops(n, edges):
    """Counts a loop once in the degree."""
    return says_whether(n, edges) and not odd_vertices([(u, -1) for u, v in edges if u == v])


@faulty("false-yes", **EXISTS, directed=True, trail=True)
def says_yes_to_any_imbalance(n, edges):
    """Counts the unbalanced vertices, however large their surplus."""
    return sum(map(bool, surpluses(edges).values())) <= 2 and pieces(edges) <= 1


@faulty("false-yes", **EXISTS)
def says_tour_for_a_trail(n, edges):
    """Gives the code of a tour also for two odd vertices."""
    return 2 * bool(three_way_code(n, edges))


@faulty("false-no", **EXISTS, trail=True, start=True)
def says_only_from_the_first_odd(n, edges, start):
    """Forgets that a trail can be walked from either end."""
    return bool(three_way_code(n, edges)) and start in (odd_vertices(edges)[:1] or surpluses(edges))


# Which edge?


def numbered_steps(edges):
    start = first_vertex(edges, directed=False)
    return [] if start is None else steps_from(start, exits_of(edges, False), set())


@correct(**IDS, require_keys=True)
def edge_ids(n, edges):
    """The positions of the edges, in the order of the walk."""
    return [number for _, number in numbered_steps(edges)[1:]]


@correct(**IDS)
def signed_ids(n, edges):
    """They count from 1, and are negative where an edge is walked backwards."""
    return [(k + 1) * (1 if edges[k][1] == v else -1) for v, k in numbered_steps(edges)[1:]]


@faulty("wrong-tour", **IDS)
def id_of_the_first_copy(n, edges):
    """Looks each id up by the ends of its edge."""
    first = {frozenset(edge): number for number, edge in reversed(list(enumerate(edges)))}
    return [first[frozenset(edges[number])] for number in edge_ids(n, edges)]


@faulty("wrong-tour", **IDS, steps="signed-ids")
def sign_by_vertex_numbers(n, edges):
    """Takes every edge to be listed with its smaller end first."""
    return [(k + 1) * (1 if max(edges[k]) == v else -1) for v, k in numbered_steps(edges)[1:]]


@faulty("wrong-tour", **IDS)
def key_always_0(n, edges):
    """Gives every copy of an edge the same key."""
    return [(u, v, 0) for (u, _), (v, _) in pairwise(numbered_steps(edges))]


@faulty("malformed", **IDS, require_keys=True)
def keys_left_out(n, edges):
    """Gives pairs, where keys are required."""
    return [(u, v) for (u, _), (v, _) in pairwise(numbered_steps(edges))]


@faulty("wrong-tour", **IDS, require_keys=True)
def key_counts_the_steps(n, edges):
    """Its keys all differ, but name no edge."""
    return [(u, v, step) for step, (u, v) in enumerate(keys_left_out(n, edges))]


# To a given end.

TO_AN_END = {"takes": "edges", "trail": True, "end": True}


def walk_between(edges, start, end, directed=False):
    walk = [v for v, _ in steps_from(start, exits_of(edges, directed), set())]
    is_right = first_vertex(edges, directed) is not None and len(walk) == len(edges) + 1 and walk[-1] == end
    return walk if is_right and set(odd_vertices(edges)) == {start} ^ {end} else None


@correct(**TO_AN_END)
def to_an_end(n, edges, end):
    """Starts at the other odd vertex."""
    return walk_between(edges, next((v for v in odd_vertices(edges) if v != end), end), end)


@correct(**TO_AN_END, start=True)
def from_a_start_to_an_end(n, edges, start, end):
    """Tests both ends against the degrees."""
    return walk_between(edges, start, end)


@faulty("wrong-tour", **TO_AN_END)
def end_ignored(n, edges, end):
    """Ends wherever its own start leads."""
    return [v for v, _ in numbered_steps(edges)] if to_an_end(n, edges, end) else None


@faulty("false-yes", **TO_AN_END, start=True)
def end_not_tested(n, edges, start, end):
    """Walks from the start, also if the end cannot be met."""
    return from_a_start_to_an_end(n, edges, start, next((v for v in odd_vertices(edges) if v != start), start))


@faulty("false-no", **TO_AN_END)
def end_0_taken_for_none(n, edges, end):
    """Tests `if not end`."""
    return to_an_end(n, edges, end) if end else None


@faulty("wrong-tour", **TO_AN_END)
def starts_at_its_end(n, edges, end):
    """Walks from the end, and forgets to turn the walk round."""
    return (to_an_end(n, edges, end) or [])[::-1]


@faulty("false-yes", **TO_AN_END, start=True)
def end_appended(n, edges, start, end):
    """Writes the end in place of its last vertex."""
    return (walk := end_not_tested(n, edges, start, end)) and [*walk[:-1], end]


# The smallest.


def sorted_walk(edges, key=lambda step: -step[0], pick=min, directed=True):
    if (start := first_vertex(edges, directed, pick)) is None:
        return None
    exits = defaultdict(list, {u: sorted(row, key=key) for u, row in exits_of(edges, directed).items()})
    return [v for v, _ in steps_from(start, exits, set())]


@correct(**SMALLEST)
def smallest_by_sorting(n, edges):
    """Hierholzer's algorithm on sorted lists."""
    return sorted_walk(edges)


@correct(**SMALLEST | {"directed": False, "max_edges": 30})
def smallest_by_fleury(n, edges):
    """Takes the least edge after which the rest is still a trail from there."""
    if (at := first_vertex(edges, directed=False)) is None:
        return None
    walk, left = [at], list(edges)
    while left:
        for v, number in sorted(exits_of(left, False)[walk[-1]]):
            rest = left[:number] + left[number + 1 :]
            if pieces([*rest, (v, v)]) == 1:
                break
        walk.append(v)
        left = rest
    return walk


@faulty("wrong-tour", **SMALLEST)
def largest_walk(n, edges):
    """Sorts its lists the wrong way round for `pop`."""
    return sorted_walk(edges, key=lambda step: step[0])


@faulty("wrong-tour", **SMALLEST)
def sorts_numbers_as_text(n, edges):
    """Puts 10 before 2."""
    return sorted_walk(edges, key=lambda step: [-ord(digit) for digit in str(step[0])] + [1])


@faulty("wrong-tour", **SMALLEST)
def smallest_from_any_start(n, edges):
    """Starts a tour at the tail of the first edge."""
    return sorted_walk(edges, pick=lambda starts: next(iter(starts)))


@faulty("wrong-tour", **SMALLEST | {"directed": False})
def smallest_backwards(n, edges):
    """Never reverses what the stack gives, which without direction is a valid walk."""
    return (sorted_walk(edges, directed=False) or [])[::-1]


@faulty("wrong-tour", **SMALLEST)
def heap_popped_like_a_list(n, edges):
    """Builds a heap, and then takes its items in the order in which they lie."""
    heaps = defaultdict(list)
    for number, (u, v) in enumerate(edges):
        heapq.heappush(heaps[u], (v, number))
    place = {step: position for heap in heaps.values() for position, step in enumerate(heap)}
    return sorted_walk(edges, key=lambda step: -place[step])


# The fewest trails.


def cut_at_a_hub(edges, ends, directed):
    """`ends` are edges to and from vertex -1, which even out the degrees."""
    exits, used, trails = exits_of([*edges, *ends], directed), set(), []
    for root in [-1, *exits]:
        trails.append([])
        for v, _ in steps_from(root, exits, used):
            trails.append([]) if v == -1 else trails[-1].append(v)
    return [trail for trail in trails if len(trail) > 1]


@correct(**PARTITION)
def fewest_trails(n, edges):
    """Joins the odd vertices to a new one, and cuts the tour there."""
    return cut_at_a_hub(edges, [(-1, v) for v in odd_vertices(edges)], directed=False)


@correct(**PARTITION, directed=True)
def fewest_directed_trails(n, edges):
    """The same, with an arc for each that is in surplus."""
    ends = [(-1, v) if s > 0 else (v, -1) for v, s in surpluses(edges).items() for _ in range(abs(s))]
    return cut_at_a_hub(edges, ends, directed=True)


@faulty("wrong-tour", **PARTITION)
def greedy_trails(n, edges):
    """Walks from the odd vertices until it is stuck, and never splices a cycle in."""
    exits, used, trails = exits_of(edges, False), set(), []
    for root in [*odd_vertices(edges), *(u for u, _ in edges)]:
        trails.append([root])
        while exits[trails[-1][-1]]:
            if (step := exits[trails[-1][-1]].pop())[1] not in used:
                used.add(step[1])
                trails[-1].append(step[0])
    return [trail for trail in trails if len(trail) > 1]


@faulty("wrong-tour", **PARTITION)
def even_pieces_forgotten(n, edges):
    """Gives only the open trails, if there are any."""
    trails = fewest_trails(n, edges)
    return [trail for trail in trails if trail[0] != trail[-1]] or trails


@faulty("wrong-tour", **PARTITION)
def trails_without_loops(n, edges):
    """Drops the loops as it reads."""
    return fewest_trails(n, [(u, v) for u, v in edges if u != v])


@faulty("wrong-tour", **PARTITION, directed=True)
def trails_against_the_arrows(n, edges):
    """Overlooks the direction."""
    return fewest_trails(n, edges)


@faulty("wrong-tour", **PARTITION)
def last_trail_not_joined(n, edges):
    """Cuts a tour that did not begin at a cut, and leaves its two outer parts apart."""
    trails = fewest_trails(n, edges)
    is_cut = len(trails) > 1 and len(trails[0]) > 2
    return [trails[0][:2], *trails[1:], trails[0][1:]] if is_cut else trails


# The shortest cover.


def shortest_paths(n, edges, directed=False):
    """(length, vertices) for each pair that has a path, by Floyd and Warshall."""
    best = {(v, v): (0, [v]) for v in range(n)}
    for u, v, weight in edges:
        for a, b in [(u, v)] if directed else [(u, v), (v, u)]:
            best[a, b] = min(best.get((a, b), (weight, [a, b])), (weight, [a, b]))
    for via in range(n):
        for a, b in permutations(range(n), 2):
            if (a, via) in best and (via, b) in best:
                length = best[a, via][0] + best[via, b][0]
                if (a, b) not in best or length < best[a, b][0]:
                    best[a, b] = length, best[a, via][1] + best[via, b][1][1:]
    return best


def best_pairs(odd, paths):
    @cache
    def best(left):
        if not left:
            return 0, ()
        rests = ((v, best(tuple(w for w in left[1:] if w != v))) for v in left[1:])
        return min((paths[left[0], v][0] + length, ((left[0], v), *pairs)) for v, (length, pairs) in rests)

    return best(tuple(odd))[1]


def nearest_pairs(odd, paths):
    left = list(odd)
    while left:
        u = left.pop()
        left.remove(v := min(left, key=lambda v: paths[u, v][0]))
        yield u, v


def copies_for(n, edges, pair=best_pairs):
    paths = shortest_paths(n, edges)
    return [edge for ends in pair(odd_vertices(edges), paths) for edge in pairwise(paths[ends][1])]


def cover(n, edges, seen=None, pair=best_pairs):
    """`seen` are the edges by which it measures."""
    if pieces(edges) != 1:
        return None
    doubled = [*edges, *copies_for(n, seen or edges, pair)]
    return [v for v, _ in steps_from(edges[0][0], exits_of(doubled, False), set())]


@correct(**POSTMAN)
def postman_by_subsets(n, edges):
    """Tries every pairing of the odd vertices."""
    return cover(n, edges)


@correct(**POSTMAN | {"takes": "edges"})
def eulerized(n, edges):
    """Returns the edges, with the copies added."""
    return [*edges, *copies_for(n, [(u, v, 1) for u, v in edges])] if pieces(edges) == 1 else None


@faulty("wrong-tour", **POSTMAN)
def postman_by_nearest(n, edges):
    """Pairs each odd vertex with the nearest that is left."""
    return cover(n, edges, pair=nearest_pairs)


@faulty("wrong-tour", **POSTMAN)
def postman_by_hops(n, edges):
    """Measures paths by their number of edges."""
    return cover(n, edges, [(u, v, 1) for u, v, _ in edges])


@faulty("wrong-tour", hint="weights-zero", **POSTMAN)
def weight_0_taken_for_none(n, edges):
    """Tests `if weight`, as one would in a matrix."""
    return cover(n, edges, [(u, v, weight or 10**9) for u, v, weight in edges])


@faulty("wrong-tour", hint="/multi/", **POSTMAN)
def last_copy_sets_the_weight(n, edges):
    """Of parallel edges, it remembers the weight of the last."""
    weights = {frozenset((u, v)): weight for u, v, weight in edges}
    return cover(n, edges, [(u, v, weights[frozenset((u, v))]) for u, v, _ in edges])


@faulty("wrong-tour", **POSTMAN)
def postman_takes_short_cuts(n, edges):
    """Joins the odd vertices of a pair by a new edge."""
    odd = odd_vertices(edges)
    return cover(n, [*edges, *((u, v, 1) for u, v in zip(odd[::2], odd[1::2], strict=True))])
