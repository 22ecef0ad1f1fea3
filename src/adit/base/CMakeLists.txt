adit_layer(base SOURCES checksum.cpp error.cpp files.cpp text.cpp USES fmt::fmt)
target_include_directories(adit_base SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
