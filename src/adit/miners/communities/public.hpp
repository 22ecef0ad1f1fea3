#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace adit {

struct CommunitySet {
  static constexpr std::string_view kMiner = "communities";
  std::vector<std::string> labels;
  /// The distinct vertices of the communities.
  std::uint64_t vertex_count = 0;
  std::vector<std::vector<std::string>> communities;
};

}  // namespace adit
