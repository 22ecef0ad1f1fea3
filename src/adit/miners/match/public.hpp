#pragma once

#include <string_view>
#include <vector>

#include "adit/counted.hpp"

namespace adit {

struct Match : Counted {
  static constexpr std::string_view kMiner = "match";

  std::optional<std::uint64_t> support{};
  /// In a list: the name of each vertex of the pattern, and the id of its image.
  std::vector<std::pair<std::string, std::string>> vertices{};
  /// In a list of sequences: the time of each edge.
  std::vector<std::string> times{};
};

}  // namespace adit
