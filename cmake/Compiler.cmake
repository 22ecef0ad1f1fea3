if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
option(CMAKE_UNITY_BUILD "Compile several files as one: quicker from scratch, and slower after an edit" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16 CACHE STRING "Files in a unit; 0 for all those of a target")
# The layers go into the shared library too, which exports the public API alone.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
# On clusters the libraries often live outside the loader's path.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

# Bit counting is in every inner loop, and every x86-64 CPU since 2008 has it. Wider code is chosen at run time.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_compile_options(-mpopcnt)
endif()

if(ADIT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

if(ADIT_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

function(adit_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                                           -Wno-missing-field-initializers $<$<BOOL:${ADIT_WERROR}>:-Werror>)
  # GCC 12 reports overlaps that do not exist inside std::string (GCC bug 105651).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endfunction()

set(ADIT_INCLUDES ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/include)

# adit_layer(NAME IN ... [EXCEPT ...] [USES ...] [PRIVATE ...] [HEADERS ...]) defines the library adit_NAME, of the
# sources in some folders or files. HEADERS are the folders of libraries that need no linking.
function(adit_layer name)
  cmake_parse_arguments(layer "" "" "IN;EXCEPT;USES;PRIVATE;HEADERS" ${ARGN})
  list(TRANSFORM layer_IN REPLACE "^([a-z_/]+|[.])$" "\\1/*.cpp")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${layer_IN})
  foreach(start ${layer_EXCEPT})
    list(FILTER sources EXCLUDE REGEX "^${start}")
  endforeach()
  add_library(adit_${name} STATIC ${sources})
  target_include_directories(adit_${name} SYSTEM PRIVATE ${layer_HEADERS})
  target_include_directories(adit_${name} PUBLIC ${ADIT_INCLUDES})
  target_link_libraries(adit_${name} PUBLIC ${layer_USES} PRIVATE ${layer_PRIVATE})
  adit_warnings(adit_${name})
endfunction()

# adit_unit_test(NAME LIBRARIES...) defines one GoogleTest program, of the files NAME/*_test.cpp.
function(adit_unit_test name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*_test.cpp)
  add_executable(${name}_test ${sources})
  target_link_libraries(${name}_test PRIVATE ${ARGN} GTest::gtest_main)
  # Optimising the tests themselves would double the build time, and one unit parses GoogleTest once.
  target_compile_options(${name}_test PRIVATE -O0 -Wall -Wextra -Wno-missing-field-initializers)
  set_target_properties(${name}_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  add_test(NAME ${name} COMMAND ${name}_test)
  set_tests_properties(${name} PROPERTIES LABELS unit)
endfunction()
