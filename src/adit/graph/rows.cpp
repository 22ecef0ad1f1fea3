#include "adit/graph/rows.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

#include "adit/base/fraction.hpp"
#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"

namespace adit {
namespace {

constexpr std::size_t kKeysPerTask = 1 << 18;

/// A key is a value followed by its label and its time, so that one sort orders all.
struct KeyLayout {
  [[nodiscard]] unsigned bits() const { return value_bits + label_bits + time_bits; }

  unsigned value_bits = 0;
  unsigned label_bits = 0;
  unsigned time_bits = 0;
};

template <class Key>
struct Rows {
  std::vector<std::uint64_t> offsets;
  Array<Key> keys;
  std::uint64_t repeats = 0;
};

unsigned bits_for(std::size_t count) { return count < 2 ? 0 : static_cast<unsigned>(std::bit_width(count - 1)); }

/// Most entries lie in long rows, where a radix sort is several times faster than comparing.
template <class Key>
void sort_row(std::span<Key> row, unsigned bits, std::vector<Key>& scratch) {
  constexpr unsigned kDigitBits = 9;
  constexpr Key kDigitMask = (1U << kDigitBits) - 1;
  if (std::is_sorted(row.begin(), row.end())) return;
  if (row.size() < 48) return std::sort(row.begin(), row.end());
  if (scratch.size() < row.size()) scratch.resize(row.size());
  std::span<Key> from = row;
  std::span<Key> to(scratch.data(), row.size());
  for (unsigned shift = 0; shift < bits; shift += kDigitBits) {
    std::array<std::size_t, kDigitMask + 1> next{};
    for (const Key key : from) ++next[(key >> shift) & kDigitMask];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), std::size_t{0});
    for (const Key key : from) to[next[(key >> shift) & kDigitMask]++] = key;
    std::swap(from, to);
  }
  if (from.data() != row.data()) std::copy(from.begin(), from.end(), row.begin());
}

/// The least and the greatest vertex of a block.
using Reach = std::pair<VertexId, VertexId>;

/// Makes one block for each window, which is quicker than reading all blocks for each.
void deal_to_windows(std::vector<EntryBlock>& blocks, std::vector<Reach>& reaches, std::span<const VertexId> cuts,
                     std::span<const std::uint64_t> offsets, KeyLayout layout) {
  std::vector<EntryBlock> dealt(cuts.size() - 1);
  reaches.clear();
  for (std::size_t window = 0; window < dealt.size(); ++window) {
    const std::uint64_t size = offsets[cuts[window + 1]] - offsets[cuts[window]];
    dealt[window].entries.reserve(size);
    dealt[window].labels.reserve(layout.label_bits == 0 ? 0 : size),
        dealt[window].times.reserve(layout.time_bits == 0 ? 0 : size);
    reaches.emplace_back(cuts[window], cuts[window + 1] - 1);
  }
  for (EntryBlock& block : blocks) {
    for (std::size_t i = 0; i < block.entries.size(); ++i) {
      EntryBlock& own = dealt[std::ranges::upper_bound(cuts, block.entries[i].vertex) - cuts.begin() - 1];
      own.entries.push_back(block.entries[i]);
      if (layout.label_bits > 0) own.labels.push_back(block.labels[i]);
      if (layout.time_bits > 0) own.times.push_back(block.times[i]);
    }
    block = {};
  }
  blocks = std::move(dealt);
}

/// The keys of the vertices [begin, end), whose rows start at `offsets`. It frees the blocks that have no later ones.
template <class Key>
std::vector<Key> gathered_keys(std::vector<EntryBlock>& blocks, std::span<const Reach> reaches, VertexId begin,
                               VertexId end, std::span<const std::uint64_t> offsets, KeyLayout layout) {
  std::vector<Key> keys(offsets[end] - offsets[begin]);
  std::vector<std::uint64_t> next(offsets.begin() + begin, offsets.begin() + end);
  for (std::uint64_t& place : next) place -= offsets[begin];
  for (std::size_t number = 0; number < blocks.size(); ++number) {
    EntryBlock& block = blocks[number];
    for (std::size_t i = 0; i < block.entries.size() && reaches[number].first < end; ++i) {
      const Entry entry = block.entries[i];
      if (entry.vertex - begin >= end - begin) continue;
      const Key key = layout.label_bits == 0 ? entry.value : Key{entry.value} << layout.label_bits | block.labels[i];
      keys[next[entry.vertex - begin]++] = layout.time_bits == 0 ? key : key << layout.time_bits | block.times[i];
    }
    if (reaches[number].second < end) block = {};
  }
  if (keys.size() > kKeysPerTask) return_free_memory();
  return keys;
}

