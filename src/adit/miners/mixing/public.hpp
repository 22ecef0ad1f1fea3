#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace adit {

/// Who links to whom, by one column.
struct Mixing {
  static constexpr std::string_view kMiner = "mixing";
  struct Pair {
    /// In a directed graph: that of the source, then that of the target.
    std::array<std::string, 2> values;
    std::uint64_t links = 0;
    /// The mean over all shuffles of the items.
    double expected = 0;
  };

  /// The item that has a value.
  [[nodiscard]] std::string item(const std::string& value) const { return column ? *column + '=' + value : value; }

  /// Missing for the items that are in no column.
  std::optional<std::string> column;
  std::vector<Pair> pairs;
};

}  // namespace adit
