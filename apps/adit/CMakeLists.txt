# Apart from main, so that the manual and the completions come from the same tables of options.
add_library(adit_cli STATIC
  arguments.cpp cliques.cpp coevolution.cpp command.cpp config.cpp conventions.cpp generate.cpp graph_input.cpp
  graph_kind.cpp help.cpp import.cpp info.cpp measurements.cpp mined_result.cpp mining.cpp occurrences.cpp output.cpp
  parse.cpp progress.cpp recurrent.cpp report.cpp resources.cpp run_file.cpp subgraphs.cpp verify.cpp version.cpp)
target_link_libraries(adit_cli PUBLIC adit_engine adit_generate adit_io adit_subgraphs adit_cliques adit_recurrent
  adit_coevolution adit_occurrences adit_report adit_verify)
target_include_directories(adit_cli PUBLIC .)
target_include_directories(adit_cli SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIR})
target_compile_definitions(adit_cli PRIVATE ADIT_VERSION="${PROJECT_VERSION}")
# None of this is hot, and it is a large share of the build.
target_compile_options(adit_cli PRIVATE $<$<CONFIG:Release>:-O1>)
adit_warnings(adit_cli)

add_executable(adit main.cpp)
target_link_libraries(adit PRIVATE adit_cli)
set_target_properties(adit PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
adit_warnings(adit)