/// Sorts the rows that start at `starts`, less the first of those, and drops their repeats. Returns their sizes.
template <class Key>
std::vector<std::uint64_t> tidy_rows(std::vector<Key>& keys, std::span<const std::uint64_t> starts, unsigned bits) {
  std::vector<std::uint64_t> sizes(starts.size() - 1);
  const auto first_row = [&](std::size_t task) {
    return static_cast<std::size_t>(
        std::lower_bound(starts.begin(), starts.end() - 1, starts[0] + task * kKeysPerTask) - starts.begin());
  };
  parallel_for(keys.size() / kKeysPerTask + 1, [&](std::size_t task) {
    std::vector<Key> scratch;
    for (std::size_t at = first_row(task), end = first_row(task + 1); at < end; ++at) {
      const std::span<Key> row(keys.data() + (starts[at] - starts[0]), starts[at + 1] - starts[at]);
      sort_row(row, bits, scratch);
      sizes[at] = std::unique(row.begin(), row.end()) - row.begin();
    }
  });
  std::uint64_t kept = 0;
  for (std::size_t at = 0; at < sizes.size(); kept += sizes[at++]) {
    if (starts[at] - starts[0] != kept)
      std::copy_n(keys.data() + (starts[at] - starts[0]), sizes[at], keys.data() + kept);
  }
  return keys.resize(kept), sizes;
}

/// If the keys outgrow the memory, it sorts them a window of vertices at a time.
template <class Key>
Rows<Key> sorted_rows(std::size_t vertex_count, std::vector<EntryBlock> blocks, KeyLayout layout) {
  std::vector<std::uint64_t> offsets(vertex_count + 1);
  std::vector<Reach> reaches;
  for (const EntryBlock& block : blocks) {
    Reach reach(kAbsent, 0);
    for (const Entry entry : block.entries)
      ++offsets[entry.vertex + 1], reach = {std::min(reach.first, entry.vertex), std::max(reach.second, entry.vertex)};
    reaches.push_back(reach);
  }
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  const std::uint64_t total = offsets.back();
  const std::vector<VertexId> cuts = cut_into_windows(offsets, overflow::window_for(total * sizeof(Key)) / sizeof(Key));
  constexpr std::uint64_t kMostReadings = 4;
  std::uint64_t readings = 0;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const auto windows =
        std::ranges::upper_bound(cuts, reaches[i].second) - std::ranges::upper_bound(cuts, reaches[i].first);
    readings += blocks[i].entries.size() * static_cast<std::uint64_t>(windows + 1);
  }
  if (readings > kMostReadings * total) deal_to_windows(blocks, reaches, cuts, offsets, layout);

  Rows<Key> rows{{0}};
  rows.offsets.reserve(offsets.size());
  overflow::Vector<Key> all;
  if (cuts.size() > 2) all.reserve(total);
  for (std::size_t window = 0; window + 1 < cuts.size(); ++window) {
    const VertexId begin = cuts[window];
    const VertexId end = cuts[window + 1];
    std::vector<Key> keys = gathered_keys<Key>(blocks, reaches, begin, end, offsets, layout);
    for (const std::uint64_t size : tidy_rows(keys, std::span(offsets).subspan(begin, end - begin + 1), layout.bits()))
      rows.offsets.push_back(rows.offsets.back() + size);
    cuts.size() > 2 ? void(all.insert(all.end(), keys.begin(), keys.end())) : void(rows.keys = std::move(keys));
  }
  if (cuts.size() > 2) rows.keys = std::move(all);
  return rows.repeats = total - rows.offsets.back(), rows;
}

