#pragma once

#include <string>
#include <vector>

#include "adit/graph/builder.hpp"

namespace adit {

/// What the readers of one input add to.
struct Reading {
  GraphBuilder builder;
  /// As in LoadedGraph.
  std::string form;
  std::vector<std::string> notes;
  /// The direction that the form implies.
  bool directed = true;
};

}  // namespace adit
