#pragma once

#include <chrono>
#include <condition_variable>

namespace adit {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// The seconds since the last lap.
  double lap() {
    const Clock::time_point last = start_;
    start_ = Clock::now();
    return std::chrono::duration<double>(start_ - last).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// False as soon as a stop is requested.
inline bool sleep_unless(const std::stop_token& stop, double seconds) {
  std::mutex own;
  std::unique_lock lock(own);
  return !std::condition_variable_any().wait_for(lock, stop, std::chrono::duration<double>(seconds),
                                                 [&] { return stop.stop_requested(); });
}

}  // namespace adit
