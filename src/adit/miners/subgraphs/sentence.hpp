#pragma once

#include "adit/miners/subgraphs/public.hpp"

namespace adit::subgraphs {

/// Such as "A triangle of a, b and c".
std::string shape_in_words(const Subgraph& pattern, bool directed);

}  // namespace adit::subgraphs
