adit_layer(cliques SOURCES label_sets.cpp miner.cpp render.cpp USES adit_miners_common)
