// A file of edges, and the vertex file that may go with it.
#include "adit/io/forms/readers.hpp"

#include <deque>

#include "adit/base/text.hpp"

namespace adit {
namespace {

/// Null for a table.
FileReader* reader_of_vertices(const TextFile& file, const Conventions& conventions) {
  const std::string_view start = past_white_space(file.text());
  if (start.starts_with('{') || start.starts_with('[')) return read_json_items;
  return file.has_extension("content")       ? read_linqs_content
         : is_neo4j_nodes(file, conventions) ? read_neo4j_nodes
                                             : nullptr;
}

/// Either table may lack the time or the graph, but not both.
void check_named_columns(const TextFile& edges, const Reading& reading) {
  for (const auto& [role, title] : reading.conventions.columns) {
    const bool absent = role == Role::kTime ? !reading.dynamic && !reading.is_log
                                            : role == Role::kGraph && reading.builder.graph_count() == 0;
    if (absent && !title.empty()) edges.fail("no table has a column " + excerpt(title), "correct `columns`"_msg);
  }
}

}  // namespace

void read_vertex_files(const TextFile& edges, const Schema* schema, Reading& reading) {
  std::deque<TextFile> files;
  std::vector<Schema> tables;
  for (const InputFile& source : std::exchange(reading.vertex_files, {})) {
    const TextFile& file = files.emplace_back(reading.open(source));
    reading.vertex_list += (files.size() > 1 ? " or " : "") + file.name();
    if (reader_of_vertices(file, reading.conventions) != nullptr) continue;
    reading.dynamic |= tables.emplace_back(sniff_vertices(file, edges, schema, reading))[Role::kTime] != kNoColumn;
  }
  for (const Schema& table : tables) {
    for (std::size_t column = 0; reading.dynamic && column < table.titles.size(); ++column) {
      if (table.uses[column].role == kAttributeRole) reading.snapshots.attribute(table.titles[column]);
    }
  }
  reading.snapshots.set_origin(reading.vertex_list);
  auto table = tables.begin();
  for (const TextFile& file : files) {
    FileReader* const read = reader_of_vertices(file, reading.conventions);
    const VertexId first = reading.builder.vertex_count();
    const std::string id_title = read != nullptr ? "" : table->titles[(*table)[Role::kId]];
    read != nullptr ? read(file, reading) : read_vertex_table(*table++, reading);
    if (reading.has_sides && schema != nullptr && !reading.conventions.is_early_reading)
      place_on_side(file, id_title, first, reading);
  }
  reading.list_vertices();
  reading.listed_times = reading.snapshots.times().size();
}

void read_edge_list(const TextFile& edges, EdgeSyntax syntax, Reading& reading) {
  syntax.is_certain |= reading.given_form != nullptr;
  if (!reading.conventions.columns.contains(Role::kSource)) reading.conventions.columns.merge(syntax.columns);
  const Schema schema = sniff_edges(edges, syntax, reading);
  const bool has_times = schema[Role::kTime] != kNoColumn;
  reading.dynamic = has_times && reading.conventions.is_early_reading;
  read_vertex_files(edges, &schema, reading);
  reading.is_log = has_times && !reading.dynamic;
  read_edge_table(schema, reading);
  check_named_columns(edges, reading);
}

void read_plain_edges(const TextFile& file, Reading& reading) { read_edge_list(file, {}, reading); }

void read_bipartite(const TextFile& file, Reading& reading) {
  reading.has_sides = true;
  read_edge_list(file, {}, reading);
}

void read_triples(const TextFile& file, Reading& reading) {
  read_edge_list(file, {.columns = {{Role::kSource, "1"}, {Role::kLabel, "2"}, {Role::kTarget, "3"}}}, reading);
}

bool is_linqs(const TextFile& file, const Conventions& /*conventions*/) { return file.has_extension("cites"); }

void read_linqs(const TextFile& file, Reading& reading) {
  read_edge_list(file, {.is_certain = true, .columns = {{Role::kSource, "2"}, {Role::kTarget, "1"}}}, reading);
}

}  // namespace adit
