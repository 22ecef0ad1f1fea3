#pragma once

#include <cstdint>
#include <vector>

#include "adit/miners/subgraphs/pattern.hpp"

namespace adit::subgraphs {

struct CodeTriple {
  std::uint32_t depth = 0;
  Node target = 0;
  /// 0 for a first visit; otherwise the target's number, from 1, in order of first visit.
  std::uint32_t reference = 0;
};

/// The smallest depth-first code of a rooted pattern without edge labels. `name_order` orders items by name.
std::vector<CodeTriple> canonical_code(const Pattern& pattern, const std::vector<std::uint32_t>& name_order);

}  // namespace adit::subgraphs
