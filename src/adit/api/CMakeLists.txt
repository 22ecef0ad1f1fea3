# What the library and the Python module have in common.
adit_layer(front_end IN library.cpp tables.cpp USES adit_commands)
if(NOT ADIT_PROGRAM)
  return()
endif()

add_library(adit_library SHARED adit.cpp)
add_library(Adit::adit ALIAS adit_library)
target_include_directories(adit_library PUBLIC "$<BUILD_INTERFACE:${ADIT_INCLUDES}>"
                                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(adit_library PUBLIC cxx_std_20)
target_link_libraries(adit_library PRIVATE adit_front_end)
target_link_options(adit_library PRIVATE LINKER:--as-needed LINKER:--exclude-libs,ALL)
set_target_properties(adit_library PROPERTIES OUTPUT_NAME adit EXPORT_NAME adit VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
adit_warnings(adit_library)
