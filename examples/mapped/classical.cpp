// Hierholzer's algorithm on a mapped graph. It is right, read-only and linear, but takes O(m) words:
//
//   euler-oracle audit examples/mapped/classical.cpp --protocol mapped

#include <utility>
#include <vector>

#include "egraph.hpp"

int main(int argc, char **argv) {
    Graph graph = map_graph(argv[argc - 1]);
    if (graph.m == 0) return 0;
    std::vector<std::vector<std::pair<int, int64_t>>> exits(graph.n);  // the far end, and the number of the edge
    int64_t count = 0;
    for (int u = 0; u < graph.n; u++)
        for (int v : graph.row(u))
            if (u <= v) exits[u].push_back({v, count}), exits[v].push_back({u, count++});

    bool is_even = true;
    for (const auto &row : exits) is_even &= row.size() % 2 == 0;
    std::vector<bool> used(graph.m);
    std::vector<int> stack{graph.neighbours[0]}, walk;
    while (is_even && !stack.empty()) {
        auto &row = exits[stack.back()];
        if (row.empty()) {
            walk.push_back(stack.back()), stack.pop_back();
            continue;
        }
        auto [v, id] = row.back();
        row.pop_back();
        if (!used[id]) used[id] = true, stack.push_back(v);
    }
    if (static_cast<int64_t>(walk.size()) != graph.m + 1) std::puts("IMPOSSIBLE");
    else for (int v : walk) std::printf("%d\n", v);
}
