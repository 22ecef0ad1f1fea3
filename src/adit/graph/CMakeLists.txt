adit_layer(graph
  SOURCES builder.cpp cycles.cpp graph.cpp interner.cpp repeats.cpp rows.cpp snapshot_builder.cpp summary.cpp
          validate.cpp waves.cpp
  USES adit_base)
