# adit_bench_program(NAME SOURCES ... USES ...)
function(adit_bench_program name)
  cmake_parse_arguments(program "" "" "SOURCES;USES" ${ARGN})
  add_executable(${name} ${program_SOURCES})
  target_link_libraries(${name} PRIVATE ${program_USES})
  adit_warnings(${name})
endfunction()

adit_bench_program(clique_kernel SOURCES clique_kernel.cpp USES adit_io adit_kernels)

find_path(SIMGRID_INCLUDE_DIR simgrid/s4u.hpp)
find_library(SIMGRID_LIBRARY simgrid)
if(SIMGRID_INCLUDE_DIR AND SIMGRID_LIBRARY)
  adit_bench_program(adit-simulate
    SOURCES simulate/cluster_replay.cpp simulate/main.cpp simulate/network.cpp simulate/replayed_rank.cpp
            simulate/static_partition.cpp
    USES adit_engine ${SIMGRID_LIBRARY})
  target_include_directories(adit-simulate SYSTEM PRIVATE ${SIMGRID_INCLUDE_DIR})
else()
  message(STATUS "SimGrid was not found, so adit-simulate is left out")
endif()

find_package(benchmark QUIET)
if(benchmark_FOUND)
  adit_bench_program(kernels SOURCES kernels.cpp USES adit_kernels benchmark::benchmark)
else()
  message(STATUS "Google Benchmark was not found, so the kernels' benchmark is left out")
endif()
