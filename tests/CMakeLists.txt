find_package(GTest REQUIRED)

add_subdirectory(graph)
add_subdirectory(io)
