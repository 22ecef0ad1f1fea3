adit_unit_test(miners SOURCES subgraphs_test.cpp splitting_test.cpp
               USES adit_engine adit_io adit_subgraphs adit_cliques adit_recurrent adit_coevolution)
