include(CMakePackageConfigHelpers)

# Building the program alone is then enough for an installation.
add_dependencies(adit adit_library adit_descriptions)

set(adit_package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Adit)
set(adit_data_dir ${CMAKE_INSTALL_DATADIR}/adit)
set(adit_doc_dir ${CMAKE_INSTALL_DATAROOTDIR}/doc/adit)

install(TARGETS adit)
install(FILES ${PROJECT_BINARY_DIR}/adit.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/adit.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME adit)

# The library keeps its dependencies to itself, so its exported target is the whole package.
install(TARGETS adit_library EXPORT AditConfig)
install(DIRECTORY include/adit ${PROJECT_BINARY_DIR}/include/adit TYPE INCLUDE)
foreach(miner ${ADIT_MINERS})
  install(FILES src/adit/miners/${miner}/public.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/adit/miners/${miner})
endforeach()
install(EXPORT AditConfig NAMESPACE Adit:: DESTINATION ${adit_package_dir})
write_basic_package_version_file(AditConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/AditConfigVersion.cmake DESTINATION ${adit_package_dir})

install(DIRECTORY config examples slurm DESTINATION ${adit_data_dir} USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
install(FILES README.md CHANGELOG.md LICENSE DESTINATION ${adit_doc_dir})
install(DIRECTORY docs DESTINATION ${adit_doc_dir})

# Code of these is compiled into the binaries, and their licences ask that the notices go with it.
foreach(package libhdf5-dev libhwy-dev libfmt-dev libtbb-dev libxxhash-dev libtomlplusplus-dev rapidjson-dev)
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${adit_doc_dir}/third-party RENAME ${package})
  endif()
endforeach()
