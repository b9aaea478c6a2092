// Reads a graph with igraph, and prints the CPU seconds that took and the number of edges.
#include <cstdio>
#include <ctime>
#include <string>
#include <igraph.h>

int main(int, char **words) {
    std::string format = words[1];
    FILE *file = fopen(words[2], "r");
    igraph_t graph;
    igraph_set_attribute_table(&igraph_cattribute_table);  // so that it keeps the names, as we do
    clock_t began = clock();
    if (format == "edgelist") igraph_read_graph_edgelist(&graph, file, 0, false);
    if (format == "ncol") igraph_read_graph_ncol(&graph, file, nullptr, true, IGRAPH_ADD_WEIGHTS_NO, false);
    if (format == "pajek") igraph_read_graph_pajek(&graph, file);
    if (format == "gml") igraph_read_graph_gml(&graph, file);
    if (format == "graphml") igraph_read_graph_graphml(&graph, file, 0);
    if (format == "dimacs") igraph_read_graph_dimacs_flow(&graph, file, nullptr, nullptr, nullptr, nullptr, nullptr, false);
    double taken = double(clock() - began) / CLOCKS_PER_SEC;
    printf("%f %lld\n", taken, (long long)igraph_ecount(&graph));
}
