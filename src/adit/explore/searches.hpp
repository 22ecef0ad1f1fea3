#pragma once

// The questions that are put to each kind of graph.

#include <vector>

#include "adit/explore/workbench.hpp"

namespace adit::explore {

/// What is more frequent than in shuffles, in one static graph or a collection.
std::vector<Answers> surprising_patterns(Workbench& bench, Deadline deadline);
/// What tells the classes of a collection apart. `filter` is what has left items out.
std::vector<Answers> class_differences(Workbench& bench, const NameFilter& filter, Deadline deadline);
/// Of one static graph, whatever its items.
std::vector<Answers> bare_communities(Workbench& bench, Deadline deadline);
/// In a dynamic graph.
std::vector<Answers> joint_changes(Workbench& bench, const NameFilter& filter, Deadline deadline);

}  // namespace adit::explore
