#include "adit/io/read_graph.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/graph/bins.hpp"
#include "adit/graph/rows.hpp"
#include "adit/io/forms/forms.hpp"
#include "adit/io/forms/readers.hpp"
#include "adit/io/log_snapshots.hpp"
#include "adit/io/reading.hpp"
#include "adit/io/spellings.hpp"
#include "adit/io/store/store.hpp"

namespace adit {
namespace {

void refuse_vertex_file(const Input& input, const Reading& reading) {
  if (reading.vertex_files.empty()) return;
  throw InputError(input.name, 0, "this graph has its own vertices", "use `vertices` only with an edge list"_msg);
}

InputFile open_table_option(const std::string& path, const ReadOptions& options, std::string_view remedy) {
  return open_single_file(path, options.sources, options.conventions.encoding, remedy);
}

/// With the options, and the files that they name.
Reading start_reading(const ReadOptions& options) {
  Reading reading{.conventions = options.conventions,
                  .given_form = form_named(options.form),
                  .wants_times = options.dynamic,
                  .has_other_hierarchy = !options.hierarchy_path.empty()};
  for (const std::string& path : options.vertices_paths)
    reading.vertex_files.push_back(open_table_option(path, options, "give `vertices` one table or JSON file"_msg));
  std::error_code ignored;
  const std::filesystem::file_status classes = std::filesystem::status(options.classes_path, ignored);
  if (!exists(classes) || is_directory(classes)) reading.class_field = options.classes_path;
  return reading;
}

/// Returns a store, which needs no more reading.
std::optional<LoadedGraph> read_file(const Input& input, const ReadOptions& options, Reading& reading) {
  const InputFile& source = input.files[0];
  Content content = open_content(source, TextFile::kPartBytes);
  if (is_store(content.start.view)) {
    refuse_vertex_file(input, reading);
    return read_store(source, content.rest ? content.whole() : content.start, options.crash_prefix);
  }
  refuse_binary_forms(source, content.start.view);
  const TextFile file(source, std::move(content));
  const Form& form = reading.given_form != nullptr ? *reading.given_form : form_of(file, reading.conventions);
  if (form.holds == Holds::kGraph) refuse_vertex_file(input, reading);
  reading.sources = {source};
  file.note_doubts(reading.notes);
  read_as(form, file, reading);
  return std::nullopt;
}

void read_folder(const Form& form, const Input& folder, Reading& reading) {
  reading.form = form.title;
  reading.direction = form.direction;
  form.read_folder(folder, reading);
  refuse_vertex_file(folder, reading);
  std::set<std::string_view> unread;
  for (const InputFile& file : folder.files) unread.insert(file.name);
  for (const InputFile& file : reading.sources) unread.erase(file.name);
  if (unread.empty()) return;
  reading.notes.push_back(fmt::format("ignored {}{}", *unread.begin(),
                                      unread.size() > 1 ? " and " + counted(unread.size() - 1, "other file") : ""));
}

/// For a form whose edges have only labels and times.
void filter_edges(const std::string& name, const Conventions& conventions, LoadedGraph& loaded) try {
  Graph& graph = loaded.graph;
  std::vector<std::string> titles;
  if (!graph.edge_labels.empty()) titles.emplace_back("label");
  if (graph.is_log()) titles.emplace_back("time");
  Columns columns(name, 0, titles, conventions);
  const EdgeRules rules(columns);
  std::vector<EntryBlock> kept(1);
  const EntryBlock all = edge_entries(graph);
  std::string time;
  for (std::size_t i = 0; i < all.entries.size(); ++i) {
    const LabelId label = graph.edge_labels.empty() ? kAbsent : all.labels[i];
    if (graph.is_log()) time = graph.events.name(all.times[i]);
    const std::string_view cells[] = {label == kAbsent ? std::string_view(time) : graph.label_names[label], time};
    if (!rules.is_wanted(cells)) continue;
    kept[0].add(all.entries[i].vertex, all.entries[i].value, label);
    if (graph.is_log()) kept[0].times.push_back(all.times[i]);
  }
  if (kept[0].entries.empty()) throw InputError(name, 0, "no edge passes `where`"_msg, "check its values");
  loaded.notes.push_back(
      fmt::format("left out {} by `where`"_msg, counted(all.entries.size() - kept[0].entries.size(), "edge")));
  set_edges(graph, std::move(kept), loaded.notes);
  loaded.first_edge.clear();
} catch (const Incomparable& fault) {
  throw InputError(name, 0, fault.cause, fault.remedy);
}

/// `form` is that of a folder. Takes the classes out of `options` if they were a field.
LoadedGraph read_found(const Form* form, Input input, Reading reading, ReadOptions& options) {
  std::optional<LoadedGraph> loaded;
  form != nullptr ? read_folder(*form, input, reading) : void(loaded = read_file(input, options, reading));
  if (loaded) loaded->notes.insert(loaded->notes.begin(), reading.notes.begin(), reading.notes.end());
  input.files.clear();
  if (reading.has_other_hierarchy) reading.hierarchy.reset();
  if (!options.classes_path.empty()) reading.classes.reset();
  if (reading.field_classes.size() > 1) options.classes_path.clear();
  const bool needs_filter = !reading.is_filtered && !reading.conventions.where.empty();
  if (!loaded) loaded = finish_reading(std::move(reading), input.name, options.directed.has_value());
  if (needs_filter) filter_edges(input.name, options.conventions, *loaded);
  return std::move(*loaded);
}

LoadedGraph load(Input input, ReadOptions& options) {
  Reading reading = start_reading(options);
  const Form* const form = find_graph(input, reading.given_form, options.conventions.encoding, reading.notes);
  if (options.conventions.where.empty()) return read_found(form, std::move(input), std::move(reading), options);
  LoadedGraph loaded = read_found(form, input, reading, options);
  if (!loaded.graph.origin.is_direction_inferred) return loaded;
  // All the edges decide the direction, so that each part of them has the same.
  reading.conventions.where.clear();
  const Graph whole = read_found(form, std::move(input), std::move(reading), options).graph;
  loaded.graph.directed = whole.directed;
  loaded.graph.origin.direction_reason = whole.origin.direction_reason;
  return loaded;
}

void replace_hierarchy(const ReadOptions& options, LoadedGraph& loaded) {
  const std::string& path = options.hierarchy_path;
  const TextFile file = read_text(open_table_option(path, options, "give `hierarchy` one table"_msg));
  if (!loaded.graph.is_dynamic() && !loaded.graph.is_log()) {
    loaded.notes.push_back(fmt::format("ignored {}: only a dynamic graph has a hierarchy", file.name()));
    return;
  }
  read_hierarchy(file, options.conventions, loaded.graph, loaded.notes);
}

void replace_classes(const ReadOptions& options, LoadedGraph& loaded) {
  if (!loaded.graph.is_collection()) {
    throw InputError(printable(options.classes_path), 0, "only the graphs of a collection have classes",
                     "leave out `classes`"_msg);
  }
  const TextFile file = read_text(open_table_option(options.classes_path, options, "give `classes` one file"_msg));
  loaded.graph.graph_classes = read_classes(file, loaded.graph, false, options.conventions);
  loaded.graph.origin.class_fault.clear();
}

void change_items(const ReadOptions& options, LoadedGraph& loaded) {
  Graph& graph = loaded.graph;
  if (!options.item_names_path.empty()) {
    name_items(read_text(open_table_option(options.item_names_path, options, "give `item-names` one table"_msg)),
               !options.conventions.is_early_reading, graph, loaded.notes);
  }
  if (options.bins > 0 && graph.is_dynamic())
    loaded.notes.emplace_back("ignored `bins`: the numbers of a dynamic graph give trends"_msg);
  if (options.bins > 0 && !graph.is_dynamic()) {
    const auto label = options.conventions.columns.find(Role::kLabel);
    const bool has_title = label != options.conventions.columns.end() && !options.conventions.is_early_reading;
    bin_numeric_columns(graph, options.bins, options.binned, has_title ? label->second : "", loaded.notes);
  }
  if (options.conventions.numbers != NumberSpellings::kKeep)
    unite_number_categories(graph, options.categorical, loaded.notes);
}

/// Spreadsheets count days from 1900, and many programs count milliseconds from 1970.
void doubt_seconds(const Events& events, Notes& notes) {
  if (events.time_count() == 0 || events.kind() != Events::kNumbers) return;
  const bool are_days = events.wholes[0] > 25'000 && events.wholes.back() < 60'000 && !events.parts.empty();
  if (!are_days && events.wholes[0] < 100'000'000'000) return;
  notes.push_back(warning(
      fmt::format("took times such as {} for seconds; if they are {}, give the length as a bare number of those",
                  excerpt(events.name(0)), are_days ? "days" : "milliseconds or less")));
}

}  // namespace

ReadOptions as_early_reading(ReadOptions options) {
  Conventions& set = options.conventions;
  set.is_early_reading = true;
  set.bonds = Bonds::kAsDrawn;
  if (!set.is_missing_given) std::erase(set.missing, "\\N");
  return options;
}

LoadedGraph read_graph(const std::string& path, const ReadOptions& options) {
  return read_graph(open_input(path, options.sources, options.conventions.encoding), options);
}

LoadedGraph read_graph(Input input, const ReadOptions& options) {
  const std::string name = input.name;
  ReadOptions remaining = options;
  LoadedGraph loaded = load(std::move(input), remaining);
  if (options.dynamic && !loaded.graph.is_dynamic() && !loaded.graph.is_log()) {
    throw InputError(name, 0, "this graph has no times",
                     "leave out `dynamic`, or name the column with `columns` time=TITLE"_msg);
  }
  loaded.graph.origin.path = name;
  apply_overrides(remaining, loaded);
  return loaded;
}

void apply_overrides(const ReadOptions& options, LoadedGraph& loaded) {
  if (loaded.graph.is_dynamic() && options.directed.value_or(false)) {
    loaded.notes.emplace_back("ignored `directed`: the snapshots of a dynamic graph are undirected"_msg);
  }
  if (!options.hierarchy_path.empty()) replace_hierarchy(options, loaded);
  if (!options.classes_path.empty()) replace_classes(options, loaded);
  change_items(options, loaded);
  Graph& graph = loaded.graph;
  graph.directed = !graph.is_dynamic() && options.directed.value_or(graph.directed);
  if (options.directed) graph.origin.direction_reason.clear(), graph.origin.is_direction_inferred = false;
  if (options.counts_seconds) doubt_seconds(graph.events, loaded.notes);
  if (options.snapshot_length) require_lengths(graph.events, graph.origin.path, "snapshots");
  if (options.wants_snapshots && graph.is_log()) {
    graph = snapshots_of(graph, options.snapshot_length);
    graph.origin.direction_reason.clear(), graph.origin.is_direction_inferred = false;
  }
  options.sources.add(graph.origin.sources);
  graph.origin.sources = options.sources;
}

}  // namespace adit
