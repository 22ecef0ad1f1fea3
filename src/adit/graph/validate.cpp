#include "adit/graph/validate.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>

#include "adit/base/checksum.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/graph/rows.hpp"

namespace adit {
namespace {

/// Rows ascend if the values fall only where a row starts. One flat loop is faster than many short ones.
bool rows_ascend(const Lists<std::uint32_t>& rows) {
  const std::span<const std::uint32_t> values = rows.values;
  std::size_t falls = 0;
  for (std::size_t i = 1; i < values.size(); ++i) falls += values[i - 1] >= values[i] ? 1 : 0;
  for (std::size_t row = 1; row < rows.size(); ++row) {
    const std::uint64_t start = rows.offsets[row];
    if (start > 0 && start < rows.offsets[row + 1]) falls -= values[start - 1] >= values[start] ? 1 : 0;
  }
  return falls == 0;
}

/// Leaner than an Interner, since every load of a store pays for it.
std::optional<std::string_view> find_repeat(const Strings& names, std::size_t first, std::size_t count) {
  // A slot holds a position, from 1, in its low bits, and some of the hash in the rest.
  std::vector<std::uint32_t> slots(std::bit_ceil(count + count / 2 + 1));
  const std::size_t mask = slots.size() - 1;
  const auto position_mask = static_cast<std::uint32_t>(std::bit_ceil(count + 1) - 1);
  // Hashing a batch ahead lets its cache misses overlap.
  std::array<std::uint64_t, 32> hashes{};
  for (std::size_t batch = 0; batch < count; batch += hashes.size()) {
    const std::size_t size = std::min(hashes.size(), count - batch);
    for (std::size_t i = 0; i < size; ++i) {
      hashes[i] = checksum(names[first + batch + i]);
      __builtin_prefetch(&slots[hashes[i] & mask]);
    }
    for (std::size_t i = 0; i < size; ++i) {
      const std::string_view name = names[first + batch + i];
      const std::uint32_t tag = static_cast<std::uint32_t>(hashes[i] >> 32) & ~position_mask;
      std::size_t at = hashes[i] & mask;
      for (; slots[at] != 0; at = (at + 1) & mask) {
        if ((slots[at] & ~position_mask) == tag && names[first + (slots[at] & position_mask) - 1] == name) return name;
      }
      slots[at] = tag | static_cast<std::uint32_t>(batch + i + 1);
    }
  }
  return std::nullopt;
}

/// Each check throws an InputError that names the file and the array's path.
class Validator {
 public:
  Validator(const Graph& graph, std::string_view file) : graph_(graph), file_(file) {}

  /// After this, every row and string can be read safely.
  void check_shape() const {
    const std::size_t vertices = graph_.vertex_ids.size();
    if (vertices == 0) fail("vertices/ids/offsets", "lists no vertex");
    const auto check_place = [&](std::string_view path, const auto& array) {
      // The one offset 0 is a list of nothing.
      const bool is_empty = array.empty() || (path.ends_with("/offsets") && array.size() == 1 && array[0] == 0);
      if (!graph_.is_dynamic() && !is_empty &&
          (path.starts_with("snapshots/") || (path.starts_with("hierarchy/") && !graph_.is_log())))
        fail(path, "is for a dynamic graph, but snapshots/times lists no time");
      if (!graph_.is_log() && !is_empty && (path.starts_with("events/") || path.starts_with("times/")))
        fail(path, "is for a log, but times/wholes lists no time");
    };
    for_each_array(graph_, check_place);
    for_each_array(
        graph_, [](std::string_view, const auto&) {},
        [&](std::string_view path, const auto& lists) { check_offsets(path, lists.offsets, lists.values.size()); });
    check_length("edges/offsets", graph_.edges.offsets.size(), vertices + 1);
    check_length("items/offsets", graph_.items.offsets.size(), vertices + 1);
    if (!graph_.vertex_names.empty())
      check_length("vertices/names/offsets", graph_.vertex_names.offsets.size(), vertices + 1);
    if (!graph_.edge_labels.empty() || !graph_.label_names.empty())
      check_length("edges/labels", graph_.edge_labels.size(), graph_.edges.values.size());
    if (graph_.is_collection()) check_offsets("graphs/offsets", graph_.graph_offsets, vertices);
    check_length("graphs/names/offsets", graph_.graph_names.offsets.size(), graph_.graph_offsets.size());
    if (!graph_.graph_classes.offsets.empty())
      check_length("graphs/classes/offsets", graph_.graph_classes.offsets.size(), graph_.graph_offsets.size());
  }

