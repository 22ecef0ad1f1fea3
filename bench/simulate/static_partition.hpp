#pragma once

#include "adit/engine/schedule/trace.hpp"

namespace adit::simulate {

/// The longest share, if the top of the tree is opened for free until there are 64 subtrees a rank, and those are dealt
/// out in turn and never stolen.
double partitioned_seconds(const Trace& trace, int ranks);

}  // namespace adit::simulate
