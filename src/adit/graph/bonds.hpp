#pragma once

#include "adit/graph/graph.hpp"

namespace adit {

/// For molecules whose items are elements and charges, and whose labels are single, double and so on. A bond becomes
/// aromatic if it is double in one Kekulé form and single in another. One that was drawn aromatic and is not gets its
/// order.
void find_aromatic_bonds(Graph& graph);

}  // namespace adit