  /// Returns whether the edges are tidy.
  [[nodiscard]] bool check_edges() const {
    check_range("edges/labels", graph_.edge_labels, graph_.label_names.size());
    check_distinct("edges/label_names", graph_.label_names);
    const Lists<VertexId>& edges = graph_.edges;
    for (std::size_t member = 0; member < graph_.graph_count(); ++member) {
      const std::size_t first = graph_.first_vertex(member);
      const std::size_t end = graph_.first_vertex(member + 1);
      check_range("edges/targets",
                  edges.values.subspan(edges.offsets[first], edges.offsets[end] - edges.offsets[first]), end, first);
    }
    unsigned loops = 0;
    for (VertexId source = 0; source < graph_.vertex_count(); ++source) {
      for (const VertexId target : edges[source]) loops |= target == source ? 1U : 0U;
    }
    return loops == 0 && (rows_ascend(edges) || edges_ascend_by_tag());
  }

  /// Returns whether the items are tidy.
  [[nodiscard]] bool check_items() const {
    check_range("items/values", graph_.items.values, graph_.item_names.size());
    return rows_ascend(graph_.items);
  }

  void check_ids() const {
    for (std::size_t member = 0; member < graph_.graph_count(); ++member)
      check_distinct("vertices/ids", graph_.vertex_ids, graph_.first_vertex(member), graph_.first_vertex(member + 1));
  }

  void check_distinct(std::string_view path, const Strings& names, std::size_t first = 0,
                      std::size_t end = SIZE_MAX) const {
    if (const auto repeat = find_repeat(names, first, std::min(end, names.size()) - first))
      fail(path, fmt::format("lists {} twice", excerpt(*repeat)));
  }

  void check_snapshots(const Snapshots& snapshots) const {
    constexpr std::string_view kStaticOnly = "has no place in a dynamic graph";
    if (graph_.directed) fail("the attribute 'directed'", "is 1, but snapshots are undirected");
    if (!graph_.label_names.empty() || !graph_.edge_labels.empty()) fail("edges/label_names", kStaticOnly);
    if (!graph_.items.values.empty()) fail("items/values", kStaticOnly);
    if (graph_.graph_count() != 1) fail("graphs/offsets", kStaticOnly);
    check_distinct("snapshots/times", snapshots.times);
    if (!snapshots.edge_times.empty())
      check_length("snapshots/edge_times", snapshots.edge_times.size(), graph_.edges.values.size());
    check_range("snapshots/edge_times", snapshots.edge_times, snapshots.times.size());
    const std::size_t rows = snapshots.rows.values.size();
    if (rows >= kAbsent) fail("snapshots/rows/vertices", "has over 4 billion values");
    check_lists("snapshots/rows", "/vertices", snapshots.rows, snapshots.times.size(), graph_.vertex_count());
    if (!snapshots.row_items.offsets.empty())
      check_lists("snapshots/items", "/values", snapshots.row_items, rows, graph_.item_names.size());
    check_distinct("snapshots/attributes", snapshots.attributes);
    check_distinct("snapshots/values", snapshots.values);
    if (!snapshots.values.empty() && !snapshots.values[0].empty())
      fail("snapshots/values", "does not start with the empty string, which stands for a missing value");
    check_length("snapshots/cells", snapshots.cells.size(), rows * snapshots.attributes.size());
    check_range("snapshots/cells", snapshots.cells, snapshots.values.size());
  }

