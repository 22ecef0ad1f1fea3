#pragma once

#include "adit/base/diagnostic.hpp"
#include "adit/graph/graph.hpp"

namespace adit {

struct LoadedGraph {
  Graph graph;
  /// What was recognised, such as "table folder" or "HDF5".
  std::string form;
  /// What the reader assumed, dropped or merged: one printable line each.
  Notes notes;
  /// As Reading::first_edge gives it.
  std::string first_edge;
};

}  // namespace adit
