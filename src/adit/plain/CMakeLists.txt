adit_layer(plain SOURCES attribute_tree.cpp directory.cpp embeddings.cpp links.cpp measurements.cpp
                         pattern_names.cpp shape.cpp step_links.cpp
  USES adit_results)
