#pragma once

#include <optional>
#include <vector>

#include "adit/miners/cliques/definition.hpp"
#include "adit/miners/common/labelled_graph.hpp"

namespace adit::cliques {

/// A closed set of labels: all those that its holders share.
struct LabelSet {
  /// Ascending.
  std::vector<Item> labels;
  /// Those of the holders that have enough labels to be in any result.
  std::vector<VertexId> holders;
  /// The part of their subgraph where large cliques can be. It only shrinks as labels are added.
  InducedGraph core;
};

/// What the threads share.
struct Shared : LabelledGraph {
  Shared(const Graph& graph, const Params& thresholds, const MinerSetup& setup);

  Params params;
  /// Closed, so it holds any label that all eligible vertices share.
  LabelSet root;
};

/// Walks through closed label sets as LCM does: a child adds a later label, and its closure may add no earlier one.
class LabelSets {
 public:
  explicit LabelSets(const Shared& graph) : graph_(graph) {}

  /// A label to add, and the places in the parent's core of the vertices that hold it.
  struct Addition {
    Item label;
    std::vector<std::uint32_t> members;
  };

  /// The labels in [begin, end) that enough of the core holds, and that leave enough later ones to reach α.
  std::vector<Addition> additions_to(const LabelSet& parent, Item begin, Item end);
  /// Nothing if the child has no core or too few holders, or belongs to another parent.
  std::optional<LabelSet> take(const LabelSet& parent, Addition addition, std::uint64_t least_holders);
  /// From its labels alone.
  LabelSet rebuild(const std::vector<Item>& labels);

  /// Whether no other vertex holds α of its labels, which would put its holders inside a larger group.
  bool is_maximal(const LabelSet& set);
  /// The subgraph on all of its holders.
  InducedGraph whole(const LabelSet& set);

 private:
  const Shared& graph_;
  SubgraphMaker maker_;
  std::vector<std::uint32_t> counts_;
  /// By place in a core: the labels that may be added.
  std::vector<SortedIds> usable_;
};

}  // namespace adit::cliques
