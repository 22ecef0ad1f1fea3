#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace adit {

/// What a whole run will come to, from a sample of its search tree.
struct Forecast {
  struct Range {
    double low = 0;
    double best = 0;
    /// Missing where the sample gives no upper limit.
    std::optional<double> high;
  };

  Range patterns;
  Range cpu_seconds;
  Range output_bytes;
};

struct Progress {
  /// Since the search began.
  double seconds = 0;
  std::uint64_t patterns = 0;
  std::uint64_t open_tasks = 0;
  /// In a long run, once it is steady.
  std::optional<Forecast> forecast{};
  /// While one step takes long: what it is, and the option that would avoid it.
  std::string hold_up{};
};

}  // namespace adit
