#pragma once

// The rules for every call to MPI: one thread at a time, no wait inside it, and any error ends the run.

#include <mpi.h>

#include <chrono>
#include <mutex>
#include <string>
#include <thread>

#include "adit/engine/cluster/protocol.hpp"

namespace adit::mpi {

/// Prints the error, and ends all ranks with exit 1.
[[noreturn]] void abort_run(const std::string& message);
inline void (*report_abort)(std::string_view) = nullptr;
/// In place of MPI's own handler, whose message has no remedy. Communicators that are made later inherit it.
void abort_at_errors();

inline std::timed_mutex one_caller;

template <class Function, class... Argument>
void call(Function function, Argument... arguments) {
  const std::lock_guard lock(one_caller);
  function(arguments...);
}

/// MPI's own waits spin, which would take cores from the ranks that have work.
template <class Done>
void sleep_until(Done done) {
  using Seconds = std::chrono::duration<double>;
  const auto start = std::chrono::steady_clock::now();
  while (!done()) {
    const double waited = Seconds(std::chrono::steady_clock::now() - start).count();
    if (waited > kSpinSeconds) std::this_thread::sleep_for(Seconds(poll_interval(waited, false)));
  }
}

inline bool is_complete(MPI_Request& request) {
  int complete = 0;
  call(MPI_Test, &request, &complete, MPI_STATUS_IGNORE);
  return complete != 0;
}

/// Starts a non-blocking call, without its last argument, and sleeps until it is complete.
template <class Function, class... Argument>
void complete(Function function, Argument... arguments) {
  MPI_Request request = MPI_REQUEST_NULL;
  call(function, arguments..., &request);
  sleep_until([&] { return is_complete(request); });
}

/// Of any size. All must know it.
void broadcast_bytes(char* data, std::size_t size, int from, MPI_Comm ranks);
int minimum(int value, MPI_Comm ranks);

}  // namespace adit::mpi
