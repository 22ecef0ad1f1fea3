find_package(GTest REQUIRED)

adit_unit_test(base adit_base)
adit_unit_test(kernels adit_kernels)
adit_unit_test(graph adit_graph)
adit_unit_test(io adit_io adit_hdf5 LibArchive::LibArchive)
adit_unit_test(patterns adit_patterns)
adit_unit_test(engine adit_engine)
adit_unit_test(match adit_run)
adit_unit_test(miners adit_run)
find_path(NAUTY_INCLUDE_DIR nauty.h PATH_SUFFIXES nauty REQUIRED)
find_library(NAUTY_LIBRARY nauty REQUIRED)
adit_unit_test(symmetry adit_run ${NAUTY_LIBRARY})
target_include_directories(symmetry_test SYSTEM PRIVATE ${NAUTY_INCLUDE_DIR})
add_executable(through-library api/through_library.cpp)
target_link_libraries(through-library PRIVATE Adit::adit)
target_compile_options(through-library PRIVATE -O0)
adit_unit_test(api Adit::adit)
target_compile_definitions(api_test PRIVATE EXAMPLES="${PROJECT_SOURCE_DIR}/examples/")

# The Python that Debian's packages serve, not whichever comes first on the PATH.
find_program(ADIT_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)

# Each of these files drives the built program, and is one test to ctest.
file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(suite ${suites})
  add_test(NAME ${suite} COMMAND ${ADIT_TEST_PYTHON} -m pytest -q -rs -p no:cacheprovider tests/${suite}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${suite} PROPERTIES TIMEOUT 1200
    ENVIRONMENT "ADIT=$<TARGET_FILE:adit>;ADIT_SANITIZED=${ADIT_SANITIZE};PYTHONDONTWRITEBYTECODE=1")
endforeach()
# The long ones start first, so that none is left to run alone.
set_tests_properties(cli/test_explore.py cli/test_resume.py slurm/test_job.py results/test_verify.py
                     cli/test_determinism.py cluster/test_hosts.py PROPERTIES COST 1000)
