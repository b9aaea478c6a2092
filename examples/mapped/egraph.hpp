// Map an .egraph file read-only. docs/large-graphs.md gives the layout; this assumes a little-endian machine.
#pragma once

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>

struct Graph {
    struct Row {
        const int32_t *first, *last;
        const int32_t *begin() const { return first; }
        const int32_t *end() const { return last; }
    };

    int n;
    int64_t m;
    const int64_t *offsets;
    const int32_t *neighbours;

    // An edge is listed at both its ends, and a loop once.
    Row row(int v) const { return {neighbours + offsets[v], neighbours + offsets[v + 1]}; }
};

inline Graph map_graph(const char *path) {
    struct stat status;
    int file = open(path, O_RDONLY);
    void *data = fstat(file, &status) ? MAP_FAILED : mmap(nullptr, status.st_size, PROT_READ, MAP_SHARED, file, 0);
    if (data == MAP_FAILED) {
        std::perror(path);
        std::exit(EXIT_FAILURE);
    }
    const int64_t *words = static_cast<const int64_t *>(data), *offsets = words + 8;
    int n = static_cast<int>(words[2]);
    return {n, words[3], offsets, reinterpret_cast<const int32_t *>(offsets + n + 1)};
}
