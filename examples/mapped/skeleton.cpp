// The skeleton algorithm on a mapped graph, in O(n) words. All three claims hold, and so do the invariants:
//
//   euler-oracle audit examples/mapped/skeleton.cpp --protocol mapped
//   euler-oracle check examples/mapped/skeleton.cpp --protocol mapped --invariants
//
// Loops and pairs of parallel edges are circuits by themselves, so they bypass the batch, which needs no weights.

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "../euler_trace.h"
#include "egraph.hpp"

using Edge = std::pair<int, int>;
using Edges = std::vector<Edge>;
using Walk = std::vector<int>;

class Pieces {
  public:
    explicit Pieces(int n) : leader(n) { std::iota(leader.begin(), leader.end(), 0); }

    bool unite(int u, int v) {
        u = find(u), v = find(v);
        leader[std::max(u, v)] = std::min(u, v);
        return u != v;
    }

  private:
    int find(int v) {
        while (leader[v] != v) v = leader[v] = leader[leader[v]];
        return v;
    }

    std::vector<int> leader;
};

// O(n) edges in memory, which walks use up.
class Sparse {
  public:
    Sparse(int n, const Edges &edges) : edges(edges), exits(n), used(edges.size()) {
        for (size_t id = 0; id < edges.size(); id++) {
            exits[edges[id].first].push_back(id);
            exits[edges[id].second].push_back(id);
        }
    }

    // The Forest Lemma: take out a forest that has an odd degree at exactly the marked vertices.
    Edges take_forest(std::vector<bool> odd) {
        std::vector<bool> seen(exits.size());
        std::vector<std::pair<int, int>> order;  // a vertex, and the edge to its parent
        for (size_t root = 0, next = 0; root < exits.size(); root++) {
            if (!seen[root]) seen[root] = true, order.push_back({root, -1});
            for (; next < order.size(); next++)
                for (int id : exits[order[next].first])
                    if (int v = across(id, order[next].first); !seen[v]) seen[v] = true, order.push_back({v, id});
        }
        Edges forest;
        for (auto child = order.rbegin(); child != order.rend(); child++) {
            auto [v, id] = *child;
            if (!odd[v] || id < 0) continue;
            odd[across(id, v)].flip();
            used[id] = true;
            forest.push_back(edges[id]);
        }
        return forest;
    }

    Walk circuit(int root) {
        Walk stack{root}, walk;
        while (!stack.empty()) {
            int at = stack.back();
            if (exits[at].empty()) {
                walk.push_back(at), stack.pop_back();
                continue;
            }
            int id = exits[at].back();
            exits[at].pop_back();
            if (!used[id]) used[id] = true, stack.push_back(across(id, at));
        }
        return walk;
    }

  private:
    int across(int id, int v) const { return edges[id].first ^ edges[id].second ^ v; }

    const Edges &edges;
    std::vector<std::vector<int>> exits;
    std::vector<bool> used;
};

std::vector<bool> odd_vertices(int n, const Edges &edges) {
    std::vector<bool> odd(n);
    for (auto [u, v] : edges) odd[u].flip(), odd[v].flip();
    return odd;
}

// S walks a spanning tree T and the parity forest of G - T. It is empty if G has no tour.
Walk find_skeleton(const Graph &graph) {
    Pieces in_tree(graph.n), in_rest(graph.n);
    Edges tree, rest;
    size_t with_edges = 0;
    for (int u = 0; u < graph.n; u++) {
        bool odd = false;
        for (int v : graph.row(u)) {
            odd ^= u != v;
            if (u < v && in_tree.unite(u, v)) tree.push_back({u, v});
            else if (u < v && in_rest.unite(u, v)) rest.push_back({u, v});
        }
        if (odd) return {};
        with_edges += graph.offsets[u] < graph.offsets[u + 1];
    }
    if (tree.size() + 1 != with_edges) return {};
    for (Edge edge : Sparse(graph.n, rest).take_forest(odd_vertices(graph.n, tree))) tree.push_back(edge);
    return Sparse(graph.n, tree).circuit(graph.neighbours[0]);
}

class MainPhase {
  public:
    MainPhase(const Graph &graph, const Walk &skeleton)
        : graph(graph), skeleton(skeleton), in_skeleton(graph.n), copies(graph.n), finished(graph.n), written(graph.n) {
        for (size_t k = 1; k < skeleton.size(); k++) {
            in_skeleton[skeleton[k - 1]].push_back(skeleton[k]);
            in_skeleton[skeleton[k]].push_back(skeleton[k - 1]);
        }
    }

    void run() {
        for (size_t position = 0, begin = 0; position < skeleton.size(); position++) {
            if (!finished[skeleton[position]]) read(skeleton[position]);
            if (distinct >= graph.n || position + 1 == skeleton.size()) {
                write(begin, position + 1);
                begin = position + 1;
            }
        }
    }

  private:
    struct Bundle {
        int root, other;
        int64_t rounds;  // there and back, or once round a loop
    };

    // Add N_i: the edges of G - S from u to itself and to later vertices.
    void read(int u) {
        for (int v : graph.row(u)) copies[v]++;
        for (int v : in_skeleton[u]) copies[v]--;
        for (int v : graph.row(u)) {
            int64_t count = std::exchange(copies[v], 0);
            if (finished[v] || count == 0) continue;
            distinct++;
            if (u != v && count % 2) batch.push_back({u, v});
            if (u == v || count > 1) bundles.push_back({u, v, u == v ? count : count / 2});
        }
        finished[u] = true, through++;
    }

    // Write that part of S, with the detour C_i on first reaching vertex i. The forest is carried on.
    void write(size_t begin, size_t end) {
        Sparse edges(graph.n, batch);
        Edges forest = edges.take_forest(odd_vertices(graph.n, batch));
        auto bundle = bundles.begin();
        for (size_t position = begin; position < end; position++) {
            int root = skeleton[position];
            std::printf("%d\n", root);
            if (written[root]) continue;
            written[root] = true;
            for (; bundle != bundles.end() && bundle->root == root; bundle++) write(*bundle);
            write(edges.circuit(root));
        }
        std::vector<int> triples;
        for (auto [u, v] : forest) triples.insert(triples.end(), {u, v, 1});
        euler_trace_forest(through, triples.data(), forest.size());
        batch = forest, distinct = 0;
        bundles.clear();
    }

    void write(const Bundle &bundle) {
        Walk part{bundle.root};
        for (int64_t left = bundle.rounds; left--;) {
            if (bundle.other != bundle.root) part.push_back(bundle.other);
            part.push_back(bundle.root);
            if (left % 512 == 0) write(part), part.resize(1);
        }
    }

    void write(const Walk &circuit) {
        if (circuit.size() > 1) euler_trace_circuit(circuit.data(), circuit.size());
        for (size_t k = 1; k < circuit.size(); k++) std::printf("%d\n", circuit[k]);
    }

    const Graph &graph;
    const Walk &skeleton;
    std::vector<std::vector<int>> in_skeleton;
    std::vector<int64_t> copies;
    std::vector<bool> finished, written;
    Edges batch;
    std::vector<Bundle> bundles;
    int distinct = 0, through = 0;
};

int main(int argc, char **argv) {
    Graph graph = map_graph(argv[argc - 1]);
    if (graph.m == 0) return 0;
    Walk skeleton = find_skeleton(graph);
    if (skeleton.empty()) {
        std::puts("IMPOSSIBLE");
        return 0;
    }
    euler_trace_skeleton(skeleton.data(), skeleton.size());
    MainPhase(graph, skeleton).run();
}
