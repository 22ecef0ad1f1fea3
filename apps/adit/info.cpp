#include <fmt/core.h>

#include <algorithm>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/graph/summary.hpp"
#include "console.hpp"
#include "graph_input.hpp"
#include "resources.hpp"

namespace adit::cli {
namespace {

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

std::string describe_graph(const Graph& graph, std::size_t most_items) {
  const Summary summary = summarize(graph);
  std::string text = line("kind", fmt::format("{}, {}", graph.is_collection() ? "collection" : "single graph",
                                              graph.directed ? "directed" : "undirected"));
  if (graph.is_collection()) text += line("graphs", with_commas(summary.graphs));
  text += line("vertices", with_commas(summary.vertices)) + line("edges", with_commas(summary.edges));
  if (summary.labels > 0) text += line("edge labels", with_commas(summary.labels));
  text += line("degree", summary.degree);
  if (graph.directed) text += line("out-degree", summary.out_degree) + line("in-degree", summary.in_degree);
  text += line("items", with_commas(summary.distinct_items));
  if (summary.distinct_items > 0) text += line("items a vertex", summary.items_per_vertex);
  return text + commonest_items(graph, summary, most_items);
}

int run_info(const Arguments& arguments, Cluster& /*cluster*/) {
  const std::uint32_t most_items = arguments.number("top", 0);
  with_threads(thread_count(arguments), [&] { print(describe_graph(load_graph(arguments), most_items)); });
  return 0;
}

}  // namespace

Command info_command() {
  return {.name = "info",
          .summary = "Show a graph's sizes, degrees and commonest items",
          .operands = {"GRAPH"},
          .options = {{"top", "N", "how many items to list", "15"}},
          .example = "adit info graph.h5",
          .run = run_info};
}

}  // namespace adit::cli
