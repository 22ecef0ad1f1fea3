#pragma once

#include "adit/miners/parts/measure.hpp"
#include "adit/miners/subgraphs/pattern.hpp"

namespace adit::subgraphs {

// The miner's counting, for patterns that are given rather than found.

/// A pattern as the search would build it, but with the graph's own numbers for items and labels: its first item, then
/// four words for each extension. Patterns that begin alike therefore sort together.
using Recipe = std::span<const std::uint32_t>;

/// `given` must be connected. Its edges may come in any order. `order` gets its vertex for each of the recipe's.
std::vector<std::uint32_t> recipe_of(const Pattern& given, std::vector<Node>& order);
void mark_items(Recipe recipe, std::vector<bool>& items);

/// In a single graph. By the pattern's own vertices, ascending.
std::vector<Ids> images_of(const Prepared& prepared, const Graph& graph, std::size_t memory);

/// They are fastest on recipes in their order.
std::unique_ptr<Counters> recounters(const Graph& graph, std::size_t memory);

}  // namespace adit::subgraphs
