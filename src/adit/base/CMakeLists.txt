adit_layer(base
  SOURCES checksum.cpp decimal.cpp error.cpp files.cpp machine.cpp name_filter.cpp parallel.cpp text.cpp
  USES fmt::fmt
  PRIVATE TBB::tbb)
target_include_directories(adit_base SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
