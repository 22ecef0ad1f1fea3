#include "graph_input.hpp"

#include <fmt/core.h>

#include "adit/base/bytes.hpp"
#include "adit/base/text.hpp"
#include "adit/engine/cluster/cluster.hpp"
#include "adit/io/read_graph.hpp"
#include "console.hpp"
#include "conventions.hpp"

namespace adit::cli {
namespace {

LoadedGraph read(const Arguments& arguments) {
  ReadOptions options;
  if (arguments.has("directed") || arguments.has("undirected")) options.directed = arguments.has("directed");
  options.vertices_path = arguments.text("vertices");
  if (arguments.has("hierarchy")) options.hierarchy_path = arguments.text("hierarchy");
  options.conventions = read_conventions(arguments);
  options.crash_prefix = "adit: error: ";
  return read_graph(arguments.operands[0], options);
}

void give_account(const Arguments& arguments, const LoadedGraph& loaded) {
  const Graph& graph = loaded.graph;
  const std::string graphs = graph.is_collection() ? counted(graph.graph_count(), "graph") + ", "
                             : graph.is_dynamic()  ? counted(graph.snapshots.times.size(), "snapshot") + ", "
                                                   : "";
  note(fmt::format("read {} ({}): {}{}, {}", printable(arguments.operands[0]), loaded.form, graphs,
                   counted(graph.vertex_count(), "vertex", "vertices"),
                   loaded.direction_assumed ? "assumed directed (else give --undirected)"
                   : graph.directed         ? "directed"
                                            : "undirected"));
  for (const std::string& line : loaded.notes) note(line);
}

void share_from_root(Graph& graph, Cluster& cluster) {
  const SharedBytes shared = cluster.share([&] {
    std::vector<std::string_view> pieces;
    for_each_array(graph, [&](std::string_view, const auto& array) { pieces.push_back(bytes_of(array)); });
    return pieces;
  });
  auto piece = shared.pieces.begin();
  for_each_array(graph, [&]<class T>(std::string_view, Array<T>& array) {
    array = Array<T>({reinterpret_cast<const T*>(piece->data()), piece->size() / sizeof(T)}, shared.owner);
    ++piece;
  });
}

}  // namespace

const std::vector<Option>& input_options() {
  static const std::vector<Option> options{
      {"directed", "", "read edges as arcs, whatever the input says", "", "undirected"},
      {"undirected", "", "ignore the direction of edges", "", "directed"},
      {"vertices", "FILE", "a vertex table or JSON items, for an edge list"},
      {"columns", "ROLES", "which column is which: source=caller,target=callee"},
      {"separator", "NAME", "comma, semicolon, tab, space, or any one character", "", "", "comma semicolon tab space"},
      {"encoding", "NAME", "of text that is not UTF-8, such as windows-1251"},
      {"decimal", "MARK", "comma or point, where 1,234 is in doubt", "", "", "comma point"},
      {"dates", "ORDER", "day-first or month-first, for the like of 01/02/2024", "", "", "day-first month-first"},
      {.name = "missing",
       .placeholder = "WORDS",
       .help = "the words for no value; by default, NA and the like",
       .may_be_empty = true},
      {"threads", "N", "threads a process; by default, the CPUs it may use"},
      {"config", "FILE", "options from a TOML file; the command line wins"},
  };
  return options;
}

Graph load_graph(const Arguments& arguments) {
  LoadedGraph loaded = read(arguments);
  give_account(arguments, loaded);
  return std::move(loaded.graph);
}

Graph load_shared_graph(const Arguments& arguments, Cluster& cluster) {
  LoadedGraph loaded;
  cluster.on_root([&] {
    loaded = read(arguments);
    give_account(arguments, loaded);
  });
  if (cluster.ranks() == 1) return std::move(loaded.graph);

  struct Flags {
    bool mapped;
    bool directed;
  };
  const auto flags = from_bytes<Flags>(cluster.broadcast(to_bytes(Flags{loaded.mapped, loaded.graph.directed})));
  loaded.graph.directed = flags.directed;
  if (flags.mapped) {
    cluster.together([&] {
      if (!cluster.is_root()) loaded = read(arguments);
    });
  } else {
    share_from_root(loaded.graph, cluster);
  }
  return std::move(loaded.graph);
}

}  // namespace adit::cli
