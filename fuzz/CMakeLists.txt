# Compiled with the tests too, so that it cannot fall behind the code that it calls.
add_library(adit_fuzz_targets OBJECT main.cpp targets.cpp)
target_link_libraries(adit_fuzz_targets PUBLIC adit_run)
target_compile_options(adit_fuzz_targets PRIVATE -O0)
adit_warnings(adit_fuzz_targets)

if(ADIT_FUZZ)
  foreach(layer adit_io adit_patterns)
    target_compile_options(${layer} PRIVATE -fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/ignore.txt)
  endforeach()
  add_executable(adit-fuzz)
  target_link_libraries(adit-fuzz PRIVATE adit_fuzz_targets)
  target_link_options(adit-fuzz PRIVATE -fsanitize=fuzzer)
endif()
