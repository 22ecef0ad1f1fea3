#include "adit/io/read_graph.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "adit/base/error.hpp"
#include "adit/base/text.hpp"
#include "adit/io/aadage.hpp"
#include "adit/io/gspan.hpp"
#include "adit/io/hierarchy_table.hpp"
#include "adit/io/input.hpp"
#include "adit/io/scan.hpp"
#include "adit/io/snap_ego.hpp"
#include "adit/io/spmf.hpp"
#include "adit/io/store_reader.hpp"
#include "adit/io/table_input.hpp"

namespace adit {
namespace {

constexpr std::string_view kKnownForms =
    "name a table folder (edges.csv, vertices.csv), an edge list, SNAP ego networks, an SPMF folder, or a gSpan, "
    "AADAGE or HDF5 file";

void refuse_vertex_file(const Input& input, const ReadOptions& options) {
  if (options.vertices_path.empty()) return;
  throw InputError(input.name, 0, "this graph has its own vertices", "use --vertices only with an edge list");
}

/// Nearly any text could pass for an edge list, so what is known to be something else is turned away first.
void refuse_other_forms(const TextFile& file) {
  std::string_view text = file.text();
  std::string_view line = take_content_line(text);
  const std::string_view first = take_word(line);
  const std::string_view second = take_word(line);
  const bool is_xml = first.starts_with("<?") || first.starts_with("<!") || first.starts_with("<g");
  const bool is_gml =
      first == "Creator" || first == "graph[" || (first == "graph" && (second.empty() || second == "["));
  if (is_xml || is_gml) file.fail(fmt::format("this version cannot read {}", is_xml ? "XML" : "GML"), kKnownForms);
  if (first == "{" || first == "[" || first.starts_with("{\"") || first.starts_with("[{") || first.starts_with("[[")) {
    file.fail("JSON can only give the items of vertices", "name the edge list, and add this file with --vertices");
  }
}

void read_text(const Input& input, const TextFile& file, const ReadOptions& options, Reading& reading) {
  if (is_gspan(file.text())) {
    refuse_vertex_file(input, options);
    read_gspan(file, reading);
  } else if (is_aadage(file.text())) {
    refuse_vertex_file(input, options);
    read_aadage(file, reading);
  } else {
    refuse_other_forms(file);
    read_edge_list(file, options, reading);
  }
}

LoadedGraph load(const std::string& path, const ReadOptions& options) {
  Input input = open_input(path);
  Reading reading;
  if (input.is_folder && is_snap_ego(input)) {
    refuse_vertex_file(input, options);
    read_snap_ego(input, reading);
  } else if (input.is_folder && is_table_folder(input)) {
    read_table_folder(input, options, reading);
  } else if (input.is_folder && is_spmf(input)) {
    refuse_vertex_file(input, options);
    read_spmf(input, reading);
  } else if (input.files.size() > 1) {
    throw InputError(input.name, 0, "these files are not a graph in a known form", kKnownForms);
  } else if (const Bytes bytes = input.files[0].load(); is_store(bytes.view)) {
    refuse_vertex_file(input, options);
    return read_store(input.files[0], bytes);
  } else {
    read_text(input, TextFile(input.files[0].name, bytes), options, reading);
  }
  if (reading.builder.vertex_count() == 0) {
    throw InputError(input.name, 0, "this graph has no vertex", "check whether the input is cut short");
  }
  // An unpacked archive should not share the peak with the finished graph.
  input.files.clear();
  Hierarchy hierarchy;
  if (reading.hierarchy && options.hierarchy_path.empty()) {
    hierarchy = read_hierarchy(TextFile(*reading.hierarchy), reading.notes);
  }
  reading.hierarchy.reset();
  Graph graph = reading.dynamic ? std::move(reading.snapshots).finish(std::move(reading.builder), reading.notes)
                                : std::move(reading.builder).finish(reading.directed, reading.notes);
  graph.hierarchy = std::move(hierarchy);
  return {std::move(graph), std::move(reading.form), std::move(reading.notes)};
}

void replace_hierarchy(const std::string& path, LoadedGraph& loaded) {
  const TextFile file(open_single_file(path, "give --hierarchy one table"));
  if (!loaded.graph.is_dynamic()) {
    loaded.notes.push_back(fmt::format("ignored {}: only a dynamic graph has a hierarchy", file.name()));
    return;
  }
  loaded.graph.hierarchy = read_hierarchy(file, loaded.notes);
  // Every process opens a mapped graph for itself, but a pipe can be read only once.
  std::error_code ignored;
  if (path.starts_with("/dev/") || !std::filesystem::is_regular_file(path, ignored)) loaded.mapped = false;
}

}  // namespace

LoadedGraph read_graph(const std::string& path, const ReadOptions& options) {
  LoadedGraph loaded = load(path, options);
  if (loaded.graph.is_dynamic() && options.directed.value_or(false)) {
    loaded.notes.emplace_back("ignored --directed: the snapshots of a dynamic graph are undirected");
  }
  if (!options.hierarchy_path.empty()) replace_hierarchy(options.hierarchy_path, loaded);
  loaded.graph.directed = !loaded.graph.is_dynamic() && options.directed.value_or(loaded.graph.directed);
  return loaded;
}

}  // namespace adit
