#include "adit/miners/coevolution/naive_tree.hpp"

#include "adit/base/text.hpp"
#include "adit/graph/indexes/names.hpp"

namespace adit::naive {

AttributeTree::AttributeTree(const Graph& graph, const Measurements& measurements, const NameFilter& filter) {
  const Hierarchy& given = graph.hierarchy;
  std::map<std::string_view, std::string_view> parents;
  for (std::uint32_t child = 0; child < given.names.size(); ++child) {
    const std::uint32_t parent = given.parents[child];
    const bool is_root = given.names[parent] == "All" && given.parents[parent] == parent;
    if (parent != child && !is_root) parents[given.names[child]] = given.names[parent];
  }
  for (Attribute attribute = 0; attribute < graph.snapshots.attributes.size(); ++attribute) {
    const std::string_view name = graph.snapshots.attributes[attribute];
    if (!measurements.is_numeric(attribute) || !filter.keeps(name, name)) continue;
    for (std::uint32_t node = node_named(name, parents); node != kAbsent; node = nodes[node].parent) {
      nodes[node].leaves.push_back(attribute);
    }
  }
}

/// Adds it, and what is above it, if it is new.
std::uint32_t AttributeTree::node_named(std::string_view name,
                                        const std::map<std::string_view, std::string_view>& parents) {
  std::vector<std::string_view> path{name};
  while (!numbers_.contains(path.back()) && parents.contains(path.back())) path.push_back(parents.at(path.back()));
  std::uint32_t above = kAbsent;
  for (auto step = path.rbegin(); step != path.rend(); ++step) {
    const auto [entry, is_new] = numbers_.try_emplace(*step, static_cast<std::uint32_t>(nodes.size()));
    if (is_new) nodes.push_back({*step, above});
    if (is_new && above != kAbsent) nodes[above].children.push_back(entry->second);
    above = entry->second;
  }
  return above;
}

bool AttributeTree::is_at_or_under(std::uint32_t node, std::uint32_t top) const {
  while (node != kAbsent && node != top) node = nodes[node].parent;
  return node == top;
}

std::vector<Trend> AttributeTree::read(const std::vector<std::string>& trends) const {
  std::vector<Trend> found;
  for (const std::string_view trend : trends) {
    const auto node = numbers_.find(trend.substr(0, trend.size() - 1));
    if (node == numbers_.end() || !(trend.ends_with('+') || trend.ends_with('-'))) {
      throw Untrue(excerpt(trend) + " is no trend of the hierarchy in use");
    }
    found.push_back({node->second, static_cast<Move>(trend.back())});
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace adit::naive
