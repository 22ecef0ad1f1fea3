#pragma once

#include <cstdint>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/base/overflow.hpp"
#include "adit/graph/graph.hpp"
#include "adit/graph/interner.hpp"

namespace adit {

/// An edge (source, target) or a holding (vertex, item).
struct Entry {
  VertexId vertex;
  std::uint32_t value;
};

/// Entries in any order, as one thread gathered them.
struct EntryBlock {
  overflow::Vector<Entry> entries;
  /// Empty, or parallel to `entries`, with kAbsent for no label.
  overflow::Vector<LabelId> labels;
  /// Parallel to `entries` in a log, and else empty.
  overflow::Vector<TimeId> times;

  [[gnu::always_inline]] void add(VertexId vertex, std::uint32_t value, LabelId label = kAbsent) {
    if (label != kAbsent || !labels.empty()) add_label(label);
    entries.emplace_back() = {vertex, value};
  }

 private:
  [[gnu::noinline]] void add_label(LabelId label) {
    if (labels.empty()) labels.assign(entries.size(), kAbsent);
    labels.push_back(label);
  }
};

/// The first rows of stretches that have up to `window` values, or a single row; and then the end.
std::vector<VertexId> cut_into_windows(std::span<const std::uint64_t> offsets, std::uint64_t window);

EntryBlock entries_of(const Lists<std::uint32_t>& rows, std::span<const LabelId> labels = {});
/// With their labels or snapshots. A log has one for each event.
EntryBlock edge_entries(const Graph& graph);
/// The same log. If it is undirected, no edge is listed at both ends.
Graph with_events_once(Graph log);
void renumber_ends(std::vector<EntryBlock>& edges, std::span<const VertexId> new_number);

/// Gives `graph` these edges, sorted, and notes the self-loops dropped and the repeats merged.
/// Its ids and label names must be set; if it has label names, every edge needs one. Likewise for the times of a log,
/// which loses those that no event has.
void set_edges(Graph& graph, std::vector<EntryBlock> blocks, Notes& notes);

/// Likewise for a dynamic graph, whose times must be set. The labels of `blocks` are places among them.
void set_timed_edges(Graph& graph, std::vector<EntryBlock> blocks, Notes& notes);

/// Likewise for items.
void set_items(Graph& graph, EntryBlock holdings, Notes& notes);

}  // namespace adit