  void check_events(const Events& events) const {
    if (graph_.is_dynamic() || graph_.graph_count() != 1)
      fail("times/wholes", "is only for a single graph without snapshots");
    if (events.wholes.size() >= kAbsent) fail("times/wholes", "has over 4 billion values");
    check_lists("events", "/times", events.times, graph_.edges.values.size(), events.time_count());
    if (events.times.empty() || std::ranges::adjacent_find(events.times.offsets) != events.times.offsets.end())
      fail("events/offsets", "does not give each edge an event");
    if (!events.parts.empty()) check_length("times/parts", events.parts.size(), events.time_count());
    if (!events.names.offsets.empty())
      check_length("times/names/offsets", events.names.size() + 1, events.wholes.size() + 1);
    if (!events.clock.empty()) check_length("times/clock", events.clock.size(), 1);
    check_range("times/clock", events.clock, Events::kNames + 1);
    if (std::ranges::any_of(events.parts, [](std::uint64_t part) { return part >= kWholeUnit; }))
      fail("times/parts", "has a value of over 18 digits");
    for (TimeId time = 1; time < events.time_count(); ++time) {
      if (events.wholes[time - 1] >= events.wholes[time] && events.instant(time - 1) >= events.instant(time))
        fail("times/wholes", "does not ascend");
    }
    constexpr std::int64_t kSecondsOfMillennia = 1'000'000'000'000;
    if (events.kind() == Events::kDates &&
        (events.wholes[0] < -kSecondsOfMillennia || events.wholes.back() > kSecondsOfMillennia))
      fail("times/wholes", "is beyond the calendar");
  }

  void check_hierarchy(const Hierarchy& hierarchy) const {
    check_distinct("hierarchy/names", hierarchy.names);
    check_length("hierarchy/parents", hierarchy.parents.size(), hierarchy.names.size());
    check_range("hierarchy/parents", hierarchy.parents, hierarchy.names.size());
    if (const std::vector<std::uint32_t> cycle = find_cycle(hierarchy.parents); !cycle.empty())
      fail("hierarchy/parents", fmt::format("makes {} its own ancestor", excerpt(hierarchy.names[cycle[0]])));
  }

 private:
  [[noreturn]] void fail(std::string_view path, std::string_view fault) const {
    throw InputError(file_, 0, fmt::format("{} {}", path, fault),
                     "import the graph again, or write it as docs/store.md describes");
  }

  void check_length(std::string_view path, std::size_t length, std::size_t expected) const {
    if (length != expected) fail(path, fmt::format("has {}, not {}", counted(length, "value"), with_commas(expected)));
  }

  void check_offsets(std::string_view path, std::span<const std::uint64_t> offsets, std::size_t total) const {
    if (offsets.empty() && total == 0) return;
    if (offsets.empty()) fail(path, "is missing");
    if (offsets.size() >= kAbsent) fail(path, "has over 4 billion values");
    if (offsets.front() != 0 || offsets.back() != total || !std::ranges::is_sorted(offsets))
      fail(path, fmt::format("does not rise from 0 to {}", with_commas(total)));
  }

  /// The loop has no early exit, so that the compiler vectorises it.
  void check_range(std::string_view path, std::span<const std::uint32_t> values, std::size_t end,
                   std::size_t first = 0) const {
    const auto is_outside = [low = std::uint32_t(first), width = std::uint32_t(end - first)](std::uint32_t value) {
      return value - low >= width;
    };
    unsigned outside = 0;
    for (const std::uint32_t value : values) outside |= is_outside(value) ? 1U : 0U;
    if (outside != 0)
      fail(path,
           fmt::format("holds {}, which is outside [{}, {})", *std::ranges::find_if(values, is_outside), first, end));
  }

