// The compiled peers. Each is built first and timed afterwards, as our arrays are also built beforehand.
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <sys/mman.h>
#include <vector>
#include <igraph.h>

namespace {

template <class Work> double seconds(Work work) {
    auto began = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

// NumPy asks the kernel for huge pages under large arrays, so the peer gets them too.
template <class T> struct HugePages {
    using value_type = T;
    T *allocate(size_t count) {
        size_t page = 2 << 20, bytes = count * sizeof(T), rounded = (bytes / page + 1) * page;
        if (bytes < page / 2) return static_cast<T *>(malloc(bytes));
        void *block = aligned_alloc(page, rounded);
        madvise(block, rounded, MADV_HUGEPAGE);
        return static_cast<T *>(block);
    }
    void deallocate(T *block, size_t) { free(block); }
};
template <class T> using Array = std::vector<T, HugePages<T>>;

struct Slot { int32_t head; uint32_t edge; };
struct Range { uint32_t next, stop; };

// Classical Hierholzer on flat arrays, with one bit for each used edge. The stack grows from the front
// of the output and finished vertices from its back, so the tour needs no other memory and no reversal.
template <bool directed>
void hierholzer(const Array<uint32_t> &offsets, const Slot *slots, const int32_t *heads, int64_t m, int32_t *tour) {
    Array<Range> unread(offsets.size() - 1);
    for (size_t v = 0; v < unread.size(); v++) unread[v] = {offsets[v], offsets[v + 1]};
    Array<uint64_t> used(directed ? 0 : m / 64 + 1);
    int32_t *top = tour, *finished = tour + m + 1;
    for (int32_t u = *top;;) {
        Range &range = unread[u];
        uint32_t k = range.next;
        if (!directed)
            while (k < range.stop && used[slots[k].edge / 64] >> slots[k].edge % 64 & 1) k++;
        if (k < range.stop) {
            if (!directed) used[slots[k].edge / 64] |= uint64_t(1) << slots[k].edge % 64;
            range.next = k + 1;
            u = *++top = directed ? heads[k] : slots[k].head;
        } else {
            range.next = k;
            *--finished = u;
            if (top == tour) return;
            u = *--top;
        }
    }
}

}  // namespace

extern "C" double classical(int32_t n, int64_t m, const int32_t *ends, int directed, int32_t *tour) {
    Array<uint32_t> offsets(n + 1);
    for (int64_t k = 0; k < 2 * m; k += directed ? 2 : 1) offsets[ends[k] + 1]++;
    for (int32_t v = 0; v < n; v++) offsets[v + 1] += offsets[v];
    Array<uint32_t> vacant(offsets);
    Array<Slot> slots(directed ? 0 : 2 * m);
    Array<int32_t> heads(directed ? m : 0);
    for (int64_t k = 0; k < 2 * m; k += directed ? 2 : 1) {
        if (directed) heads[vacant[ends[k]]++] = ends[k + 1];
        else slots[vacant[ends[k]]++] = {ends[k ^ 1], uint32_t(k / 2)};
    }
    tour[0] = ends[0];
    return seconds([&] { (directed ? hierholzer<true> : hierholzer<false>)(offsets, slots.data(), heads.data(), m, tour); });
}

extern "C" double with_igraph(int32_t n, int64_t m, const int32_t *ends, int directed, int32_t *tour) {
    igraph_vector_int_t edges, walk;
    igraph_vector_int_init(&edges, 2 * m);
    igraph_vector_int_init(&walk, 0);
    for (int64_t k = 0; k < 2 * m; k++) VECTOR(edges)[k] = ends[k];
    igraph_t graph;
    igraph_create(&graph, &edges, n, directed);
    double taken = seconds([&] { igraph_eulerian_cycle(&graph, nullptr, &walk); });
    for (int64_t k = 0; k <= m; k++) tour[k] = VECTOR(walk)[k];
    igraph_destroy(&graph);
    igraph_vector_int_destroy(&edges);
    igraph_vector_int_destroy(&walk);
    return taken;
}
