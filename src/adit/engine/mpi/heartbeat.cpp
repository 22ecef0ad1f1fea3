#include "adit/engine/mpi/heartbeat.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/stopwatch.hpp"
#include "adit/base/text.hpp"
#include "adit/engine/mpi/mpi_calls.hpp"

namespace adit::mpi {
namespace {

/// Above the channels. A beat is empty, but for the last.
constexpr int kBeatTag = 100;

}  // namespace

Heartbeat::Heartbeat(int rank, int ranks) : next_((rank + 1) % ranks), previous_((rank + ranks - 1) % ranks) {}

void Heartbeat::run(const std::stop_token& stop) {
  // Ticks are counted, not the clock read, so that a job which is suspended as a whole can go on.
  constexpr double kTick = 0.5;
  constexpr double kLeastSeconds = 2;
  for (double silence = 0; sleep_unless(stop, kTick);) {
    const double allowed = std::max<double>(allowed_seconds_, kLeastSeconds);
    const std::unique_lock turn(one_caller, std::chrono::milliseconds(100));
    silence = turn && is_beating_ && exchange_beats() ? 0 : silence + kTick;
    if (silence > allowed) {
      abort_run(fmt::format(
          "nothing has come from rank {} for {}; check its node and the network, or raise `max-silence`"_msg, previous_,
          duration(allowed)));
    }
  }
}

bool Heartbeat::exchange_beats() {
  int is_sent = 0;
  MPI_Test(&sent_, &is_sent, MPI_STATUS_IGNORE);
  if (is_sent != 0) MPI_Isend(nullptr, 0, MPI_BYTE, next_, kBeatTag, MPI_COMM_WORLD, &sent_);
  // A probe that fails goes on to read the network, which a new connection needs several times.
  bool has_come = false;
  for (int misses = 0; misses < 16;) receive() ? void(has_come = true) : void(++misses);
  return has_come;
}

bool Heartbeat::receive() {
  int found = 0;
  MPI_Iprobe(previous_, kBeatTag, MPI_COMM_WORLD, &found, MPI_STATUS_IGNORE);
  if (found == 0) return false;
  char is_last = 0;
  MPI_Recv(&is_last, 1, MPI_BYTE, previous_, kBeatTag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  has_last_beat_ |= is_last != 0;
  return true;
}

void Heartbeat::finish() {
  call([this] { is_beating_ = false; });
  const char is_last = 1;
  MPI_Request last = MPI_REQUEST_NULL;
  call(MPI_Isend, &is_last, 1, MPI_BYTE, next_, kBeatTag, MPI_COMM_WORLD, &last);
  sleep_until([&] {
    call([this] {
      while (receive()) continue;
    });
    return has_last_beat_ && is_complete(sent_) && is_complete(last);
  });
}

}  // namespace adit::mpi
