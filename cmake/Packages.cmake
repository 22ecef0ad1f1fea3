set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME adit)
set(CPACK_PACKAGE_CONTACT "The Adit authors")
set(CPACK_PACKAGE_DESCRIPTION "Adit finds frequent attributed subgraphs, homogeneous clique sets and communities,
recurrent evolutions and hierarchical co-evolution, on threads and on MPI ranks.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# The libraries are read from the binaries. mpirun is not among them.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, python3, python3-matplotlib")

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME adit-${PROJECT_VERSION})
# The project's own files are named, as a working folder also holds builds, graphs and results.
set(sources .ci .clang-format .clang-tidy .eslintrc.json .gitignore CMakeLists.txt CMakePresets.json LICENSE README.md
            CHANGELOG.md apps bench cmake config docs environment.yml examples fuzz include pyproject.toml python
            recipe scripts setup.cfg slurm src tests)
list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/)
file(CONFIGURE OUTPUT CopySources.cmake @ONLY CONTENT [[
if(NOT CPACK_INSTALL_CMAKE_PROJECTS)
  set(sources "@sources@")
  file(COPY ${sources} DESTINATION "${CMAKE_INSTALL_PREFIX}" PATTERN __pycache__ EXCLUDE)
endif()
]])
set(CPACK_INSTALL_SCRIPTS ${PROJECT_BINARY_DIR}/CopySources.cmake)
set(CPACK_SOURCE_INSTALLED_DIRECTORIES "")
include(CPack)
