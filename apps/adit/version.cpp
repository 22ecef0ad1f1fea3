#include <fmt/core.h>

#include "adit/base/parallel.hpp"
#include "adit/engine/cluster/transport.hpp"
#include "adit/io/store/store.hpp"
#include "adit/kernels/vector_kernels.hpp"
#include "help.hpp"

namespace adit::cli {

std::string_view version() { return ADIT_VERSION; }

std::string version_report() {
  return fmt::format("adit {}\nvector path: {}\nMPI: {}\noneTBB: {}\nHDF5: {}\n", version(), vector_path(),
                     mpi_version(), tbb_version(), hdf5_version());
}

}  // namespace adit::cli
