#pragma once

#include "adit/counted.hpp"
#include "adit/miners/subgraphs/public.hpp"

namespace adit {

struct Motif : Counted {
  static constexpr std::string_view kMiner = "motifs";

  /// As for a subgraph, and in the order of the names in its text. Empty in a line for one vertex.
  std::vector<std::vector<std::string>> vertices{};
  std::vector<Subgraph::Edge> edges{};
  /// Empty unless it was asked for.
  std::string smarts{};
};

}  // namespace adit
