adit_layer(verify SOURCES cliques.cpp coevolution.cpp recurrent.cpp subgraphs.cpp verify.cpp USES adit_plain)
