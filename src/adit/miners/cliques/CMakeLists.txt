adit_layer(cliques SOURCES label_sets.cpp miner.cpp quota.cpp render.cpp USES adit_miners_common)
