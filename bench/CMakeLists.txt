# adit_bench_program(NAME SOURCES ... USES ...)
function(adit_bench_program name)
  cmake_parse_arguments(program "" "" "SOURCES;USES" ${ARGN})
  add_executable(${name} ${program_SOURCES})
  target_link_libraries(${name} PRIVATE ${program_USES})
  adit_warnings(${name})
endfunction()

adit_bench_program(clique_kernel SOURCES clique_kernel.cpp USES adit_io adit_kernels)
