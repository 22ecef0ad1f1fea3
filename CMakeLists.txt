cmake_minimum_required(VERSION 3.22)
# HDF5's find module needs C.
project(Adit VERSION 0.3.0 DESCRIPTION "Exact parallel pattern mining in attributed graphs" LANGUAGES C CXX)

option(ADIT_PROGRAM "Build the program and the C++ library, which need MPI" ON)
option(ADIT_PYTHON "Build the Python package" OFF)
option(ADIT_TESTS "Build the tests" OFF)
option(ADIT_BENCH "Build the programs of bench/" OFF)
option(ADIT_WERROR "Treat warnings in the product as errors" $ENV{ADIT_WERROR})
option(ADIT_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(ADIT_FUZZ "Build the libFuzzer program; needs Clang" OFF)

# Each is a folder of src/adit/miners.
set(ADIT_MINERS subgraphs cliques recurrent coevolution communities match motifs mixing)

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(src/adit)
if(ADIT_PROGRAM)
  add_subdirectory(apps/adit)
  add_subdirectory(apps/describe)
  include(cmake/Install.cmake)
  include(cmake/Packages.cmake)
endif()

if(ADIT_PYTHON)
  add_subdirectory(python)
endif()

if(ADIT_BENCH)
  add_subdirectory(bench)
endif()

if(ADIT_TESTS OR ADIT_FUZZ)
  add_subdirectory(fuzz)
endif()

if(ADIT_TESTS)
  # So that the linters see it. A test builds it again, against the installed package.
  add_executable(adit-example examples/library/main.cpp)
  target_link_libraries(adit-example PRIVATE Adit::adit)
  adit_warnings(adit-example)
  enable_testing()
  add_subdirectory(tests)
endif()
