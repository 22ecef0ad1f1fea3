#pragma once

#include <mutex>
#include <span>
#include <vector>

#include "adit/graph/graph.hpp"
#include "adit/graph/indexes/item_index.hpp"
#include "adit/miners/subgraphs/definition.hpp"
#include "adit/miners/subgraphs/pair_counts.hpp"
#include "adit/miners/subgraphs/pattern.hpp"

namespace adit::subgraphs {

/// What may lie at the far end of an edge.
struct Neighbour {
  Item item = 0;
  EdgeKind kind = 0;

  auto operator<=>(const Neighbour&) const = default;
};

/// The frequent items, pairs of items and edges: all that frequent patterns can be made of.
struct Alphabet {
  Alphabet(const Graph& source, const MinerSetup& setup, const Params& params);
  /// Lists the pairs and edges that have this support. Numbers stay, so a pattern looks the same at any floor.
  void set_floor(std::uint32_t min_support, const Spread& spread);

  /// Of a frequent item, ascending. Its companions are the others that are frequent together with it on a vertex.
  [[nodiscard]] const std::vector<Neighbour>& neighbours(Item item) const { return partners(item).neighbours; }
  [[nodiscard]] const std::vector<Item>& companions(Item item) const { return partners(item).companions; }

  /// The frequent edges from `from` to `to`.
  [[nodiscard]] std::span<const Neighbour> between(Item from, Item to) const;
  /// The graph's id for the label of `kind`.
  [[nodiscard]] LabelId label_of(EdgeKind kind) const { return labels[kind / 2]; }

  /// What support counts: the vertex's graph in a collection, and else the vertex itself.
  [[nodiscard]] std::uint32_t unit_of(VertexId vertex) const { return graph_of.empty() ? vertex : graph_of[vertex]; }

  const Graph& graph;
  ItemIndex items;
  /// Empty for a single graph.
  std::vector<std::uint32_t> graph_of;
  /// In order of name, so that the input's form does not matter.
  std::vector<LabelId> labels;
  /// The items that reach the floor, ascending.
  std::vector<Item> frequent;

 private:
  struct Partners {
    std::once_flag once;
    std::vector<Neighbour> neighbours;
    std::vector<Item> companions;
  };

  [[nodiscard]] const Partners& partners(Item item) const;

  /// By item: its place among the frequent ones.
  std::vector<Item> places_;
  // By place. Partners are listed when they are first wanted, as one rank may need few.
  Lists<PairCount> pairs_;
  mutable std::vector<Partners> partners_;
};

}  // namespace adit::subgraphs