std::size_t drop_self_loops(EntryBlock& block) {
  const auto is_loop = [](Entry edge) { return edge.vertex == edge.value; };
  for (overflow::Vector<std::uint32_t>* tags : {&block.labels, &block.times}) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < tags->size(); ++i) {
      if (!is_loop(block.entries[i])) (*tags)[kept++] = (*tags)[i];
    }
    tags->resize(kept);
  }
  return std::erase_if(block.entries, is_loop);
}

/// Renumbers the times of `blocks`.
void drop_idle_times(Events& events, std::vector<EntryBlock>& blocks) {
  std::vector<bool> is_used(events.time_count());
  for (const EntryBlock& block : blocks) {
    for (const TimeId time : block.times) is_used[time] = true;
  }
  if (std::find(is_used.begin(), is_used.end(), false) == is_used.end()) return;
  std::vector<TimeId> places(is_used.size());
  GrowingTimes kept;
  for (TimeId time = 0; time < places.size(); ++time) {
    places[time] = static_cast<TimeId>(kept.size());
    if (is_used[time]) kept.push_back(events.instant(time), events.names.empty() ? "" : events.names[time]);
  }
  for (EntryBlock& block : blocks) {
    for (TimeId& time : block.times) time = places[time];
  }
  events = {{},
            std::move(kept.wholes),
            std::move(kept.parts),
            std::move(kept.names).freeze(),
            kept.size() > 0 ? events.clock : Array<std::uint32_t>()};
}

/// Sets the edges and their events, and returns the number of repeats.
template <class Key>
std::uint64_t sort_events(Graph& graph, std::vector<EntryBlock> blocks, KeyLayout layout,
                          overflow::Vector<LabelId>& labels) {
  const Rows<Key> rows = sorted_rows<Key>(graph.vertex_count(), std::move(blocks), layout);
  const auto low_bits = [](Key key, unsigned bits) { return static_cast<std::uint32_t>(key & ((Key{1} << bits) - 1)); };
  GrowingLists<VertexId> edges;
  GrowingLists<TimeId> times{{}, std::vector<TimeId>(rows.keys.size())};
  // Only the pages that are used take memory.
  edges.values.reserve(rows.keys.size()), times.offsets.reserve(rows.keys.size() + 1);
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex, edges.close()) {
    for (std::uint64_t at = rows.offsets[vertex]; at < rows.offsets[vertex + 1]; ++at) {
      times.values[at] = low_bits(rows.keys[at], layout.time_bits);
      const Key edge = rows.keys[at] >> layout.time_bits;
      if (at > rows.offsets[vertex] && edge == rows.keys[at - 1] >> layout.time_bits) continue;
      times.offsets.push_back(at);
      edges.values.push_back(static_cast<VertexId>(edge >> layout.label_bits));
      if (!graph.label_names.empty()) labels.push_back(low_bits(edge, layout.label_bits));
    }
  }
  times.close();
  graph.edges = std::move(edges).freeze(), graph.events.times = std::move(times).freeze();
  return rows.repeats;
}

/// Sets `graph.edges`, and returns the labels that go with them.
Array<LabelId> sort_edges(Graph& graph, std::vector<EntryBlock> blocks, std::size_t label_count, Notes& notes) {
  std::uint64_t loops = 0;
  for (EntryBlock& block : blocks) loops += drop_self_loops(block);

  if (graph.is_log()) drop_idle_times(graph.events, blocks);

  const KeyLayout layout{bits_for(graph.vertex_count()), bits_for(label_count), bits_for(graph.events.time_count())};
  overflow::Vector<LabelId> labels;
  std::uint64_t repeats = 0;
  if (graph.is_log()) {
    repeats = (layout.bits() <= 64 ? sort_events<std::uint64_t> : sort_events<Wide>)(graph, std::move(blocks), layout,
                                                                                     labels);
  } else if (layout.label_bits == 0) {
    Rows rows = sorted_rows<VertexId>(graph.vertex_count(), std::move(blocks), layout);
    repeats = rows.repeats;
    labels.resize(label_count == 0 ? 0 : rows.keys.size());
    graph.edges = {std::move(rows.offsets), std::move(rows.keys)};
  } else {
    Rows rows = sorted_rows<std::uint64_t>(graph.vertex_count(), std::move(blocks), layout);
    repeats = rows.repeats;
    overflow::Vector<VertexId> targets(rows.keys.size());
    labels.resize(rows.keys.size());
    for (std::size_t i = 0; i < rows.keys.size(); ++i) {
      targets[i] = static_cast<VertexId>(rows.keys[i] >> layout.label_bits);
      labels[i] = static_cast<LabelId>(rows.keys[i] & ((std::uint64_t{1} << layout.label_bits) - 1));
    }
    graph.edges = {std::move(rows.offsets), std::move(targets)};
  }
  if (loops > 0) notes.push_back("dropped " + counted(loops, "self-loop"));
  if (repeats > 0) notes.push_back("merged " + counted(repeats, graph.is_log() ? "repeated event" : "repeated edge"));
  return labels;
}

}  // namespace

