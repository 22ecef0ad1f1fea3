include(${PROJECT_SOURCE_DIR}/cmake/MinerList.cmake)

adit_layer(base IN base USES fmt::fmt PRIVATE TBB::tbb ZLIB::ZLIB ${UTF8PROC_LIBRARY} ${ZSTD_LIBRARY}
           HEADERS ${XXHASH_INCLUDE_DIR} ${UTF8PROC_INCLUDE_DIR} ${ZSTD_INCLUDE_DIR} ${RAPIDJSON_HEADERS} ${DATE_INCLUDE_DIR})
# Highway's headers alone: see runnable_paths. It includes the file of kernels again by name.
adit_layer(kernels IN kernels USES adit_base HEADERS $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
set_source_files_properties(kernels/vector_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
adit_layer(options IN options USES adit_base HEADERS ${TOMLPLUSPLUS_INCLUDE_DIR})
adit_layer(graph IN graph EXCEPT graph/indexes/ USES adit_base)
adit_layer(indexes IN graph/indexes USES adit_graph adit_kernels)
adit_layer(io IN io USES adit_graph PRIVATE adit_hdf5 EXPAT::EXPAT Iconv::Iconv LibArchive::LibArchive ZLIB::ZLIB
           ${ZSTD_LIBRARY} adit_icu
           HEADERS ${RAPIDJSON_HEADERS} ${ZSTD_INCLUDE_DIR})
adit_layer(generate IN generate USES adit_graph)

# The contract alone, for miners: it brings in no MPI, TBB or Boost header.
adit_layer(contract IN engine/context.cpp USES adit_base)
adit_layer(engine IN engine EXCEPT engine/context.cpp engine/mpi/ USES adit_contract
           PRIVATE Boost::serialization TBB::tbb Threads::Threads)
if(ADIT_PROGRAM)
  adit_layer(mpi IN engine/mpi USES adit_engine PRIVATE MPI::MPI_CXX Threads::Threads)
endif()

adit_layer(patterns IN patterns USES adit_indexes adit_io HEADERS ${RAPIDJSON_HEADERS})
adit_layer(chance IN chance USES adit_indexes adit_options)
adit_layer(match IN match USES adit_chance adit_contract Boost::headers)
adit_layer(miner_parts IN miners/parts miners/common miners/naive USES adit_match adit_patterns)

list(TRANSFORM ADIT_MINERS PREPEND miners/ OUTPUT_VARIABLE folders)
adit_layer(miners IN ${folders} USES adit_miner_parts PRIVATE Boost::headers)
if(NOT CMAKE_UNITY_BUILD_BATCH_SIZE EQUAL 0)
  # GCC inlines less in a large unit, which slows some searches by a quarter.
  set_target_properties(adit_kernels adit_indexes PROPERTIES UNITY_BUILD OFF)
  get_target_property(searches adit_miners SOURCES)
  list(FILTER searches EXCLUDE REGEX "/(drawing|measure|naive_.*|options|sentence|shape|verify.*)[.]cpp")
  list(FILTER searches EXCLUDE REGEX "miners/(match|motifs)/(codec|outlines|search)")
  set_source_files_properties(${searches} miners/common/splitter.cpp match/matcher.cpp match/symmetry.cpp
                              PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

add_subdirectory(report)
adit_layer(run IN run USES adit_engine adit_miners adit_report)
adit_layer(explore IN explore USES adit_run)
adit_layer(commands IN commands USES adit_explore)
target_compile_definitions(adit_commands PUBLIC ADIT_VERSION="${PROJECT_VERSION}")
add_subdirectory(api)
