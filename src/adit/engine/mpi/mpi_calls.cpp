#include "adit/engine/mpi/mpi_calls.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "adit/base/text.hpp"

namespace adit::mpi {
namespace {

void at_error(MPI_Comm* /*ranks*/, int* code, ...) {
  std::string text(MPI_MAX_ERROR_STRING, '\0');
  int size = 0;
  MPI_Error_string(*code, text.data(), &size);
  text.resize(std::min(static_cast<std::size_t>(size), text.find('\n')));
  abort_run("MPI failed: " + printable(text) + "; check the nodes, the network and the site's settings for MPI");
}

}  // namespace

void abort_run(const std::string& message) {
  report_abort(message + ". With `checkpoint`, the same command resumes"_msg);
  // With the network gone, this too may wait for ever.
  std::thread([] {
    std::this_thread::sleep_for(std::chrono::seconds(5));
    std::_Exit(1);
  }).detach();
  MPI_Abort(MPI_COMM_WORLD, 1);
  std::_Exit(1);
}

void abort_at_errors() {
  MPI_Errhandler handler = MPI_ERRHANDLER_NULL;
  MPI_Comm_create_errhandler(at_error, &handler);
  // Since MPI 4, errors that belong to no communicator go to this process's own.
  for (MPI_Comm ranks : {MPI_COMM_WORLD, MPI_COMM_SELF}) MPI_Comm_set_errhandler(ranks, handler);
  MPI_Errhandler_free(&handler);
}

void broadcast_bytes(char* data, std::size_t size, int from, MPI_Comm ranks) {
  // Waits look less and less often, so each piece is short.
  constexpr std::size_t kLargest = std::size_t{16} << 20;
  for (std::size_t at = 0; at < size; at += kLargest) {
    complete(MPI_Ibcast, data + at, static_cast<int>(std::min(kLargest, size - at)), MPI_BYTE, from, ranks);
  }
}

int minimum(int value, MPI_Comm ranks) {
  int least = 0;
  complete(MPI_Iallreduce, &value, &least, 1, MPI_INT, MPI_MIN, ranks);
  return least;
}

}  // namespace adit::mpi
