#pragma once

#include <functional>
#include <vector>

#include "adit/engine/place.hpp"
#include "adit/kernels/maximal_cliques.hpp"

namespace adit::cliques {

/// The test for κ large maximal cliques, in a state that can be paused, dealt out and pooled.
struct Quota {
  std::uint32_t missing = 0;
  /// What is still to be searched.
  std::vector<CliqueStretch> left{{}};

  [[nodiscard]] bool is_met() const { return missing == 0; }
  [[nodiscard]] bool is_open() const { return missing > 0 && !left.empty(); }

  /// Until it is settled or `pauses`, which is asked every `interval` steps.
  void search(const OrderedGraph& graph, std::uint32_t min_size, CliqueSearch& kernel, std::uint64_t interval,
              const std::function<bool()>& pauses);
  /// Hands all that is left to `most` parts or fewer.
  std::vector<Quota> deal(std::size_t most);
  /// Takes them all back.
  void pool(const std::vector<Quota>& parts);

  void fields(auto& io) { io(missing, left); }
};

}  // namespace adit::cliques
