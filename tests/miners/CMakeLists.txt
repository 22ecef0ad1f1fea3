adit_unit_test(miners SOURCES subgraphs_test.cpp USES adit_engine adit_subgraphs)
