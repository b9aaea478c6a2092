// Hierholzer's algorithm in C++, on the plain protocol.
//
//   mkdir -p build && c++ -O2 -std=c++17 examples/adapters/hierholzer.cpp -o build/hierholzer
//   euler-oracle check -- build/hierholzer
//
// It also passes with --start. To check your own code, replace `tour`.

#include <cstdio>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

using Edges = std::vector<std::pair<int, int>>;

// The vertices of a closed walk over every edge of an undirected graph, if there is one.
std::optional<std::vector<int>> tour(int n, const Edges &edges, std::optional<int> start) {
    if (edges.empty()) return std::vector<int>{};
    std::vector<std::vector<size_t>> exits(n);
    for (size_t id = 0; id < edges.size(); id++) {
        exits[edges[id].first].push_back(id);
        exits[edges[id].second].push_back(id);
    }
    for (const auto &ids : exits)
        if (ids.size() % 2) return std::nullopt;

    std::vector<bool> used(edges.size());
    std::vector<int> stack{start.value_or(edges[0].first)}, walk;
    while (!stack.empty()) {
        int at = stack.back();
        if (exits[at].empty()) {
            walk.push_back(at);
            stack.pop_back();
            continue;
        }
        size_t id = exits[at].back();
        exits[at].pop_back();
        if (used[id]) continue;
        used[id] = true;
        stack.push_back(edges[id].first == at ? edges[id].second : edges[id].first);
    }
    if (walk.size() != edges.size() + 1) return std::nullopt;
    return walk;
}

int main(int argc, char **argv) {
    int n, m;
    if (std::scanf("%d %d", &n, &m) != 2) return EXIT_FAILURE;
    Edges edges(m);
    for (auto &[u, v] : edges)
        if (std::scanf("%d %d", &u, &v) != 2) return EXIT_FAILURE;

    if (auto walk = tour(n, edges, argc > 1 ? std::optional(std::atoi(argv[1])) : std::nullopt))
        for (int v : *walk) std::printf("%d\n", v);
    else
        std::puts("IMPOSSIBLE");
}
