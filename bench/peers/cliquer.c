#include "cliquer.h"

#include <cliquer/cliquer.h>

void* cliquer_new_graph(int vertices) { return graph_new(vertices); }

void cliquer_add_edge(void* graph, int u, int v) { GRAPH_ADD_EDGE((graph_t*)graph, u, v); }

int cliquer_max_weight(void* graph, const int* weights) {
  graph_t* own = graph;
  clique_options quiet = *clique_default_options;
  quiet.time_function = NULL;
  memcpy(own->weights, weights, sizeof *weights * (size_t)own->n);
  return clique_max_weight(own, &quiet);
}

void cliquer_free_graph(void* graph) { graph_free(graph); }
