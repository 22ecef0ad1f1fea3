// A file of edges, and the vertex file that may go with it.
#include "adit/io/forms/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "adit/base/text.hpp"
#include "adit/io/spellings.hpp"
#include "adit/io/table/edge_columns.hpp"

namespace adit {
namespace {

void read_vertices(const TextFile& file, Reading& reading) {
  const std::string_view start = past_white_space(file.text());
  if (start.starts_with('{') || start.starts_with('[')) return read_json_items(file, reading);
  FileReader* const read = file.has_extension("content")               ? read_linqs_content
                           : is_neo4j_nodes(file, reading.conventions) ? read_neo4j_nodes
                                                                       : read_vertex_table;
  read(file, reading);
  file.note_doubts(reading.notes);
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
  reading.for_each_edge([&](Entry edge) { linked[edge.vertex] = linked[edge.value] = true; });
  const auto shared = static_cast<VertexId>(std::count(linked.begin(), linked.begin() + listed, true));
  if (2 * shared >= listed || shared >= builder.vertex_count() - listed) return;
  const auto lonely = static_cast<VertexId>(std::find(linked.begin(), linked.end(), false) - linked.begin());
  reading.notes.push_back(warning(fmt::format(
      "{} and {} share only {}; one has {} and the other {}. Check their spelling, or give `columns` id=TITLE"_msg,
      edges.name(), vertices.name, counted(shared, "id"), excerpt(builder.id_of(listed)),
      excerpt(builder.id_of(lonely)))));
}

/// Either table may lack the time or the graph, but not both.
void check_named_columns(const TextFile& edges, const Reading& reading) {
  for (const auto& [role, title] : reading.conventions.columns) {
    const bool absent =
        role == Role::kTime ? !reading.dynamic : role == Role::kGraph && reading.builder.graph_count() == 0;
    if (absent && !title.empty()) edges.fail("no table has a column " + excerpt(title), "correct `columns`"_msg);
  }
}

/// For a form that fixes its columns. The user's own choice wins.
void number_columns(Reading& reading, std::initializer_list<std::pair<const Role, std::string>> columns) {
  if (!reading.conventions.columns.contains(Role::kSource)) reading.conventions.columns.insert(columns);
}

}  // namespace

void read_with_vertices(const TextFile& edges, Reading& reading, const std::function<void()>& read_edges) {
  const std::optional<InputFile> vertices = std::exchange(reading.vertex_file, std::nullopt);
  if (vertices) read_vertices(read_text(*vertices), reading);
  const std::size_t listed_times = reading.snapshots.times().size();
  std::vector<bool> is_listed(reading.builder.vertex_count(), true);
  read_edges();
  check_graph_spellings(reading);
  unite_number_ids(reading, is_listed);
  for (const auto& guess : std::exchange(reading.guesses, {})) guess(reading);
  if (reading.dynamic) {
    check_times(edges, listed_times, reading);
    reading.times.sort(reading.conventions, reading.snapshots, reading.notes);
  }
  const auto listed = static_cast<VertexId>(std::count(is_listed.begin(), is_listed.end(), true));
  const VertexId unlisted = reading.builder.vertex_count() - listed;
  if (vertices && unlisted > 0) {
    reading.notes.push_back(fmt::format("added {} without {}: in the edges, but not in {}",
                                        counted(unlisted, "vertex", "vertices"), reading.dynamic ? "values" : "items",
                                        vertices->name));
    warn_of_strangers(edges, *vertices, listed, reading);
  }
  check_named_columns(edges, reading);
}

void read_edge_list(const TextFile& edges, EdgeSyntax syntax, Reading& reading) {
  syntax.is_certain |= reading.given_form != nullptr;
  reading.dynamic = has_edge_times(edges, syntax, reading.conventions);
  read_with_vertices(edges, reading, [&] { read_edge_table(edges, syntax, reading); });
}

void read_plain_edges(const TextFile& file, Reading& reading) { read_edge_list(file, {}, reading); }

void read_bipartite(const TextFile& file, Reading& reading) { read_edge_list(file, {.has_sides = true}, reading); }

void read_triples(const TextFile& file, Reading& reading) {
  number_columns(reading, {{Role::kSource, "1"}, {Role::kLabel, "2"}, {Role::kTarget, "3"}});
  reading.direction = Direction::kDirected;
  read_edge_list(file, {}, reading);
}

bool is_linqs(const TextFile& file, const Conventions& /*conventions*/) { return file.has_extension("cites"); }

void read_linqs(const TextFile& file, Reading& reading) {
  number_columns(reading, {{Role::kSource, "2"}, {Role::kTarget, "1"}});
  reading.direction = Direction::kDirected;
  read_edge_list(file, {.is_certain = true}, reading);
}

}  // namespace adit
