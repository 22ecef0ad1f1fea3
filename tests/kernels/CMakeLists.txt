adit_unit_test(kernels SOURCES kernels_test.cpp cliques_test.cpp USES adit_kernels)
