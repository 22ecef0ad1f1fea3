adit_layer(coevolution SOURCES block_search.cpp clubs.cpp miner.cpp movements.cpp render.cpp trend_sets.cpp
  USES adit_miners_common)
