#pragma once

#include <mpi.h>

#include <atomic>
#include <thread>

namespace adit::mpi {

/// Ends the run when a rank falls silent, since MPI waits for ever on a link that is cut or a node that is frozen. A
/// thread sends beats round the ring of ranks, so a rank that is only busy is still heard.
class Heartbeat {
 public:
  Heartbeat(int rank, int ranks);

  void allow_silence(double seconds) { allowed_seconds_ = seconds; }
  /// Every rank must call it, and it leaves no beat in flight. From then on, all the time counts as silence.
  void finish();

 private:
  void run(const std::stop_token& stop);
  /// Returns whether a beat has come.
  bool exchange_beats();
  /// Takes one beat, if there is one.
  bool receive();

  int next_;
  int previous_;
  // Under `one_caller`.
  MPI_Request sent_ = MPI_REQUEST_NULL;
  bool is_beating_ = true;
  bool has_last_beat_ = false;

  std::atomic<double> allowed_seconds_ = 300;
  std::jthread thread_{[this](const std::stop_token& stop) { run(stop); }};
};

}  // namespace adit::mpi
