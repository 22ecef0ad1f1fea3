#include "adit/miners/subgraphs/pattern.hpp"

#include <algorithm>

namespace adit::subgraphs {
namespace {

/// Marks what the marked vertices reach, and returns how many are marked in all.
Node spread(const Pattern& pattern, std::vector<std::uint8_t>& marked, bool along_arcs, std::size_t skipped) {
  // Edges are stored parents first, so one or two sweeps usually do.
  for (bool grew = true; grew;) {
    grew = false;
    for (std::size_t i = 0; i < pattern.edges.size(); ++i) {
      const Edge& edge = pattern.edges[i];
      if (i == skipped || marked[edge.from] == marked[edge.to]) continue;
      if (along_arcs && (marked[edge.from] != 0) == is_inward(edge.kind)) continue;
      marked[edge.from] = marked[edge.to] = 1;
      grew = true;
    }
  }
  return static_cast<Node>(std::ranges::count(marked, 1));
}

}  // namespace

std::uint32_t Pattern::item_count(Node node) const {
  return 1 + static_cast<std::uint32_t>(std::ranges::count(extra_items, node, &ExtraItem::node));
}

std::size_t Pattern::repeats(Item item) const {
  return static_cast<std::size_t>(std::ranges::count(first_items, item) +
                                  std::ranges::count(extra_items, item, &ExtraItem::item));
}

bool Pattern::is_source(Node node) const {
  return std::ranges::none_of(edges,
                              [&](const Edge& edge) { return (is_inward(edge.kind) ? edge.from : edge.to) == node; });
}

Pattern Pattern::with(const Extension& extension) const {
  Pattern larger;
  larger.first_items.reserve(first_items.size() + 1);
  larger.edges.reserve(edges.size() + 1);
  larger = *this;
  larger.apply(extension);
  return larger;
}

void Pattern::apply(const Extension& extension) {
  if (extension.type == Extension::add_item) {
    extra_items.push_back({extension.at, extension.what});
    return;
  }
  edges.push_back({extension.at, extension.type == Extension::add_edge ? extension.what : size(), extension.kind});
  if (extension.type == Extension::add_vertex) first_items.push_back(extension.what);
}

void Pattern::undo(const Extension& extension) {
  extension.type == Extension::add_item ? extra_items.pop_back() : edges.pop_back();
  if (extension.type == Extension::add_vertex) first_items.pop_back();
}

std::vector<Extension> Pattern::extensions() const {
  std::vector<Extension> all;
  all.reserve(edges.size() + extra_items.size() + 1);
  for (const Edge& edge : edges) {
    const bool grows = all.size() + 1 < size();
    all.push_back({grows ? Extension::add_vertex : Extension::add_edge, edge.from,
                   grows ? first_items[edge.to] : edge.to, edge.kind});
  }
  for (const ExtraItem& extra : extra_items) all.push_back({Extension::add_item, extra.node, extra.item, 0});
  return all;
}

bool Pattern::spans_from(Node root, bool along_arcs, std::size_t skipped) const {
  std::vector<std::uint8_t> marked(size(), 0);
  marked[root] = 1;
  return spread(*this, marked, along_arcs, skipped) == size();
}

bool Pattern::holds_together(bool rooted, std::size_t skipped) const {
  if (!rooted) return spans_from(0, false, skipped);
  // If there is a root, the last vertex needed to cover everything is one.
  std::vector<std::uint8_t> marked(size(), 0);
  Node last = 0;
  for (Node node = 0; node < size(); ++node) {
    if (marked[node] != 0) continue;
    marked[last = node] = 1;
    spread(*this, marked, true, skipped);
  }
  return last == 0 || spans_from(last, true, skipped);
}

void append_words(std::vector<std::uint32_t>& words, std::span<const Extension> extensions) {
  words.reserve(words.size() + Extension::Words().size() * extensions.size());
  for (const Extension& each : extensions) words.insert(words.end(), {each.type, each.at, each.what, each.kind});
}

std::vector<std::uint32_t> ExtensionPlace::words(const Pattern& parent, const Extension& extension,
                                                 std::span<const std::uint32_t> open,
                                                 std::span<const std::uint32_t> hint) {
  std::vector<Extension> extensions = parent.extensions();
  extensions.push_back(extension);
  std::vector<std::uint32_t> place{parent.first_items[0], kHasOpen + static_cast<std::uint32_t>(extensions.size())};
  append_words(place, extensions);
  place.push_back(static_cast<std::uint32_t>(open.size()));
  place.insert(place.end(), open.begin(), open.end());
  place.insert(place.end(), hint.begin(), hint.end());
  return place;
}

Pattern ExtensionPlace::parent(bool directed) const {
  Pattern pattern{{directed, {words_[0]}}};
  for (std::size_t index = 0; index + 1 < extensions(); ++index) pattern.apply(extension_at(words_.subspan(2), index));
  return pattern;
}

}  // namespace adit::subgraphs
