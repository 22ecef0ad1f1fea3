#pragma once

#include <functional>
#include <span>

#include "adit/graph/indexes/item_index.hpp"
#include "adit/miners/subgraphs/pattern.hpp"

namespace adit::subgraphs {

/// Which of a block of 64 frequent items are near enough holders of one. All go by their places among the frequent.
struct PairCount {
  /// In place of an edge's kind.
  static constexpr EdgeKind kOnOneVertex = UINT32_MAX;

  Item place = 0;
  std::uint32_t block = 0;
  std::uint64_t kind = 0;
  Word others = 0;
};

struct PairSearch {
  const Graph& graph;
  const ItemIndex& items;
  /// Empty for a single graph.
  std::span<const std::uint32_t> graph_of;
  std::span<const LabelId> labels;
  std::span<const Item> frequent;
  /// By item; kAbsent for a rare one.
  std::span<const Item> places;
  std::uint32_t min_support;
};

/// By rising kind. It takes one pass over the edges, however many labels they have.
std::vector<PairCount> count_pairs(const PairSearch& search, std::uint32_t block, const std::function<void()>& heed);

}  // namespace adit::subgraphs
