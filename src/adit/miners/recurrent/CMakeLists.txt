adit_layer(recurrent SOURCES by_adding_starts.cpp by_growing.cpp by_subsets.cpp evolution.cpp history.cpp miner.cpp render.cpp
  USES adit_miners_common)
