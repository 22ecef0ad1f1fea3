set(ADIT_PYTHON_DIR lib/python3/dist-packages CACHE STRING "Where the package goes, under the prefix")
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED CONFIG)
adit_require(pybind11 "${pybind11_VERSION}" 2.10)

# The package is put together here, so that it can be imported from the build.
set(package ${CMAKE_CURRENT_BINARY_DIR}/adit)
file(GLOB bindings CONFIGURE_DEPENDS src/*.cpp)
pybind11_add_module(_core NO_EXTRAS ${bindings})
target_link_libraries(_core PRIVATE adit_front_end)
target_link_options(_core PRIVATE LINKER:--as-needed LINKER:--exclude-libs,ALL)
# One unit parses pybind11 once.
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(_core PRIVATE $<$<CONFIG:Release>:-O2>)
adit_warnings(_core)
if(ADIT_SANITIZE)
  # An ordinary interpreter cannot load it, so it is there for the linter alone.
  set_target_properties(_core PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

file(GLOB modules CONFIGURE_DEPENDS adit/*.py adit/*.pyi adit/py.typed)
add_custom_command(OUTPUT ${package}/__init__.pyi
  COMMAND ${CMAKE_COMMAND} -E copy ${modules} ${package}
  COMMAND Python::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/write_stub.py ${package}
  DEPENDS _core ${modules} write_stub.py VERBATIM)
add_custom_target(adit_python ALL DEPENDS ${package}/__init__.pyi)

install(TARGETS _core DESTINATION ${ADIT_PYTHON_DIR}/adit)
install(FILES ${modules} ${package}/__init__.pyi DESTINATION ${ADIT_PYTHON_DIR}/adit)
