adit_layer(graph
  SOURCES builder.cpp graph.cpp interner.cpp repeats.cpp rows.cpp summary.cpp validate.cpp waves.cpp
  USES adit_base)
