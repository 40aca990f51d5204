/* Cliquer, whose own headers are not C++. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

void* cliquer_new_graph(int vertices);
void cliquer_add_edge(void* graph, int u, int v);
int cliquer_max_weight(void* graph, const int* weights);
void cliquer_free_graph(void* graph);

#ifdef __cplusplus
}
#endif
