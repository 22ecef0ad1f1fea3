# A program of its own, as adit would start MPI if it were built inside a job.
add_executable(adit-describe completion.cpp main.cpp manual.cpp)
target_link_libraries(adit-describe PRIVATE adit_cli)
target_compile_options(adit-describe PRIVATE -O0)
adit_warnings(adit-describe)

set(descriptions ${PROJECT_BINARY_DIR}/adit.1 ${PROJECT_BINARY_DIR}/adit.bash)
add_custom_command(OUTPUT ${descriptions} COMMAND adit-describe ${descriptions} DEPENDS adit-describe VERBATIM)
add_custom_target(adit_descriptions DEPENDS ${descriptions})