  /// There must be `count` lists, which ascend and stay below `end`.
  void check_lists(const std::string& group, const char* name, const Lists<std::uint32_t>& lists, std::size_t count,
                   std::size_t end) const {
    check_length(group + "/offsets", lists.offsets.size(), count + 1);
    check_range(group + name, lists.values, end);
    if (!rows_ascend(lists)) fail(group + name, "does not ascend within each list");
  }

  [[nodiscard]] bool edges_ascend_by_tag() const {
    const Array<std::uint32_t>& tags = graph_.edge_tags();
    if (tags.empty()) return false;
    const auto key = [&](std::uint64_t edge) { return std::pair(graph_.edges.values[edge], tags[edge]); };
    for (VertexId source = 0; source < graph_.vertex_count(); ++source) {
      for (std::uint64_t edge = graph_.edges.offsets[source] + 1; edge < graph_.edges.offsets[source + 1]; ++edge) {
        if (key(edge - 1) >= key(edge)) return false;
      }
    }
    return true;
  }

  const Graph& graph_;
  std::string_view file_;
};

}  // namespace

void validate_and_tidy(Graph& graph, std::string_view file, Notes& notes) {
  const auto fill_if_absent = [](Lists<std::uint32_t>& rows, std::size_t count) {
    if (rows.offsets.empty() && rows.values.empty()) rows.offsets = std::vector<std::uint64_t>(count + 1);
  };
  fill_if_absent(graph.edges, graph.vertex_ids.size());
  fill_if_absent(graph.items, graph.vertex_ids.size());
  if (graph.is_dynamic()) fill_if_absent(graph.snapshots.rows, graph.snapshots.times.size());
  const Validator validator(graph, file);
  validator.check_shape();
  if (graph.is_dynamic()) validator.check_snapshots(graph.snapshots);
  validator.check_hierarchy(graph.hierarchy);

  bool tidy_edges = false;
  bool tidy_items = false;
  const std::function<void()> checks[] = {[&] { tidy_edges = validator.check_edges(); }, [&] { validator.check_ids(); },
                                          [&] { graph.is_log() ? validator.check_events(graph.events) : void(); },
                                          [&] { tidy_items = validator.check_items(); },
                                          [&] { validator.check_distinct("items/names", graph.item_names); }};
  if (graph.edges.values.size() + graph.items.values.size() < 100'000) {
    for (const auto& check : checks) check();
  } else {
    run_as_one_wave(std::size(checks), [&](std::size_t i) { checks[i](); });
  }
  if (!tidy_edges || !tidy_items) notes.emplace_back("tidied the rows in memory; 'adit import' saves a tidy copy");
  if (!tidy_edges) {
    std::vector<EntryBlock> blocks(1);
    blocks[0] = edge_entries(graph);
    (graph.snapshots.edge_times.empty() ? set_edges : set_timed_edges)(graph, std::move(blocks), notes);
  }
  if (!tidy_items) set_items(graph, entries_of(graph.items), notes);
  if (graph.graph_count() == 1) {
    graph.graph_offsets = {};
    graph.graph_names = graph.graph_classes = {};
  }
}

std::vector<std::uint32_t> find_cycle(std::span<const std::uint32_t> parents) {
  // A climb stops at any node seen before, so each is visited once.
  std::vector<std::uint32_t> seen_from(parents.size(), kAbsent);
  for (std::uint32_t start = 0; start < parents.size(); ++start) {
    std::uint32_t node = start;
    for (; seen_from[node] == kAbsent; node = parents[node]) seen_from[node] = start;
    if (seen_from[node] != start || parents[node] == node) continue;
    std::vector<std::uint32_t> cycle{node};
    while (parents[cycle.back()] != node) cycle.push_back(parents[cycle.back()]);
    return cycle;
  }
  return {};
}

}  // namespace adit