std::vector<VertexId> cut_into_windows(std::span<const std::uint64_t> offsets, std::uint64_t window) {
  std::vector<VertexId> cuts{0};
  while (cuts.back() + std::size_t{1} < offsets.size()) {
    const auto end = std::ranges::upper_bound(offsets, offsets[cuts.back()] + window) - offsets.begin() - 1;
    cuts.push_back(std::max(static_cast<VertexId>(end), cuts.back() + 1));
  }
  return cuts;
}

EntryBlock entries_of(const Lists<std::uint32_t>& rows, std::span<const LabelId> labels) {
  EntryBlock block{{}, {labels.begin(), labels.end()}};
  block.entries.reserve(rows.values.size());
  for (VertexId vertex = 0; vertex < rows.size(); ++vertex) {
    for (const std::uint32_t value : rows[vertex]) block.entries.push_back({vertex, value});
  }
  return block;
}

EntryBlock edge_entries(const Graph& graph) {
  if (!graph.is_log()) return entries_of(graph.edges, graph.edge_tags());
  const Lists<TimeId>& times = graph.events.times;
  EntryBlock block{.times = {times.values.begin(), times.values.end()}};
  block.entries.reserve(times.values.size());
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      block.entries.resize(times.offsets[edge + 1], {source, graph.edges.values[edge]});
      if (!graph.edge_labels.empty()) block.labels.resize(block.entries.size(), graph.edge_labels[edge]);
    }
  }
  return block;
}

Graph with_events_once(Graph log) {
  bool has_mirror = false;
  for (VertexId source = 0; source < log.vertex_count() && !log.directed && !has_mirror; ++source) {
    for (std::uint64_t edge = log.edges.offsets[source]; edge < log.edges.offsets[source + 1]; ++edge)
      has_mirror |= log.edges.values[edge] < source && is_mirrored(log, source, edge);
  }
  if (!has_mirror) return log;
  std::vector<EntryBlock> blocks(1);
  blocks[0] = edge_entries(log);
  for (Entry& ends : blocks[0].entries) ends = {std::min(ends.vertex, ends.value), std::max(ends.vertex, ends.value)};
  Notes repeats;
  set_edges(log, std::move(blocks), repeats);
  return log.indexes = std::make_shared<IndexCache>(), log;
}

void renumber_ends(std::vector<EntryBlock>& edges, std::span<const VertexId> new_number) {
  for (EntryBlock& block : edges) {
    for (Entry& edge : block.entries) edge = {new_number[edge.vertex], new_number[edge.value]};
  }
}

void set_edges(Graph& graph, std::vector<EntryBlock> blocks, Notes& notes) {
  graph.edge_labels = sort_edges(graph, std::move(blocks), graph.label_names.size(), notes);
}

void set_timed_edges(Graph& graph, std::vector<EntryBlock> blocks, Notes& notes) {
  graph.snapshots.edge_times = sort_edges(graph, std::move(blocks), graph.snapshots.times.size(), notes);
}

void set_items(Graph& graph, EntryBlock holdings, Notes& notes) {
  std::vector<EntryBlock> blocks;
  blocks.push_back(std::move(holdings));
  Rows rows = sorted_rows<ItemId>(graph.vertex_count(), std::move(blocks), {bits_for(graph.item_names.size()), 0});
  graph.items = {std::move(rows.offsets), std::move(rows.keys)};
  if (rows.repeats > 0) notes.push_back("merged " + counted(rows.repeats, "repeated item"));
}

}  // namespace adit
