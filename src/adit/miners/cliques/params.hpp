#pragma once

#include <cstdint>

namespace adit::cliques {

struct Params {
  std::uint32_t min_labels = 1;
  std::uint32_t min_cliques = 2;
  std::uint32_t min_clique_size = 3;
  bool all_cliques = false;
  /// How often the test for κ cliques may look up from its work before it is shared. It never changes the result.
  std::uint64_t quota_patience = 4096;
};

}  // namespace adit::cliques
