#include "adit/io/read_graph.hpp"

#include <fmt/core.h>

#include "adit/base/error.hpp"
#include "adit/io/aadage.hpp"
#include "adit/io/gspan.hpp"
#include "adit/io/input.hpp"
#include "adit/io/scan.hpp"
#include "adit/io/snap_ego.hpp"
#include "adit/io/store_reader.hpp"
#include "adit/io/table_input.hpp"

namespace adit {
namespace {

constexpr std::string_view kKnownForms =
    "name a table folder (edges.csv, vertices.csv), an edge list, SNAP ego networks, or a gSpan, AADAGE or HDF5 file";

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
  Graph graph = std::move(reading.builder).finish(reading.directed, reading.notes);
  return {std::move(graph), std::move(reading.form), std::move(reading.notes)};
}

}  // namespace

LoadedGraph read_graph(const std::string& path, const ReadOptions& options) {
  LoadedGraph loaded = load(path, options);
  loaded.graph.directed = options.directed.value_or(loaded.graph.directed);
  return loaded;
}

}  // namespace adit
