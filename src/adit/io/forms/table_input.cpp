#include "adit/io/forms/forms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/table/edge_columns.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

using Files = std::vector<const InputFile*>;

/// The tables named for one of `stems`; failing that, those whose name ends with one; failing that, such text files.
/// Only letters count, since Gephi saves "graph [Edges].csv".
Files tables_named(const Input& folder, std::initializer_list<std::string_view> stems) {
  Files by_fit[3];
  for (const InputFile& file : folder.files) {
    std::string name(file.base_name());
    const bool is_text = name.ends_with(".txt");
    if (!is_text && !name.ends_with(".csv") && !name.ends_with(".tsv")) continue;
    name.resize(name.size() - 4);
    const bool exact = std::ranges::count(stems, name) > 0;
    std::erase_if(name, [](char character) { return character < 'a' || character > 'z'; });
    if (std::ranges::none_of(stems, [&](std::string_view stem) { return name.ends_with(stem); })) continue;
    by_fit[is_text ? 2 : exact ? 0 : 1].push_back(&file);
  }
  return by_fit[!by_fit[0].empty() ? 0 : !by_fit[1].empty() ? 1 : 2];
}

Files edge_tables(const Input& folder) {
  const Files tables = tables_named(folder, {"edges"});
  return tables.empty() ? tables_named(folder, {"edgelist", "links"}) : tables;
}

Files vertex_tables(const Input& folder) {
  const Files tables = tables_named(folder, {"vertices"});
  return tables.empty() ? tables_named(folder, {"nodes", "nodelist"}) : tables;
}

Files json_files(const Input& folder) {
  Files found;
  for (const InputFile& file : folder.files) {
    // A run's own record may have been saved beside its input.
    if (file.key.ends_with(".json") && !file.key.ends_with(".run.json")) found.push_back(&file);
  }
  return found;
}

const InputFile* at_most_one(const Input& folder, const Files& files, std::string_view content) {
  if (files.size() > 1) {
    throw InputError(folder.name, 0,
                     fmt::format("both {} and {} could hold the {}", files[0]->name, files[1]->name, content),
                     "name the edge list itself, and add the vertex file with --vertices");
  }
  return files.empty() ? nullptr : files[0];
}

std::optional<InputFile> vertex_option(const ReadOptions& options) {
  if (options.vertices_path.empty()) return std::nullopt;
  return open_single_file(options.vertices_path, options.conventions.encoding,
                          "give --vertices one table or JSON file");
}

void read_vertices(const TextFile& file, GraphColumn& graphs, TimeColumn& times, Reading& reading) {
  const std::string_view start = past_white_space(file.text());
  if (start.starts_with('{') || start.starts_with('[')) {
    read_json_items(file, reading);
  } else {
    read_vertex_table(file, graphs, times, reading);
    file.note_doubts(reading.notes);
  }
}

/// The first `listed` times are those of the vertex table.
void check_times(const TextFile& edges, std::size_t listed, Reading& reading) {
  const StringList& times = reading.snapshots.times();
  if (times.empty()) {
    edges.fail("there is a 'time' column, but no row has a time", "check whether the input is cut short");
  }
  if (reading.builder.graph_count() > 1) {
    edges.fail("a dynamic graph cannot also be a collection", "remove either the 'graph' or the 'time' columns");
  }
  if (listed == 0 || listed == times.size()) return;
  reading.notes.push_back(fmt::format("{}: no vertex has a row, and so no trend, at {} of these edges, such as {}",
                                      edges.name(), counted(times.size() - listed, "time"), excerpt(times[listed])));
}

/// Two tables that spell their ids differently would otherwise give no pattern, and no reason.
void warn_of_strangers(const TextFile& edges, const InputFile& vertices, VertexId listed, Reading& reading) {
  const GraphBuilder& builder = reading.builder;
  std::vector<bool> linked(builder.vertex_count(), false);
  for (const std::vector<EntryBlock>* blocks : {&builder.edges(), &reading.snapshots.edges()}) {
    for (const EntryBlock& block : *blocks) {
      for (const Entry& edge : block.entries) linked[edge.vertex] = linked[edge.value] = true;
    }
  }
  const auto shared = static_cast<VertexId>(std::count(linked.begin(), linked.begin() + listed, true));
  if (2 * shared >= listed || shared >= builder.vertex_count() - listed) return;
  const auto lonely = static_cast<VertexId>(std::find(linked.begin(), linked.end(), false) - linked.begin());
  reading.notes.push_back(fmt::format(
      "warning: {} and {} share only {}; one has {} and the other {}. Check their spelling, or give --columns id=TITLE",
      edges.name(), vertices.name, counted(shared, "id"), excerpt(builder.id_of(listed)),
      excerpt(builder.id_of(lonely))));
}

