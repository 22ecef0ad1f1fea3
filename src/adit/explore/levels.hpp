#pragma once

#include "adit/explore/finding.hpp"
#include "adit/explore/workbench.hpp"

namespace adit::explore {

struct Ground;
class MixingLevel;

/// What adds its steps to the bench when it is made, and has findings once they have been run.
class Level {
 public:
  virtual ~Level() = default;
  /// On rank 0. `earlier` are those of the level before.
  virtual Findings findings(const Findings& earlier) = 0;
};

/// Level 2: patterns of items that their mixing does not explain.
std::unique_ptr<Level> arrangements(Workbench& bench, const Ground& ground, const MixingLevel& mixed);
/// Level 3: motifs of the bare graph, and of its labels. `mixed` may be null.
std::unique_ptr<Level> shapes(Workbench& bench, const Ground& ground, const MixingLevel* mixed);
/// Level 4, in a log.
std::unique_ptr<Level> sequences(Workbench& bench);
/// Level 4, in a dynamic graph.
std::unique_ptr<Level> changes(Workbench& bench, const NameFilter& filter);

// These run stages of their own, and give their findings to rank 0.
/// What tells the classes of a collection apart.
Findings class_differences(Workbench& bench);
/// Of one static graph. They claim nothing.
Findings bare_communities(Workbench& bench, const Ground& ground);

}  // namespace adit::explore
