adit_layer(miners_common
  SOURCES item_index.cpp names.cpp step_graph.cpp trends.cpp
  USES adit_contract adit_graph adit_kernels)
