"""One mistake in each step of the paper's algorithm, in the order of the steps."""

from collections import Counter
from itertools import pairwise

from tests.zoo.paper import Skeleton
from tests.zoo.registry import faulty


@faulty("false-no")
class TreeStopsAtLoop(Skeleton):
    """Spanning tree: the scan of a list ends at the first loop, where it should skip it."""

    def spanning_tree(self, rows, root):
        return super().spanning_tree([row[: row.index(u)] if u in row else row for u, row in enumerate(rows)], root)


@faulty("false-yes")
class TreeAssumedToSpan(Skeleton):
    """Spanning tree: its size is never compared with the number of vertices."""

    def spans(self, tree, active):
        return True


@faulty("wrong-tour", hint="path-like/cactus/")
class ForestOfOneComponent(Skeleton):
    """Forest Lemma: searches from one root, though G - T may be disconnected."""

    def search(self, rows, roots):
        return super().search(rows, roots[:1])


@faulty("wrong-tour")
class ParityNotPassedUp(Skeleton):
    """Forest Lemma: uses the parity of a vertex in place of that of its subtree."""

    def peel(self, links, odd):
        return [number for child, _, number in links if odd[child]]


@faulty("wrong-tour")
class ParentsPeeledFirst(Skeleton):
    """Forest Lemma: settles each parent before its children."""

    def peel(self, links, odd):
        return super().peel(links[::-1], odd)


@faulty("wrong-tour")
class SkipsEveryCopy(Skeleton):
    """G - H: skips all copies of an edge of H."""

    def without(self, row, skipped):
        return [v for v in row if v not in skipped]


@faulty("wrong-tour")
class SkipsOneCopyAtMost(Skeleton):
    """G - H: skips one copy, even of an edge that H has twice."""

    def without(self, row, skipped):
        return super().without(row, set(skipped))


@faulty("wrong-tour")
class SkeletonIsTheTree(Skeleton):
    """Skeleton: walks T without the forest that makes it even."""

    def repair(self, others):
        return []


@faulty("wrong-tour")
class ClosingEdgeStays(Skeleton):
    """Skeleton: its last edge is not taken out of G - S."""

    def skeleton_edges(self, skeleton):
        return pairwise(skeleton[:-1])


@faulty("wrong-tour")
class EdgesToEarlierVertices(Skeleton):
    """N_i: has all edges at i, so it takes those to earlier vertices again."""

    def neighbourhood(self, u, row, finished):
        return row


@faulty("wrong-tour")
class EarlierByNumber(Skeleton):
    """N_i: "earlier" goes by the input's numbers, so the circuits come in another order than their roots."""

    def order(self, skeleton):
        return sorted(set(skeleton))

    def interleave(self, skeleton, circuits):
        return super().interleave(skeleton, dict(zip(super().order(skeleton), circuits.values(), strict=True)))


@faulty("wrong-tour")
class FinishedTooSoon(Skeleton):
    """N_i: i counts as finished during its own scan, which loses its loops."""

    def neighbourhood(self, u, row, finished):
        return super().neighbourhood(u, row, finished | {u})


@faulty("wrong-tour")
class LastBatchLost(Skeleton):
    """Batches: one that never fills is never written."""

    def ends_batch(self, distinct, n, is_last):
        return distinct >= n


@faulty("wrong-tour", hint="paper/batch-of-2n/")
class BatchBufferTooSmall(Skeleton):
    """Batches: room for 2n virtual edges, though an even bundle needs two."""

    def batches(self, rest, order):
        return ((roots, edges[: 2 * len(rest)]) for roots, edges in super().batches(rest, order))


@faulty("wrong-tour")
class EvenBundleAsOneEdge(Skeleton):
    """Virtual edges: an even bundle becomes one edge, as if it led across."""

    def virtual_edges(self, u, v, copies):
        return [(u, v, copies)]


@faulty("wrong-tour", hint="high-multiplicity/odd-bundles/")
class ExpandsToThreeAtMost(Skeleton):
    """Virtual edges: goes back and forth once, however many copies there are."""

    def expand(self, u, v, copies):
        return super().expand(u, v, min(copies, 3))


@faulty("wrong-tour", hint="paper/carried-forest/")
class ForestNotCarried(Skeleton):
    """Carried forest: is dropped at the end of its batch."""

    def carry(self, forest):
        return []


@faulty("wrong-tour", hint="paper/heavy-forest/")
class CarriedWeightForgotten(Skeleton):
    """Carried forest: each edge arrives in the next batch as a single copy."""

    def carry(self, forest):
        return [(u, v, 1) for u, v, _ in forest]


@faulty("wrong-tour", hint="paper/many-batches/")
class CarriedOnlyOnce(Skeleton):
    """Carried forest: an edge that would be carried a second time is dropped."""

    def circuits(self, batches):
        self.times_carried = Counter()
        return super().circuits(batches)

    def carry(self, forest):
        self.times_carried.update(set(forest))
        return [edge for edge in forest if self.times_carried[edge] == 1]


@faulty("wrong-tour", hint="dense/random-walk/n8-m12000")
class CarriedWeightInAByte(Skeleton):
    """Carried forest: keeps its weights in 8 bits."""

    def carry(self, forest):
        return [(u, v, copies % 256) for u, v, copies in forest]


@faulty("wrong-tour", hint="paper/carried-forest/")
class ForestAlsoWalked(Skeleton):
    """Carried forest: stays in the batch that it was taken from."""

    def held_back(self, forest):
        return set()


@faulty("wrong-tour")
class OneRootPerBatch(Skeleton):
    """Roots: looks for circuits only from the first vertex of a batch."""

    def roots(self, batch_vertices):
        return batch_vertices[:1]


@faulty("wrong-tour")
class DetourAtEveryVisit(Skeleton):
    """Interleaving: makes the detour C_i whenever the skeleton passes i."""

    def interleave(self, skeleton, circuits):
        return [w for v in skeleton for w in (v, *circuits[v])]


@faulty("wrong-tour")
class LastPieceDropped(Skeleton):
    """Interleaving: stops after C_n, without W_n."""

    def interleave(self, skeleton, circuits):
        last = skeleton.index(self.order(skeleton)[-1])
        return super().interleave(skeleton[: last + 1], circuits)


@faulty("wrong-tour", trail=True)
class TrailFromAnyVertex(Skeleton):
    """Open trails: the skeleton starts at the first vertex, odd or not."""

    def start(self, odd, active):
        return active[0]


@faulty("wrong-tour", trail=True)
class NoDetourAtTheEnd(Skeleton):
    """Open trails: takes the skeleton's last vertex for one that was visited before."""

    def interleave(self, skeleton, circuits):
        return [*super().interleave(skeleton[:-1] or skeleton, circuits), *skeleton[1:][-1:]]
