#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/graph/summary.hpp"
#include "commands.hpp"

namespace adit::cli {
namespace {

struct InfoParams {
  std::uint32_t top = 15;

  std::vector<Option> options() { return {option::whole("top", top, "how many items to list", 0)}; }
};

std::string line(std::string_view name, std::string_view value) { return fmt::format("{:<16}{}\n", name, value); }

std::string line(std::string_view name, const Spread& spread) {
  return line(name, fmt::format("min {}, median {:g}, mean {:.1f}, max {}", with_commas(spread.min), spread.median,
                                spread.mean, with_commas(spread.max)));
}

std::string commonest_items(const Graph& graph, const Summary& summary, std::size_t most) {
  if (summary.items.empty() || most == 0) return "";
  const std::uint64_t total = graph.is_collection() ? summary.graphs : summary.vertices;
  std::string text =
      fmt::format("\ncommonest items, by the {} that hold them\n", graph.is_collection() ? "graphs" : "vertices");
  for (const ItemSupport& entry : std::span(summary.items).first(std::min(most, summary.items.size()))) {
    text += fmt::format("{:>12} {:>6.1f}%  {}\n", with_commas(entry.support),
                        100 * static_cast<double>(entry.support) / static_cast<double>(total),
                        printable(graph.item_names[entry.item]));
  }
  return text;
}

std::string describe_cells(const Strings& values, const AttributeSummary& cells) {
  std::string text;
  if (cells.numbers > 0 && cells.texts > 0) {
    text = fmt::format("mixed: {} and {}, such as {}", counted(cells.numbers, "number"), counted(cells.texts, "text"),
                       excerpt(values[cells.first_text]));
  } else if (cells.numbers > 0) {
    text = fmt::format("numeric, {} to {}", values[cells.least], values[cells.greatest]);
  } else if (cells.texts > 0) {
    text = fmt::format("text, {}, such as {}", counted(cells.distinct, "value"), excerpt(values[cells.first_text]));
  } else {
    return "no value";
  }
  return cells.missing == 0 ? text : fmt::format("{}; {} missing", text, with_commas(cells.missing));
}

std::string describe_snapshots(const Graph& graph, const SnapshotSummary& summary) {
  const Snapshots& snapshots = graph.snapshots;
  const std::size_t count = snapshots.times.size();
  std::string times = with_commas(count) + ", " + printable(snapshots.times[0]);
  if (count > 1) times += " to " + printable(snapshots.times[count - 1]);
  std::string text = line("snapshots", times) + line("vertices a time", summary.vertices);
  text += snapshots.edge_times.empty() ? line("edges a time", "the same at all times")
                                       : line("edges a time", summary.edges);
  if (!graph.hierarchy.names.empty()) {
    text += line("hierarchy", counted(summary.leaves, "leaf", "leaves") + ", " + counted(summary.groups, "group"));
  }
  text += line("attributes", with_commas(snapshots.attributes.size()));
  std::size_t width = 12;
  for (std::size_t i = 0; i < summary.attributes.size(); ++i) width = std::max(width, snapshots.attributes[i].size());
  for (std::size_t i = 0; i < summary.attributes.size(); ++i) {
    text += fmt::format("  {:<{}}  {}\n", printable(snapshots.attributes[i]), std::min<std::size_t>(width, 32),
                        describe_cells(snapshots.values, summary.attributes[i]));
  }
  return text;
}

std::string describe_graph(const Graph& graph, std::size_t most_items) {
  const Summary summary = summarize(graph);
  std::string text = line("kind", fmt::format("{}, {}",
                                              graph.is_collection() ? "collection"
                                              : graph.is_dynamic()  ? "dynamic graph"
                                                                    : "single graph",
                                              graph.directed ? "directed" : "undirected"));
  if (graph.is_collection()) text += line("graphs", with_commas(summary.graphs));
  text += line("vertices", with_commas(summary.vertices)) + line("edges", with_commas(summary.edges));
  if (summary.labels > 0) text += line("edge labels", with_commas(summary.labels));
  text += line("degree", summary.degree);
  if (graph.directed) text += line("out-degree", summary.out_degree) + line("in-degree", summary.in_degree);
  text += line("items", with_commas(summary.distinct_items));
  if (summary.distinct_items > 0) text += line("items a vertex", summary.items_per_vertex);
  if (graph.is_dynamic()) text += describe_snapshots(graph, summary.snapshots);
  return text + commonest_items(graph, summary, most_items);
}

int run_info(const Arguments& arguments) {
  const std::uint32_t most_items = arguments.read<InfoParams>().top;
  print(describe_graph(commands::load_graph(arguments, front_end()).graph, most_items));
  return 0;
}

}  // namespace

Command info_command() {
  return {.name = "info",
          .summary = "Show a graph's sizes, degrees, attributes and commonest items",
          .operands = {"GRAPH"},
          .options = table_of<InfoParams>(),
          .shared = commands::with_input_options(),
          .example = "adit info graph.h5",
          .run = run_info};
}

}  // namespace adit::cli
