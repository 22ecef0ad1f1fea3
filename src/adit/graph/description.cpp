#include "adit/graph/description.hpp"

#include <fmt/format.h>

#include <numeric>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/graph/counts.hpp"
#include "adit/graph/ids.hpp"
#include "adit/graph/renaming.hpp"
#include "adit/graph/rows.hpp"

namespace adit {
namespace {

std::string line(std::string_view name, std::string_view value) { return fmt::format("{:<16}{}\n", name, value); }

/// How count(0) … count(size - 1) spread.
template <class Count>
std::string spread(std::string_view name, std::size_t size, Count count) {
  std::vector<std::uint64_t> all(size);
  for (std::size_t i = 0; i < size; ++i) all[i] = count(i);
  std::ranges::sort(all);
  return line(name, fmt::format("min {}, median {:g}, mean {:.1f}, max {}", with_commas(all.front()),
                                static_cast<double>(all[(size - 1) / 2] + all[size / 2]) / 2,
                                std::accumulate(all.begin(), all.end(), 0.0) / static_cast<double>(size),
                                with_commas(all.back())));
}

std::string describe_cells(const Strings& values, std::span<const std::uint32_t> cells) {
  const auto missing = std::ranges::count(cells, 0);
  std::vector<std::pair<double, std::uint32_t>> numbers;
  Ids texts;
  for (const std::uint32_t value : cells) {
    const std::optional<double> number = parse_decimal(values[value]);
    if (value != 0) number ? void(numbers.emplace_back(*number, value)) : texts.push_back(value);
  }
  if (numbers.empty() && texts.empty()) return "no value";
  const auto by_value = &std::pair<double, std::uint32_t>::first;
  const std::string text =
      texts.empty() ? fmt::format("numeric, {} to {}", values[std::ranges::min(numbers, {}, by_value).second],
                                  values[std::ranges::max(numbers, {}, by_value).second])
      : numbers.empty()
          ? fmt::format("text, {}, such as {}", counted(distinct(texts).size(), "value"), excerpt(values[texts[0]]))
          : fmt::format("mixed: {} and {}, such as {}", counted(numbers.size(), "number"),
                        counted(texts.size(), "text"), excerpt(values[texts[0]]));
  return missing == 0 ? text : fmt::format("{}; {} missing", text, with_commas(missing));
}

std::string describe_snapshots(const Graph& graph) {
  const Snapshots& snapshots = graph.snapshots;
  const std::size_t count = snapshots.times.size();
  std::string times = with_commas(count) + ", " + printable(snapshots.times[0]);
  if (count > 1) times += " to " + printable(snapshots.times[count - 1]);
  std::string text = line("snapshots", times) +
                     spread("vertices a time", count, [&](auto time) { return snapshots.rows[time].size(); });
  std::vector<std::uint64_t> edges(count);
  if (!snapshots.edge_times.empty())
    for_each_edge(graph, [&](VertexId, std::uint64_t edge) { ++edges[snapshots.edge_times[edge]]; });
  text += snapshots.edge_times.empty() ? line("edges a time", "the same at all times")
                                       : spread("edges a time", count, [&](auto time) { return edges[time]; });

  const Array<std::uint32_t>& parents = graph.hierarchy.parents;
  Ids groups;
  for (std::size_t node = 0; node < parents.size(); ++node) {
    if (parents[node] != node) groups.push_back(parents[node]);
  }
  groups = distinct(std::move(groups));
  if (!parents.empty())
    text += line("hierarchy",
                 counted(parents.size() - groups.size(), "leaf", "leaves") + ", " + counted(groups.size(), "group"));

  text += line("attributes", with_commas(snapshots.attributes.size()));
  std::size_t width = 12;
  for (std::size_t i = 0; i < snapshots.attributes.size(); ++i) width = std::max(width, snapshots.attributes[i].size());
  for (std::size_t i = 0, rows = snapshots.rows.values.size(); i < snapshots.attributes.size(); ++i) {
    text += fmt::format("  {:<{}}  {}\n", printable(snapshots.attributes[i]), std::min<std::size_t>(width, 32),
                        describe_cells(snapshots.values, snapshots.cells.subspan(i * rows, rows)));
  }
  return text;
}

/// Its span, and a bar for each of some equal stretches.
std::string describe_events(const Graph& log) {
  constexpr std::size_t kMostBars = 10;
  constexpr std::uint64_t kLongestBar = 40;
  const Events events = with_events_once(log).events;
  const TimeId last = events.time_count() - 1;
  std::string text = line("events", with_commas(events.times.values.size())) +
                     line("times", fmt::format("{}, {} to {}", with_commas(events.time_count()),
                                               printable(events.name(0)), printable(events.name(last))));
  const bool has_few = events.time_count() <= kMostBars;
  const Instant width = (events.instant(last) - events.instant(0)) / kMostBars + 1;
  Ids starts;
  for (TimeId time = 0; time <= last; ++time) {
    while (has_few ? starts.size() == time : events.instant(time) >= events.instant(0) + starts.size() * width)
      starts.push_back(time);
  }
  std::vector<std::uint64_t> counts(starts.size());
  for (const TimeId time : events.times.values) ++counts[std::ranges::upper_bound(starts, time) - starts.begin() - 1];
  text += fmt::format("\nevents by {}\n", has_few ? "time" : "tenth of the span, and its first time");
  for (std::size_t i = 0; i < counts.size(); ++i) {
    text += counts[i] == 0 ? fmt::format("{:>12}\n", 0)
                           : fmt::format("{:>12}  {:<{}}  {}\n", with_commas(counts[i]),
                                         std::string((counts[i] * kLongestBar - 1) / std::ranges::max(counts) + 1, '#'),
                                         kLongestBar, printable(events.name(starts[i])));
  }
  return text;
}

std::string describe_edges(const Graph& graph) {
  const std::vector<Degree> degrees = degrees_of(graph);
  std::uint64_t ends = 0;
  for (const Degree& degree : degrees) ends += degree.out + degree.in;
  std::vector<bool> is_used(graph.label_names.size());
  for (const LabelId label : graph.edge_labels) is_used[label] = !graph.label_names[label].empty();
  std::string text = line("edges", with_commas(ends / 2));
  if (const auto labels = std::count(is_used.begin(), is_used.end(), true))
    text += line("edge labels", with_commas(labels));
  text += spread("degree", degrees.size(), [&](auto vertex) { return degrees[vertex].out + degrees[vertex].in; });
  if (!graph.directed) return text;
  return text + spread("out-degree", degrees.size(), [&](auto vertex) { return degrees[vertex].out; }) +
         spread("in-degree", degrees.size(), [&](auto vertex) { return degrees[vertex].in; });
}

std::string describe_schema(const std::vector<ColumnUse>& schema) {
  std::string text;
  std::size_t width = 8;
  for (const ColumnUse& use : schema) width = std::max(width, std::min<std::size_t>(use.title.size(), 32));
  for (const ColumnUse& use : schema) {
    if (&use == schema.data() || use.table != (&use - 1)->table) text += fmt::format("\ncolumns of {}\n", use.table);
    text += fmt::format("  {:<{}}  {:<9}  {}\n", printable(use.title), width, use.role, use.reason);
  }
  return text;
}

}  // namespace

std::string description_of(const Graph& graph, std::size_t most_items) {
  const Graph whole = graph.is_dynamic() ? union_of_snapshots(graph) : graph;
  const std::vector<ItemCount> counts = count_items(whole);
  const std::vector<ItemId> items = commonest_items(whole, counts);
  const std::string kind = graph.is_collection() ? "collection"
                           : graph.is_dynamic()  ? "dynamic graph"
                           : graph.is_log()      ? "log of events"
                                                 : "single graph";
  std::string text = line("kind", kind + (graph.directed ? ", directed" : ", undirected"));
  if (graph.is_collection()) text += line("graphs", with_commas(graph.graph_count()));
  text += line("vertices", with_commas(graph.vertex_count())) + describe_edges(whole) +
          line("items", with_commas(items.size()));
  if (!items.empty())
    text += spread("items a vertex", graph.vertex_count(), [&](auto vertex) { return whole.items[vertex].size(); });
  if (graph.is_dynamic()) text += describe_snapshots(graph);
  if (graph.is_log()) text += describe_events(graph);
  text += describe_schema(graph.origin.schema);
  if (items.empty() || most_items == 0) return text;

  text += fmt::format("\ncommonest items, by the {} that hold them\n", graph.is_collection() ? "graphs" : "vertices");
  const auto total = static_cast<double>(graph.is_collection() ? graph.graph_count() : graph.vertex_count());
  for (const ItemId item : std::span(items).first(std::min(most_items, items.size()))) {
    text += fmt::format("{:>12} {:>6.1f}%  {}\n", with_commas(counts[item].support),
                        100.0 * counts[item].support / total, printable(graph.item_names[item]));
  }
  return text;
}

}  // namespace adit
