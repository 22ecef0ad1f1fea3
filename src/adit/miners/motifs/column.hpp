#pragma once

#include "adit/graph/graph.hpp"
#include "adit/graph/ids.hpp"

namespace adit::motifs {

/// The values that vertices keep.
struct Column {
  /// Throws BadOption if there is no such column, or a vertex has two values. An empty title is none.
  Column(const Graph& source, const std::string& title);

  /// With no other item.
  Graph graph;
  std::vector<std::string> names;
  /// By item.
  Ids numbers;
};

}  // namespace adit::motifs
