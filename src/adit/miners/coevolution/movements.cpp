#include "adit/miners/coevolution/movements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "adit/base/dealt.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/graph/indexes/names.hpp"

namespace adit::coevolution {
namespace {

using Attributes = std::map<std::string_view, AttributeId>;

Attributes numeric_attributes(const Graph& graph, const MinerSetup& setup, TrendReader& reader, bool is_strict) {
  Attributes attributes;
  std::vector<std::string_view> texts;
  for (AttributeId attribute = 0; attribute < graph.snapshots.attributes.size(); ++attribute) {
    const std::string_view name = graph.snapshots.attributes[attribute];
    if (!setup.filter.keeps(name, name)) continue;
    reader.is_numeric(attribute, is_strict ? "`exclude` the column"_msg : "") ? void(attributes[name] = attribute)
                                                                              : texts.push_back(name);
  }
  if (attributes.empty()) {
    throw InputError("adit coevolution needs a numeric attribute, and none is in use",
                     "check `only` and `exclude`, or use adit recurrent, which takes text attributes and items"_msg);
  }
  if (!texts.empty()) setup.note(fmt::format("ignored attributes that are not numeric: {}", first_few(texts)));
  return attributes;
}

/// Only the nodes that have an attribute in use under them.
std::vector<HierarchyNode> build_tree(const Hierarchy& given, const Attributes& attributes, const MinerSetup& setup) {
  std::map<std::string_view, std::string_view> parent_of;
  std::set<std::string_view> inner;
  for (std::size_t node = 0; node < given.names.size(); ++node) {
    const std::uint32_t parent = given.parents[node];
    if (parent == node) continue;
    const std::string_view above = given.names[parent];
    if (above == "All" && given.parents[parent] == parent) continue;
    if (attributes.contains(above)) {
      throw InputError(fmt::format("the hierarchy puts {} under {}, which is an attribute", excerpt(given.names[node]),
                                   excerpt(above)),
                       "attributes are the leaves: rename that group, or `exclude` the attribute"_msg);
    }
    parent_of[given.names[node]] = above;
    inner.insert(above);
  }
  std::vector<std::string_view> unused;
  for (std::size_t node = 0; node < given.names.size(); ++node) {
    const std::string_view name = given.names[node];
    if (!inner.contains(name) && !attributes.contains(name) && name != "All") unused.push_back(name);
  }
  if (!unused.empty())
    setup.note(fmt::format("dropped leaves of the hierarchy that are not attributes in use: {}", first_few(unused)));

  // Sorted by their paths from the root, the leaves come in preorder.
  std::vector<std::vector<std::string_view>> paths;
  for (const auto& [name, attribute] : attributes) {
    std::vector<std::string_view>& path = paths.emplace_back(1, name);
    while (parent_of.contains(path.back())) path.push_back(parent_of[path.back()]);
    std::ranges::reverse(path);
  }
  std::ranges::sort(paths);
  std::vector<HierarchyNode> nodes;
  std::vector<std::uint32_t> open;
  for (const std::vector<std::string_view>& path : paths) {
    std::size_t shared = 0;
    while (shared < open.size() && nodes[open[shared]].name == path[shared]) ++shared;
    for (open.resize(shared); open.size() < path.size(); open.push_back(static_cast<std::uint32_t>(nodes.size() - 1))) {
      nodes.push_back({std::string(path[open.size()]), open.empty() ? kRoot : open.back()});
    }
    nodes.back().attribute = attributes.at(path.back());
    for (const std::uint32_t node : open) {
      nodes[node].end = static_cast<std::uint32_t>(nodes.size());
      ++nodes[node].leaves;
    }
  }
  return nodes;
}

}  // namespace

Movements::Movements(const Graph& graph, const Params& params, const MinerSetup& setup, bool is_strict)
    : reader(graph, params.tolerance), steps(static_cast<Step>(graph.snapshots.times.size() - 1)) {
  nodes = build_tree(graph.hierarchy, numeric_attributes(graph, setup, reader, is_strict), setup);
  words = words_for(trend_count());
  leaf_trends.assign(words, 0);
  for (std::uint32_t leaf = 0; leaf < nodes.size(); ++leaf) {
    if (is_leaf(leaf)) set_bits(leaf_trends.data(), 2 * leaf, 2 * leaf + 2);
  }
  const auto make = [&] { find_movers(graph.vertex_count()), read_cells(); };
  once_a_node(setup, make, cells_, moves.offsets, moves.values, movers.offsets, movers.values);
  is_dense_ = suits_matrix();
}

std::vector<TrendId> Movements::read(const std::vector<std::string>& trends) const {
  std::vector<TrendId> found;
  for (const std::string& trend : trends) {
    const auto node = std::ranges::find(nodes, trend.substr(0, trend.size() - 1), &HierarchyNode::name);
    if (node == nodes.end() || !(trend.ends_with('+') || trend.ends_with('-')))
      throw Untrue(excerpt(trend) + " is no trend of the hierarchy in use");
    found.push_back(2 * static_cast<TrendId>(node - nodes.begin()) + (trend.ends_with('-') ? 1 : 0));
  }
  return found;
}

void Movements::find_movers(VertexId vertices) {
  std::vector<std::vector<VertexId>> by_step(steps);
  parallel_for(steps, [&](Step step) {
    std::vector<VertexId>& all = by_step[step];
    for (std::uint32_t leaf = 0; leaf < nodes.size(); ++leaf) {
      if (!is_leaf(leaf)) continue;
      const auto old = static_cast<std::ptrdiff_t>(all.size());
      for (const TrendReader::Change& change : reader.changes(nodes[leaf].attribute, step, false))
        all.push_back(change.vertex);
      std::inplace_merge(all.begin(), all.begin() + old, all.end());
      all.erase(std::unique(all.begin(), all.end()), all.end());
    }
    all.shrink_to_fit();
  });
  const auto for_each_move = [&](auto visit) {
    for (Step step = 0; step < steps; ++step) {
      for (const VertexId vertex : by_step[step]) visit(vertex, step);
    }
  };
  moves = dealt<Step>(vertices, for_each_move).freeze();
  movers = dealt<VertexId>(steps, [&](auto add) {
             for_each_move([&](VertexId vertex, Step step) { add(step, vertex); });
           }).freeze();
}

void Movements::read_cells() {
  is_dense_ = suits_matrix();
  const auto sets = std::make_shared<Bits>((is_dense_ ? moves.size() * steps : moves.values.size() + 1) * words, 0);
  cells_ = {*sets, sets};
  parallel_for(steps, [&](Step step) {
    for (std::uint32_t leaf = 0; leaf < nodes.size(); ++leaf) {
      if (!is_leaf(leaf)) continue;
      for (const TrendReader::Change& change : reader.changes(nodes[leaf].attribute, step, false)) {
        Word* const cell = sets->data() + (at(change.vertex, step) - cells_.data());
        const std::uint32_t sign = change.trend == Trend::falling ? 1 : 0;
        for (std::uint32_t node = leaf; node != kRoot; node = nodes[node].parent) set_bit(cell, 2 * node + sign);
      }
    }
  });
}

Bits Movements::common_trends(std::span<const VertexId> group, std::span<const Step> times) const {
  Bits common = all_bits(trend_count());
  for (const VertexId vertex : group) {
    for (const Step step : times) and_into(common, at(vertex, step));
  }
  return common;
}

void Movements::count(std::span<const VertexId> group, std::span<const Step> times,
                      std::vector<std::uint64_t>& counts) const {
  counts.assign(trend_count(), 0);
  for (const VertexId vertex : group) {
    for (const Step step : times) {
      const Word* const cell = at(vertex, step);
      for (std::size_t i = 0; i < words; ++i) {
        for_each_bit(cell[i] & leaf_trends[i], i * kWordBits, [&](TrendId trend) { ++counts[trend]; });
      }
    }
  }
  for (TrendId trend = trend_count(); trend-- > 0;) {
    if (const std::uint32_t parent = nodes[trend / 2].parent; parent != kRoot)
      counts[2 * parent + trend % 2] += counts[trend];
  }
}

Bits Movements::leaves_under(BitsView trends) const {
  constexpr Word kRising = 0x5555555555555555;
  Bits by_sign[2] = {Bits(words, 0), Bits(words, 0)};
  for_each_bit(trends, [&](TrendId trend) { set_bits(by_sign[trend % 2].data(), trend, 2 * nodes[trend / 2].end); });
  for (std::size_t i = 0; i < words; ++i)
    by_sign[0][i] = ((by_sign[0][i] & kRising) | (by_sign[1][i] & ~kRising)) & leaf_trends[i];
  return std::move(by_sign[0]);
}

}  // namespace adit::coevolution
