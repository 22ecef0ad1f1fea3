adit_layer(subgraphs
  SOURCES alphabet.cpp ancestry.cpp candidates.cpp code.cpp collection_counter.cpp domains.cpp image_count.cpp
          matcher.cpp miner.cpp occurrences.cpp pattern.cpp query.cpp relations.cpp render.cpp single_counter.cpp
          small_graphs.cpp symmetry.cpp
  USES adit_miners_common)
