adit_unit_test(graph SOURCES builder_test.cpp snapshots_test.cpp summary_test.cpp USES adit_graph)
