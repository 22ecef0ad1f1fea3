# Apart from main, so that the manual and the completions come from the same tables of options.
adit_layer(cli IN . EXCEPT main.cpp USES adit_commands adit_generate adit_mpi)
target_include_directories(adit_cli PUBLIC .)

add_executable(adit main.cpp)
target_link_libraries(adit PRIVATE adit_cli)
set_target_properties(adit PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
adit_warnings(adit)

# None of this is hot, and it is a large share of the build.
foreach(target adit_options adit_commands adit_cli adit adit_library)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
