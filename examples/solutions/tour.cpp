// Reads "n m" and m edges that count from 0. Prints a tour, or IMPOSSIBLE.
#include <cstdio>
#include <utility>
#include <vector>

int main() {
    int n, m;
    if (std::scanf("%d %d", &n, &m) != 2) return 1;
    std::vector<std::vector<std::pair<int, int>>> exits(n);
    std::vector<int> stack, walk;
    for (int edge = 0, u, v; edge < m && std::scanf("%d %d", &u, &v) == 2; edge++) {
        exits[u].push_back({v, edge});
        exits[v].push_back({u, edge});
        if (edge == 0) stack.push_back(u);
    }
    bool is_even = true;
    for (auto &row : exits) is_even &= row.size() % 2 == 0;
    std::vector<bool> used(m);
    while (is_even && !stack.empty()) {
        auto &row = exits[stack.back()];
        if (row.empty()) {
            walk.push_back(stack.back());
            stack.pop_back();
            continue;
        }
        auto [v, edge] = row.back();
        row.pop_back();
        if (!used[edge]) stack.push_back(v);
        used[edge] = true;
    }
    if (m > 0 && int(walk.size()) != m + 1) return std::puts("IMPOSSIBLE"), 0;
    for (int v : walk) std::printf("%d\n", v);
}
