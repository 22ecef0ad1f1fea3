#include "adit/io/read_graph.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/forms/forms.hpp"
#include "adit/io/markup/xml_graph.hpp"
#include "adit/io/source/input.hpp"
#include "adit/io/store/store.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

void refuse_vertex_file(const Input& input, const ReadOptions& options) {
  if (options.vertices_path.empty()) return;
  throw InputError(input.name, 0, "this graph has its own vertices", "use --vertices only with an edge list");
}

void read_text(const Input& input, const TextFile& file, const ReadOptions& options, Reading& reading) {
  using Reader = void (*)(const TextFile&, Reading&);
  const std::string_view text = file.text();
  const Reader read = is_xml(text)      ? read_xml_graph
                      : is_gml(text)    ? read_gml
                      : is_gspan(text)  ? read_gspan
                      : is_aadage(text) ? read_aadage
                                        : Reader();
  if (read == nullptr) {
    refuse_other_forms(file);
    return read_edge_list(file, options, reading);
  }
  refuse_vertex_file(input, options);
  read(file, reading);
}

/// False if it is no form that takes several files.
bool read_as_folder(const Input& input, const ReadOptions& options, Reading& reading) {
  using Reader = void (*)(const Input&, Reading&);
  refuse_spreadsheet(input);
  const Reader read = is_snap_ego(input)    ? read_snap_ego
                      : is_spmf(input)      ? read_spmf
                      : is_tudataset(input) ? read_tudataset
                                            : Reader();
  if (read != nullptr) {
    refuse_vertex_file(input, options);
    read(input, reading);
  } else if (is_table_folder(input)) {
    read_table_folder(input, options, reading);
  } else if (input.files.size() > 1) {
    throw InputError(input.name, 0, "these files are not a graph in a known form", kKnownForms);
  } else {
    return false;
  }
  return true;
}

/// Most runs do not need them, so a fault in them stops only those that do.
void take_own_classes(Reading& reading, Graph& graph) {
  try {
    graph.graph_classes = read_classes(TextFile(*reading.classes), graph, reading.classes->key.ends_with("_labels.txt"),
                                       reading.conventions);
  } catch (const InputError& fault) {
    graph.origin.class_fault = fault.what();
    reading.notes.push_back("ignored the classes: " + printable(fault.what()));
  }
}

LoadedGraph load(Input input, const ReadOptions& options) {
  Reading reading;
  reading.conventions = options.conventions;
  if (!input.is_folder || !read_as_folder(input, options, reading)) {
    const Bytes bytes = input.files[0].load();
    if (is_store(bytes.view)) {
      refuse_vertex_file(input, options);
      return read_store(input.files[0], bytes, options.crash_prefix);
    }
    read_text(input, TextFile(input.files[0], bytes), options, reading);
  }
  if (reading.builder.vertex_count() == 0) {
    throw InputError(input.name, 0, "this graph has no vertex", "check whether the input is cut short");
  }
  // An unpacked archive should not share the peak with the finished graph.
  input.files.clear();
  Hierarchy hierarchy;
  if (reading.hierarchy && options.hierarchy_path.empty()) {
    hierarchy = read_hierarchy(TextFile(*reading.hierarchy), options.conventions, reading.notes);
  }
  reading.hierarchy.reset();
  Graph graph = reading.dynamic
                    ? std::move(reading.snapshots).finish(std::move(reading.builder), reading.notes)
                    : std::move(reading.builder).finish(reading.direction != Direction::kUndirected, reading.notes);
  graph.hierarchy = std::move(hierarchy);
  if (reading.classes && graph.is_collection() && options.classes_path.empty()) take_own_classes(reading, graph);
  return {std::move(graph), std::move(reading.form), std::move(reading.notes), false,
          !reading.dynamic && reading.direction == Direction::kUnstated && !options.directed};
}

/// Every process opens a mapped graph for itself, but a pipe can be read only once.
bool can_be_reopened(const std::string& path) {
  std::error_code ignored;
  return !path.starts_with("/dev/") && std::filesystem::is_regular_file(path, ignored);
}

void replace_hierarchy(const ReadOptions& options, LoadedGraph& loaded) {
  const std::string& path = options.hierarchy_path;
  const TextFile file(open_single_file(path, options.conventions.encoding, "give --hierarchy one table"));
  if (!loaded.graph.is_dynamic()) {
    loaded.notes.push_back(fmt::format("ignored {}: only a dynamic graph has a hierarchy", file.name()));
    return;
  }
  loaded.graph.hierarchy = read_hierarchy(file, options.conventions, loaded.notes);
  if (!can_be_reopened(path)) loaded.mapped = false;
}

void replace_classes(const ReadOptions& options, LoadedGraph& loaded) {
  const TextFile file(open_single_file(options.classes_path, options.conventions.encoding, "give --classes one file"));
  if (!loaded.graph.is_collection()) file.fail("only the graphs of a collection have classes", "leave out --classes");
  loaded.graph.graph_classes = read_classes(file, loaded.graph, false, options.conventions);
  loaded.graph.origin.class_fault.clear();
  if (!can_be_reopened(options.classes_path)) loaded.mapped = false;
}

}  // namespace

LoadedGraph read_graph(const std::string& path, const ReadOptions& options) {
  return read_graph(open_input(path, options.conventions.encoding), options);
}

LoadedGraph read_graph(Input input, const ReadOptions& options) {
  LoadedGraph loaded = load(std::move(input), options);
  apply_overrides(options, loaded);
  return loaded;
}

void apply_overrides(const ReadOptions& options, LoadedGraph& loaded) {
  if (loaded.graph.is_dynamic() && options.directed.value_or(false)) {
    loaded.notes.emplace_back("ignored --directed: the snapshots of a dynamic graph are undirected");
  }
  if (!options.hierarchy_path.empty()) replace_hierarchy(options, loaded);
  if (!options.classes_path.empty()) replace_classes(options, loaded);
  loaded.graph.directed = !loaded.graph.is_dynamic() && options.directed.value_or(loaded.graph.directed);
}

}  // namespace adit
