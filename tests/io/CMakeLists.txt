adit_unit_test(io
  SOURCES archive_test.cpp blocks_test.cpp chunks_test.cpp hierarchy_test.cpp markup_test.cpp snap_ego_test.cpp
          spmf_test.cpp store_test.cpp tables_test.cpp timed_tables_test.cpp tudataset_test.cpp
  USES adit_io adit_hdf5 LibArchive::LibArchive)
