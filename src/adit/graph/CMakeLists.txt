adit_layer(graph SOURCES graph.cpp USES adit_base)
