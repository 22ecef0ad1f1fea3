#pragma once

#include <string>
#include <vector>

#include "adit/miners/coevolution/definition.hpp"
#include "adit/miners/common/splitter.hpp"

namespace adit::coevolution {

/// A node of the hierarchy with a sign: twice the node's number, plus one if it falls.
using TrendId = std::uint32_t;

constexpr std::uint32_t kRoot = UINT32_MAX;

/// Nodes are numbered in preorder, so a subtree is a range.
struct HierarchyNode {
  std::string name;
  std::uint32_t parent = kRoot;
  /// One past its last descendant.
  std::uint32_t end = 0;
  std::uint32_t leaves = 0;
  AttributeId attribute = 0;
};

/// Which trends each vertex holds at each step. It holds a node's trend if it holds some leaf's under it.
struct Movements {
  /// A column that is nearly all numbers is refused if `is_strict`, and else left out.
  Movements(const Graph& graph, const Params& params, const MinerSetup& setup, bool is_strict = true);

  /// Those of a pattern that is given. Throws Untrue.
  [[nodiscard]] std::vector<TrendId> read(const std::vector<std::string>& trends) const;

  [[nodiscard]] const Word* at(VertexId vertex, Step step) const {
    if (is_dense_) return cells_.data() + (std::size_t{vertex} * steps + step) * words;
    const std::span<const Step> own = moves[vertex];
    const auto found = std::ranges::lower_bound(own, step);
    return cells_.data() + (found == own.end() || *found != step ? 0 : (&*found - moves.values.data() + 1) * words);
  }
  /// Those of the member that moves least. At no other step do all of them hold a trend.
  [[nodiscard]] std::span<const Step> steps_of_stillest(std::span<const VertexId> group) const {
    return moves[std::ranges::min(group, {}, [&](VertexId vertex) { return moves[vertex].size(); })];
  }
  [[nodiscard]] bool is_leaf(std::uint32_t node) const { return nodes[node].end == node + 1; }
  [[nodiscard]] TrendId trend_count() const { return static_cast<TrendId>(2 * nodes.size()); }

  /// The trends that all of `group` hold at all of `times`.
  [[nodiscard]] Bits common_trends(std::span<const VertexId> group, std::span<const Step> times) const;
  /// By trend: how many (vertex, step, leaf under it) move its way.
  void count(std::span<const VertexId> group, std::span<const Step> times, std::vector<std::uint64_t>& counts) const;
  /// The trends of the leaves under `trends`.
  [[nodiscard]] Bits leaves_under(BitsView trends) const;

  TrendReader reader;
  std::vector<HierarchyNode> nodes;
  Step steps = 0;
  /// In a set of trends.
  std::size_t words = 0;
  Bits leaf_trends;
  /// By vertex, the steps at which it holds a trend; and by step, the vertices that do.
  Lists<Step> moves;
  Lists<VertexId> movers;

 private:
  void find_movers(VertexId vertices);
  void read_cells();
  [[nodiscard]] bool suits_matrix() const { return moves.size() * steps <= 8 * moves.values.size(); }

  /// If so, there is a set for each vertex and step. Otherwise an empty one, and then one for each move.
  bool is_dense_ = false;
  Array<Word> cells_;
};

}  // namespace adit::coevolution
