adit_layer(graph
  SOURCES array_checks.cpp builder.cpp cycles.cpp graph.cpp interner.cpp repeats.cpp rows.cpp snapshot_builder.cpp
          snapshot_summary.cpp summary.cpp validate.cpp validate_dynamic.cpp waves.cpp
  USES adit_base)
