// The null models of a static graph or a collection in which the edges stay, and whole itemsets change places.
#pragma once

#include "adit/chance/null_model.hpp"

namespace adit {

/// With `values`, which are by vertex and numbered from 0, every two of those keep their links of each sort.
std::unique_ptr<NullModel> item_shuffle_of(const Graph& graph, Ids values = {});

}  // namespace adit
