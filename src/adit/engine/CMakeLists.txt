# The contract alone, for miners: it brings in no MPI, TBB or Boost header.
adit_layer(contract SOURCES context.cpp USES adit_base)

# A plain state machine, so that tests and the simulator can drive it without threads or sockets.
adit_layer(protocol SOURCES protocol.cpp stealing.cpp trace.cpp wire.cpp USES adit_contract PRIVATE Boost::serialization)

adit_layer(engine
  SOURCES checkpoint.cpp checkpoint_format.cpp cluster.cpp engine.cpp merge.cpp mpi_transport.cpp pool.cpp rank.cpp
          results.cpp runs.cpp signals.cpp
  USES adit_protocol
  PRIVATE MPI::MPI_CXX TBB::tbb Threads::Threads)
