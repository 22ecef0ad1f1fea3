#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace adit {

struct CoEvolution {
  static constexpr std::string_view kMiner = "coevolution";
  std::vector<std::string> vertices;
  std::vector<std::string> times;
  /// Nodes of the hierarchy, each followed by + or -.
  std::vector<std::string> trends;
  std::uint64_t volume = 0;
  double purity = 0;
  /// Missing where no trend can be lifted.
  std::optional<double> gain;
};

}  // namespace adit
