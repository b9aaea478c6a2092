#include <cstdio>
#include <vector>

int main() {
    int n, m;
    if (std::scanf("%d %d", &n, &m) != 2) return 1;
    std::vector<int> head(n, -1), next(2 * m), to(2 * m), degree(n);
    for (int i = 0; i < m; i++) {
        int u, v;
        if (std::scanf("%d %d", &u, &v) != 2) return 1;
        to[2 * i] = v;
        next[2 * i] = head[u];
        head[u] = 2 * i;
        to[2 * i + 1] = u;
        next[2 * i + 1] = head[v];
        head[v] = 2 * i + 1;
        degree[u]++;
        degree[v]++;
    }
    if (m == 0) return 0;
    bool even = true;
    for (int v = 0; v < n; v++) {
        if (degree[v] % 2 != 0) even = false;
    }
    std::vector<char> used(m);
    std::vector<int> stack(1, to[0]), walk;
    while (even && !stack.empty()) {
        int u = stack.back();
        int arc = head[u];
        if (arc < 0) {
            walk.push_back(u);
            stack.pop_back();
        } else {
            head[u] = next[arc];
            if (!used[arc / 2]) stack.push_back(to[arc]);
            used[arc / 2] = 1;
        }
    }
    if ((int)walk.size() != m + 1) {
        std::puts("IMPOSSIBLE");
        return 0;
    }
    for (int v : walk) std::printf("%d\n", v);
}
