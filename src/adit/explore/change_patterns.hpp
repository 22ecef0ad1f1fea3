#pragma once

#include "adit/explore/change_search.hpp"
#include "adit/explore/finding.hpp"

namespace adit::explore {

struct NamedChange {
  /// As `adit recurrent` has them.
  std::vector<std::string> items;
  std::vector<std::string> attributes;
  bool is_state = false;
  Step length = 1;
  /// Of the whole history.
  Step steps = 0;
  /// Whether it is a value of a column of text.
  bool is_category = false;
};

/// As the co-evolution or the evolution that holds it. Nothing if a more frequent one makes that redundant.
std::optional<Finding> change_finding(const Workbench& bench, const NamedChange& change, const Together& found,
                                      bool stands_out);

}  // namespace adit::explore
