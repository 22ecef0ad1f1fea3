#pragma once

#include <cstdint>

namespace adit {

struct Progress {
  /// Since the search began.
  double seconds = 0;
  std::uint64_t patterns = 0;
  std::uint64_t open_tasks = 0;
};

}  // namespace adit
