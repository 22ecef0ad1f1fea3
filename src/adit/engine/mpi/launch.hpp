#pragma once

// What the environment says about the launcher, without starting MPI: that is slow, and works only once for each rank.

#include <string>

namespace adit {

/// Whether mpirun or srun started this process.
bool launched_by_mpi();
/// The rank that MPI would give this process, or zero.
int launched_rank();
/// Such as "PMI_SIZE=4", if some launcher says that it started several processes. Otherwise empty.
std::string sign_of_other_ranks();
/// Whether this is under the mpirun of Open MPI 5. When a note overtakes standard output in mid-line, that one moves
/// the start of the line to standard error.
bool launcher_mixes_streams();

}  // namespace adit
