adit_layer(kernels SOURCES adjacency.cpp matching.cpp maximal_cliques.cpp vector_kernels.cpp PRIVATE hwy::hwy)
# Highway includes this file again by name.
set_source_files_properties(vector_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
