adit_layer(kernels SOURCES matching.cpp vector_kernels.cpp PRIVATE hwy::hwy)