/// Either table may lack the time or the graph, but not both.
void check_named_columns(const TextFile& edges, const Reading& reading) {
  for (const auto& [role, title] : reading.conventions.columns) {
    const bool absent =
        role == Role::kTime ? !reading.dynamic : role == Role::kGraph && reading.builder.graph_count() == 0;
    if (absent && !title.empty()) edges.fail("no table has a column " + excerpt(title), "correct --columns");
  }
}

void read_tables(const TextFile& edges, Comments comments, const InputFile* vertices, Reading& reading) {
  GraphColumn graphs;
  TimeColumn times;
  reading.dynamic = has_edge_times(edges, reading.conventions);
  std::optional<TextFile> vertex_file;
  if (vertices != nullptr) read_vertices(vertex_file.emplace(*vertices), graphs, times, reading);
  // Only `times` points into it.
  if (!reading.dynamic) vertex_file.reset();
  const std::size_t listed_times = reading.snapshots.times().size();
  const VertexId listed = reading.builder.vertex_count();
  read_edge_table(edges, comments, graphs, times, reading);
  if (reading.dynamic) {
    check_times(edges, listed_times, reading);
    times.sort(reading);
  }
  edges.note_doubts(reading.notes);
  const VertexId unlisted = reading.builder.vertex_count() - listed;
  if (vertices != nullptr && unlisted > 0) {
    reading.notes.push_back(fmt::format("added {} without {}: in the edges, but not in {}",
                                        counted(unlisted, "vertex", "vertices"), reading.dynamic ? "values" : "items",
                                        vertices->name));
    warn_of_strangers(edges, *vertices, listed, reading);
  }
  check_named_columns(edges, reading);
}

}  // namespace

bool is_table_folder(const Input& folder) { return !edge_tables(folder).empty() || !vertex_tables(folder).empty(); }

void read_table_folder(const Input& folder, const ReadOptions& options, Reading& reading) {
  const InputFile* const edges = at_most_one(folder, edge_tables(folder), "edges");
  if (edges == nullptr) {
    throw InputError(folder.name, 0, "this folder has a vertex table but no edges.csv",
                     "add one, with the header 'source,target'");
  }
  const std::optional<InputFile> given = vertex_option(options);
  const InputFile* vertices = given ? &*given : at_most_one(folder, vertex_tables(folder), "vertices");
  const bool is_table = vertices != nullptr && !given;
  if (vertices == nullptr) vertices = at_most_one(folder, json_files(folder), "vertices");

  reading.form = is_table || vertices == nullptr ? "table folder" : "edge list";
  read_tables(TextFile(*edges), is_table ? Comments::kAboveHeader : Comments::kAnywhere, vertices, reading);
  const Files hierarchies = reading.dynamic ? tables_named(folder, {"hierarchy"}) : Files();
  const InputFile* const hierarchy = hierarchies.size() == 1 ? hierarchies[0] : nullptr;
  if (hierarchy != nullptr) reading.hierarchy = *hierarchy;
  if (hierarchies.size() > 1 && options.hierarchy_path.empty()) {
    throw InputError(folder.name, 0,
                     fmt::format("both {} and {} could hold the hierarchy", hierarchies[0]->name, hierarchies[1]->name),
                     "remove one, or choose with --hierarchy");
  }
  const Files class_tables = reading.builder.graph_count() > 1 ? tables_named(folder, {"graphs"}) : Files();
  const InputFile* const classes = class_tables.size() == 1 ? class_tables[0] : nullptr;
  if (classes != nullptr) reading.classes = *classes;
  const auto is_unused = [&](const InputFile& file) {
    return &file != edges && &file != vertices && &file != hierarchy && &file != classes;
  };
  const auto unused = static_cast<std::size_t>(std::ranges::count_if(folder.files, is_unused));
  for (const InputFile& file : folder.files) {
    if (!is_unused(file)) continue;
    reading.notes.push_back("ignored " + file.name + (unused > 1 ? " and " + counted(unused - 1, "other file") : ""));
    break;
  }
}

void read_edge_list(const TextFile& edges, const ReadOptions& options, Reading& reading) {
  reading.form = "edge list";
  const std::optional<InputFile> vertices = vertex_option(options);
  read_tables(edges, Comments::kAnywhere, vertices ? &*vertices : nullptr, reading);
}

}  // namespace adit
