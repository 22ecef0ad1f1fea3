#include "adit/io/read_graph.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/graph/bins.hpp"
#include "adit/io/direction.hpp"
#include "adit/io/find_graph.hpp"
#include "adit/io/forms/readers.hpp"
#include "adit/io/spellings.hpp"
#include "adit/io/store/store.hpp"

namespace adit {
namespace {

void refuse_vertex_file(const Input& input, const Reading& reading) {
  if (!reading.vertex_file) return;
  throw InputError(input.name, 0, "this graph has its own vertices", "use `vertices` only with an edge list"_msg);
}

InputFile open_table_option(const std::string& path, const ReadOptions& options, std::string_view remedy) {
  return open_single_file(path, options.sources, options.conventions.encoding, remedy);
}

/// The options, and the files that they name: a pipe can be opened only once, though reading may start over.
Reading start_reading(const ReadOptions& options) {
  Reading reading{.conventions = options.conventions,
                  .given_form = form_named(options.form),
                  .wants_times = options.dynamic,
                  .has_other_hierarchy = !options.hierarchy_path.empty()};
  if (!options.vertices_path.empty()) {
    reading.vertex_file =
        open_table_option(options.vertices_path, options, "give `vertices` one table or JSON file"_msg);
  }
  std::error_code ignored;
  const std::filesystem::file_status classes = std::filesystem::status(options.classes_path, ignored);
  if (!exists(classes) || is_directory(classes)) reading.class_field = options.classes_path;
  return reading;
}

/// Returns a store, which needs no more reading.
std::optional<LoadedGraph> read_file(const Input& input, const ReadOptions& options, Reading& reading) {
  const InputFile& source = input.files[0];
  Content content = open_content(source, reading.conventions.streams ? TextFile::kPartBytes : SIZE_MAX);
  if (is_store(content.start.view)) {
    refuse_vertex_file(input, reading);
    return read_store(source, content.rest ? open_content(source).start : content.start, options.crash_prefix);
  }
  refuse_binary_forms(source, content.start.view);
  const TextFile file(source, std::move(content));
  const Form& form = reading.given_form != nullptr ? *reading.given_form : form_of(file, reading.conventions);
  if (form.holds == Holds::kGraph) refuse_vertex_file(input, reading);
  if (reading.vertex_file) reading.sources.push_back(*reading.vertex_file);
  read_as(form, file, reading);
  return std::nullopt;
}

/// Most runs do not need them, so a fault in them stops only those that do.
void take_own_classes(Reading& reading, Graph& graph) {
  try {
    graph.graph_classes = read_classes(read_text(*reading.classes), graph,
                                       reading.classes->key.ends_with("_labels.txt"), reading.conventions);
  } catch (const InputError& fault) {
    graph.origin.class_fault = fault.what();
    reading.notes.push_back(std::string("ignored the classes: ") + fault.what());
  }
}

void add_side_items(GraphBuilder& builder) {
  for (VertexId vertex = 0; vertex < builder.vertex_count(); ++vertex) {
    if (builder.id_of(vertex).starts_with(kSides[0])) builder.add_item(vertex, "side=left");
    if (builder.id_of(vertex).starts_with(kSides[1])) builder.add_item(vertex, "side=right");
  }
}

/// A large file in memory should not share the peak with the finished graph. A later fault in it then has no line.
void drop_large_sources(Reading& reading) {
  constexpr std::size_t kMostKeptBytes = 16 << 20;
  std::size_t held = 0;
  for (InputFile& source : reading.sources) {
    if (source.bytes && !source.bytes->mapped && (held += source.bytes->view.size()) > kMostKeptBytes)
      source.bytes = Bytes();
  }
}

void settle_direction(const Reading& reading, Graph& graph) {
  Origin& origin = graph.origin;
  if (reading.direction != Direction::kUnstated) return void(origin.direction_reason = "as the input has it");
  origin.is_direction_inferred = true;
  if (reading.directed_by_comment) {
    graph.directed = *reading.directed_by_comment;
    origin.direction_reason = "as a comment says";
  } else if (reading.has_sides) {
    origin.direction_reason = "as its edges go from one side to the other";
  } else {
    infer_direction(graph);
  }
}

LoadedGraph finish_reading(Reading reading, const std::string& name, const ReadOptions& options) {
  if (reading.builder.vertex_count() == 0) {
    throw InputError(name, 0, "this graph has no vertex", "check whether the input is cut short");
  }
  if (reading.has_sides) add_side_items(reading.builder);
  drop_large_sources(reading);
  Hierarchy hierarchy;
  if (reading.hierarchy && !reading.has_other_hierarchy) {
    hierarchy = read_hierarchy(read_text(*reading.hierarchy), options.conventions, reading.notes);
  }
  reading.hierarchy.reset();
  std::string first_edge = reading.first_edge();
  Graph graph = reading.dynamic
                    ? std::move(reading.snapshots).finish(std::move(reading.builder), reading.notes)
                    : std::move(reading.builder).finish(reading.direction != Direction::kUndirected, reading.notes);
  graph.hierarchy = std::move(hierarchy);
  graph.origin.form = reading.form;
  spell_hierarchy_as_attributes(graph);
  unite_number_values(graph, reading);
  warn_of_case(graph, reading.notes);
  if (reading.classes && graph.is_collection() && options.classes_path.empty()) take_own_classes(reading, graph);
  if (graph.is_collection() && !reading.field_classes.empty())
    graph.graph_classes = std::move(reading.field_classes).freeze();
  if (!reading.dynamic && !options.directed) settle_direction(reading, graph);
  return {std::move(graph), std::move(reading.form), std::move(reading.notes), false, std::move(first_edge)};
}

/// Takes the classes out of `options` if they were a field.
LoadedGraph load(Input input, ReadOptions& options) {
  Reading start = start_reading(options);
  const Form* const folder_form = find_graph(input, start.given_form, options.conventions.encoding, start.notes);
  start.sources = input.files;
  while (true) {
    Reading reading = start;
    try {
      if (folder_form != nullptr) {
        reading.form = folder_form->title;
        folder_form->read_folder(input, reading);
        refuse_vertex_file(input, reading);
      } else if (std::optional<LoadedGraph> store = read_file(input, options, reading)) {
        store->notes.insert(store->notes.begin(), start.notes.begin(), start.notes.end());
        return std::move(*store);
      }
    } catch (const ReadAgain& again) {
      again.correct(start.conventions);
      continue;
    }
    input.files.clear();
    start = {};
    if (reading.field_classes.size() > 1) options.classes_path.clear();
    return finish_reading(std::move(reading), input.name, options);
  }
}

/// Every process opens a mapped graph for itself, but a pipe can be read only once.
bool can_be_reopened(const std::string& path) {
  std::error_code ignored;
  return !path.starts_with("/dev/") && std::filesystem::is_regular_file(path, ignored);
}

void replace_hierarchy(const ReadOptions& options, LoadedGraph& loaded) {
  const std::string& path = options.hierarchy_path;
  const TextFile file = read_text(open_table_option(path, options, "give `hierarchy` one table"_msg));
  if (!loaded.graph.is_dynamic()) {
    loaded.notes.push_back(fmt::format("ignored {}: only a dynamic graph has a hierarchy", file.name()));
    return;
  }
  loaded.graph.hierarchy = read_hierarchy(file, options.conventions, loaded.notes);
  spell_hierarchy_as_attributes(loaded.graph);
  if (!can_be_reopened(path)) loaded.mapped = false;
}

void replace_classes(const ReadOptions& options, LoadedGraph& loaded) {
  if (!loaded.graph.is_collection()) {
    throw InputError(printable(options.classes_path), 0, "only the graphs of a collection have classes",
                     "leave out `classes`"_msg);
  }
  const TextFile file = read_text(open_table_option(options.classes_path, options, "give `classes` one file"_msg));
  loaded.graph.graph_classes = read_classes(file, loaded.graph, false, options.conventions);
  loaded.graph.origin.class_fault.clear();
  if (!can_be_reopened(options.classes_path)) loaded.mapped = false;
}

/// Returns whether any item or value may have changed.
bool change_items(const ReadOptions& options, LoadedGraph& loaded) {
  Graph& graph = loaded.graph;
  const bool has_names = !options.item_names_path.empty();
  if (has_names) {
    name_items(read_text(open_table_option(options.item_names_path, options, "give `item-names` one table"_msg)), graph,
               loaded.notes);
  }
  if (options.bins > 0 && graph.is_dynamic())
    loaded.notes.emplace_back("ignored `bins`: the numbers of a dynamic graph give trends"_msg);
  if (options.bins > 0 && !graph.is_dynamic()) bin_numeric_columns(graph, options.bins, options.binned, loaded.notes);
  const bool has_united = options.conventions.numbers != NumberSpellings::kKeep &&
                          unite_number_categories(graph, options.categorical, loaded.notes);
  return has_names || options.bins > 0 || has_united;
}

}  // namespace

LoadedGraph read_graph(const std::string& path, const ReadOptions& options) {
  return read_graph(open_input(path, options.sources, options.conventions.encoding), options);
}

LoadedGraph read_graph(Input input, const ReadOptions& options) {
  const std::string name = input.name;
  ReadOptions remaining = options;
  LoadedGraph loaded = load(std::move(input), remaining);
  if (options.dynamic && !loaded.graph.is_dynamic()) {
    throw InputError(name, 0, "this graph has no times",
                     "leave out `dynamic`, or name the column with `columns` time=TITLE"_msg);
  }
  apply_overrides(remaining, loaded);
  return loaded;
}

void apply_overrides(const ReadOptions& options, LoadedGraph& loaded) {
  if (loaded.graph.is_dynamic() && options.directed.value_or(false)) {
    loaded.notes.emplace_back("ignored `directed`: the snapshots of a dynamic graph are undirected"_msg);
  }
  if (!options.hierarchy_path.empty()) replace_hierarchy(options, loaded);
  if (!options.classes_path.empty()) replace_classes(options, loaded);
  // What has changed is in this process alone.
  if (change_items(options, loaded)) loaded.mapped = false;
  Graph& graph = loaded.graph;
  graph.directed = !graph.is_dynamic() && options.directed.value_or(graph.directed);
  if (options.directed) graph.origin.direction_reason.clear(), graph.origin.is_direction_inferred = false;
  options.sources.add(graph.origin.sources);
  graph.origin.sources = options.sources;
}

}  // namespace adit
