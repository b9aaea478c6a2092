/* Report the steps of the skeleton algorithm to `euler-oracle check --invariants`. C99 or C++11; copy it anywhere.
 *
 * Each call appends one line to the file named in EULER_ORACLE_TRACE, and does nothing if that is not set.
 * Vertices are the numbers that the program's input gives them.
 */
#ifndef EULER_TRACE_H
#define EULER_TRACE_H

#include <stdio.h>
#include <stdlib.h>

/* NULL if no trace is wanted. Test it to skip work that only the trace needs. */
static inline FILE *euler_trace_file(void) {
    static FILE *file;
    const char *path = file ? NULL : getenv("EULER_ORACLE_TRACE");
    if (path && !(file = fopen(path, "a"))) perror(path);
    return file;
}

static inline void euler_trace_list(FILE *file, const int *numbers, size_t count) {
    fputc('[', file);
    for (size_t k = 0; k < count; k++) fprintf(file, k ? ",%d" : "%d", numbers[k]);
    fputc(']', file);
}

/* Each line is flushed, so that it survives a crash. */
static inline void euler_trace_walk(const char *event, const int *walk, size_t count) {
    FILE *file = euler_trace_file();
    if (!file) return;
    fprintf(file, "{\"event\":\"%s\",\"walk\":", event);
    euler_trace_list(file, walk, count);
    fputs("}\n", file);
    fflush(file);
}

/* S, once and first: its vertices in order. */
static inline void euler_trace_skeleton(const int *walk, size_t count) { euler_trace_walk("skeleton", walk, count); }

/* C_i or a part of it: a closed walk that begins and ends with its root. */
static inline void euler_trace_circuit(const int *walk, size_t count) { euler_trace_walk("circuit", walk, count); }

/* F_i, once `through` = i vertices are finished. Each of the `count` edges is three numbers: u, v and its copies. */
static inline void euler_trace_forest(size_t through, const int *edges, size_t count) {
    FILE *file = euler_trace_file();
    if (!file) return;
    fprintf(file, "{\"event\":\"forest\",\"through\":%zu,\"edges\":[", through);
    for (size_t k = 0; k < count; k++) {
        if (k) fputc(',', file);
        euler_trace_list(file, edges + 3 * k, 3);
    }
    fputs("]}\n", file);
    fflush(file);
}

#endif
