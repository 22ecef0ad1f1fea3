adit_layer(kernels SOURCES adjacency.cpp matching.cpp maximal_cliques.cpp vector_kernels.cpp)
# Highway includes this file again by name.
set_source_files_properties(vector_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Highway's headers alone: see runnable_paths.
target_include_directories(adit_kernels SYSTEM PRIVATE $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
