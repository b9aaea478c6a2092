/* igraph's C library, on the plain protocol. Debian: libigraph-dev.
 *
 *   mkdir -p build && cc -O2 examples/adapters/igraph.c $(pkg-config --cflags --libs igraph) -o build/igraph
 *   euler-oracle check -- build/igraph
 *   euler-oracle check --directed --trail -- build/igraph directed trail
 */
#include <igraph.h>
#include <stdio.h>
#include <string.h>

static igraph_integer_t read_number(void) {
    igraph_integer_t number;
    if (scanf("%" IGRAPH_PRId, &number) != 1) IGRAPH_FATAL("expected a number");
    return number;
}

int main(int argc, char **argv) {
    igraph_bool_t directed = false, trail = false;
    for (int i = 1; i < argc; i++) {
        directed |= strcmp(argv[i], "directed") == 0;
        trail |= strcmp(argv[i], "trail") == 0;
    }

    /* igraph's default error handler aborts, which is reported as a crash, so no status needs testing. */
    igraph_integer_t n = read_number(), m = read_number();
    igraph_vector_int_t ends, walk;
    igraph_vector_int_init(&ends, 2 * m);
    igraph_vector_int_init(&walk, 0);
    for (igraph_integer_t i = 0; i < 2 * m; i++) VECTOR(ends)[i] = read_number();
    igraph_t graph;
    igraph_create(&graph, &ends, n, directed);

    igraph_bool_t has_trail, has_tour;
    igraph_is_eulerian(&graph, &has_trail, &has_tour);
    if (trail ? has_trail : has_tour) {
        (trail ? igraph_eulerian_path : igraph_eulerian_cycle)(&graph, NULL, &walk);
        igraph_vector_int_print(&walk);
    } else {
        puts("IMPOSSIBLE");
    }

    igraph_destroy(&graph);
    igraph_vector_int_destroy(&walk);
    igraph_vector_int_destroy(&ends);
    return 0;
}
