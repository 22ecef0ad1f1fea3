#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace adit {

struct CliqueSet {
  static constexpr std::string_view kMiner = "cliques";
  std::vector<std::string> labels;
  /// The vertices that hold all the labels, in a clique or not.
  std::uint64_t vertex_count = 0;
  std::vector<std::vector<std::string>> cliques;
};

}  // namespace adit
