add_executable(adit
  arguments.cpp cliques.cpp coevolution.cpp config.cpp graph_input.cpp graph_kind.cpp help.cpp import.cpp info.cpp
  main.cpp mining.cpp output.cpp parse.cpp progress.cpp recurrent.cpp resources.cpp run_file.cpp subgraphs.cpp
  conventions.cpp generate.cpp measurements.cpp version.cpp)
target_link_libraries(adit PRIVATE adit_engine adit_generate adit_io adit_subgraphs adit_cliques adit_recurrent
  adit_coevolution)
target_include_directories(adit SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIR})
target_compile_definitions(adit PRIVATE ADIT_VERSION="${PROJECT_VERSION}")
# None of this is hot, and it is a large share of the build.
target_compile_options(adit PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(adit PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
adit_warnings(adit)

install(TARGETS adit)
