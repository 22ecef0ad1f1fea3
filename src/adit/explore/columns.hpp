#pragma once

#include <string>
#include <vector>

#include "adit/base/name_filter.hpp"
#include "adit/graph/graph.hpp"

namespace adit::explore {

/// The titles of the columns of a static graph whose values are no categories.
struct OddColumns {
  std::vector<std::string> ids;
  std::vector<std::string> constants;
  std::vector<std::string> measurements;
};

OddColumns odd_columns(const Graph& graph, const NameFilter& filter);

}  // namespace adit::explore
