#include "adit/io/table_input.hpp"

#include <fmt/core.h>

#include <optional>

#include "adit/base/error.hpp"
#include "adit/base/text.hpp"
#include "adit/io/edge_columns.hpp"
#include "adit/io/tables.hpp"

namespace adit {
namespace {

using Files = std::vector<const InputFile*>;

/// The tables named `stem`; failing that, those whose name ends with it.
Files tables_named(const Input& folder, std::string_view stem) {
  Files exact;
  Files suffixed;
  for (const InputFile& file : folder.files) {
    for (const std::string_view extension : {".csv", ".tsv"}) {
      const std::string name = fmt::format("{}{}", stem, extension);
      if (file.base_name().ends_with(name)) (file.base_name() == name ? exact : suffixed).push_back(&file);
    }
  }
  return exact.empty() ? suffixed : exact;
}

Files vertex_tables(const Input& folder) {
  const Files tables = tables_named(folder, "vertices");
  return tables.empty() ? tables_named(folder, "nodes") : tables;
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
  return open_single_file(options.vertices_path, "give --vertices one table or JSON file");
}

void read_vertices(const TextFile& file, GraphColumn& graphs, TimeColumn& times, Reading& reading) {
  const std::size_t first = file.text().find_first_not_of(" \t\r\n");
  if (first != std::string_view::npos && (file.text()[first] == '{' || file.text()[first] == '[')) {
    read_json_items(file, reading);
  } else {
    read_vertex_table(file, graphs, times, reading);
    file.note_open_end(reading.notes);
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

void read_tables(const TextFile& edges, Comments comments, const InputFile* vertices, Reading& reading) {
  GraphColumn graphs;
  TimeColumn times;
  reading.dynamic = has_edge_times(edges);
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
  edges.note_open_end(reading.notes);
  const VertexId unlisted = reading.builder.vertex_count() - listed;
  if (vertices != nullptr && unlisted > 0) {
    reading.notes.push_back(fmt::format("added {} without {}: in the edges, but not in {}",
                                        counted(unlisted, "vertex", "vertices"), reading.dynamic ? "values" : "items",
                                        vertices->name));
  }
}

}  // namespace

bool is_table_folder(const Input& folder) {
  return !tables_named(folder, "edges").empty() || !vertex_tables(folder).empty();
}

void read_table_folder(const Input& folder, const ReadOptions& options, Reading& reading) {
  const InputFile* const edges = at_most_one(folder, tables_named(folder, "edges"), "edges");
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
  const Files hierarchies = reading.dynamic ? tables_named(folder, "hierarchy") : Files();
  const InputFile* const hierarchy = hierarchies.size() == 1 ? hierarchies[0] : nullptr;
  if (hierarchy != nullptr) reading.hierarchy = *hierarchy;
  if (hierarchies.size() > 1 && options.hierarchy_path.empty()) {
    throw InputError(folder.name, 0,
                     fmt::format("both {} and {} could hold the hierarchy", hierarchies[0]->name, hierarchies[1]->name),
                     "remove one, or choose with --hierarchy");
  }
  const std::size_t unused =
      folder.files.size() - (vertices == nullptr || given ? 1 : 2) - (hierarchy == nullptr ? 0 : 1);
  for (const InputFile& file : folder.files) {
    if (&file == edges || &file == vertices || &file == hierarchy) continue;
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
