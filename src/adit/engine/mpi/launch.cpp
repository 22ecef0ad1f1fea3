#include "adit/engine/mpi/launch.hpp"

#include <mpi.h>

#include <algorithm>
#include <cstdlib>

#include "adit/base/machine.hpp"

namespace adit {
namespace {

int launch_number(const char* variable) { return static_cast<int>(number_in(variable)); }

}  // namespace

bool launched_by_mpi() {
  // SLURM_PROCID is no sign: plain batch scripts have it too.
  const auto names = {"PMIX_RANK", "PMI_RANK", "OMPI_COMM_WORLD_SIZE"};
  return std::ranges::any_of(names, [](const char* name) { return std::getenv(name) != nullptr; });
}

int launched_rank() {
  // Under another MPI's launcher, each process is a world of its own.
#ifdef OPEN_MPI
  return std::max(launch_number("OMPI_COMM_WORLD_RANK"), launch_number("PMIX_RANK"));
#else
  return launch_number("PMI_RANK");
#endif
}

std::string sign_of_other_ranks() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const int count = launch_number(name); count > 1) return std::string(name) + "=" + std::to_string(count);
  }
  return {};
}

bool launcher_mixes_streams() { return std::getenv("PRTE_LAUNCHED") != nullptr; }

}  // namespace adit
