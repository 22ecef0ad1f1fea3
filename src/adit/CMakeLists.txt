set(ADIT_MINERS subgraphs cliques recurrent coevolution communities)

adit_layer(base IN base USES fmt::fmt PRIVATE TBB::tbb ZLIB::ZLIB ${UTF8PROC_LIBRARY} ${ZSTD_LIBRARY}
           HEADERS ${XXHASH_INCLUDE_DIR} ${UTF8PROC_INCLUDE_DIR} ${ZSTD_INCLUDE_DIR})
# Highway's headers alone: see runnable_paths. It includes the file of kernels again by name.
adit_layer(kernels IN kernels HEADERS $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
set_source_files_properties(kernels/vector_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
adit_layer(options IN options USES adit_base HEADERS ${TOMLPLUSPLUS_INCLUDE_DIR})
adit_layer(graph IN graph USES adit_base)
adit_layer(io IN io USES adit_graph PRIVATE adit_hdf5 EXPAT::EXPAT Iconv::Iconv LibArchive::LibArchive ZLIB::ZLIB
           ${ZSTD_LIBRARY}
           HEADERS ${RAPIDJSON_HEADERS} ${ZSTD_INCLUDE_DIR})
adit_layer(generate IN generate USES adit_graph)

# The contract alone, for miners: it brings in no MPI, TBB or Boost header.
adit_layer(contract IN engine/context.cpp USES adit_base)
adit_layer(engine IN engine EXCEPT engine/context.cpp engine/mpi/ USES adit_contract
           PRIVATE Boost::serialization TBB::tbb Threads::Threads)
if(ADIT_PROGRAM)
  adit_layer(mpi IN engine/mpi USES adit_engine PRIVATE MPI::MPI_CXX Threads::Threads)
endif()

adit_layer(miners_common IN miners/common USES adit_contract adit_graph adit_kernels adit_options)
foreach(miner ${ADIT_MINERS})
  adit_layer(${miner} IN miners/${miner} USES adit_miners_common)
endforeach()
target_link_libraries(adit_subgraphs PRIVATE Boost::headers)
list(TRANSFORM ADIT_MINERS PREPEND adit_ OUTPUT_VARIABLE miners)
if(NOT CMAKE_UNITY_BUILD_BATCH_SIZE EQUAL 0)
  # GCC inlines less in a large unit, which slows some searches by a quarter.
  set_target_properties(adit_kernels adit_miners_common ${miners} PROPERTIES UNITY_BUILD OFF)
endif()

adit_layer(results IN inspect/results USES adit_io HEADERS ${RAPIDJSON_HEADERS})
adit_layer(naive IN inspect/naive USES adit_results)
adit_layer(verify IN inspect/verify USES adit_naive)
adit_layer(occurrences IN inspect/occurrences USES adit_naive)
add_subdirectory(inspect/report)

adit_layer(rank IN rank USES adit_engine adit_generate adit_naive adit_subgraphs)

adit_layer(run IN run USES adit_engine ${miners} adit_occurrences adit_rank adit_report adit_verify)
target_compile_definitions(adit_run PUBLIC ADIT_VERSION="${PROJECT_VERSION}")
adit_layer(explore IN explore USES adit_run)
add_subdirectory(api)
