#pragma once

#include "adit/miners/subgraphs/domains.hpp"

namespace adit::subgraphs {

/// Removes the values whose region of the graph is too small: a pattern lies within one component, and each of its
/// blocks within one block. A search would need every path through that region to find this out.
void drop_small_regions(Domains& domains, const Query& query);

}  // namespace adit::subgraphs
