#include "adit/io/reading.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/graph/bonds.hpp"
#include "adit/io/spellings.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

void settle_own_directions(Reading& reading) {
  std::size_t undirected = 0;
  for (const EntryBlock& block : reading.reverses) undirected += block.entries.size();
  std::vector<EntryBlock> reverses = std::move(reading.reverses);
  if (undirected == 0 || reading.dynamic) return;
  reading.direction = undirected < reading.edge_count() ? Direction::kDirected : Direction::kUndirected;
  if (reading.direction == Direction::kUndirected) return;
  reading.notes.emplace_back(
      "some edges are directed and some are not, so each undirected one became two arcs; `undirected` overrides that"_msg);
  for (EntryBlock& block : reverses) reading.builder.add_edges(std::move(block));
}

void settle_times(const std::string& name, Reading& reading) {
  const StringList& times = reading.snapshots.times();
  if (times.empty() && reading.clock.empty())
    throw InputError(name, 0, "there is a 'time' column, but no row has a time",
                     "check whether the input is cut short");
  if (reading.builder.graph_count() > 1)
    throw InputError(name, 0, "a dynamic graph cannot also be a collection", "remove either the graphs or the times");
  if (reading.is_log) {
    Events events;
    const std::vector<TimeId> places = std::move(reading.clock).settle(reading.conventions, events, reading.notes);
    return reading.builder.set_times(std::move(events), places);
  }
  if (const std::size_t listed = reading.listed_times; listed > 0 && listed < times.size()) {
    reading.notes.push_back(fmt::format("no vertex has a row, and so no trend, at {} of these edges, such as {}",
                                        counted(times.size() - listed, "time"), excerpt(times[listed])));
  }
  if (reading.snapshots.time_order().empty()) reading.times.sort(reading.conventions, reading.snapshots, reading.notes);
}

/// Two tables that spell their ids differently would otherwise give no pattern, and no reason.
void note_unlisted(Reading& reading) {
  const GraphBuilder& builder = reading.builder;
  std::vector<bool>& is_listed = reading.is_listed;
  is_listed.resize(builder.vertex_count(), false);
  const auto unlisted = static_cast<VertexId>(std::ranges::count(is_listed, false));
  if (reading.vertex_list.empty() || unlisted == 0) return;
  reading.notes.push_back(fmt::format("added {} without {}: in the edges, but not in {}",
                                      counted(unlisted, "vertex", "vertices"), reading.dynamic ? "values" : "items",
                                      reading.vertex_list));
  const std::vector<std::uint8_t> degrees = reading.degrees();
  VertexId shared = 0;
  for (VertexId vertex = 0; vertex < degrees.size(); ++vertex)
    shared += is_listed[vertex] && degrees[vertex] > 0 ? 1 : 0;
  if (2 * shared >= builder.vertex_count() - unlisted || shared >= unlisted) return;
  const auto stranger = static_cast<VertexId>(std::ranges::find(is_listed, false) - is_listed.begin());
  const auto lonely = static_cast<VertexId>(std::ranges::find(degrees, 0) - degrees.begin());
  reading.notes.push_back(warning(fmt::format(
      "the edges and {} share only {}; one has {} and the other {}. Check their spelling, or give `columns` id=TITLE"_msg,
      reading.vertex_list, counted(shared, "id"), excerpt(builder.id_of(stranger)), excerpt(builder.id_of(lonely)))));
}

/// A large file in memory should not share the peak with the finished graph. A later fault in it then has no line.
void drop_large_sources(Reading& reading) {
  constexpr std::size_t kMostKeptBytes = 16 << 20;
  std::size_t held = 0;
  for (InputFile& source : reading.sources) {
    if (source.frame || (source.bytes && !source.bytes->mapped && (held += source.bytes->view.size()) > kMostKeptBytes))
      source.bytes = Bytes(), source.frame.reset();
  }
}

/// Most runs do not need them, so a fault in them stops only those that do.
void take_own_classes(const InputFile& file, Reading& reading, Graph& graph) {
  try {
    graph.graph_classes = read_classes(read_text(file), graph, file.key.ends_with("_labels.txt"), reading.conventions);
  } catch (const InputError& fault) {
    graph.origin.class_fault = fault.what();
    reading.notes.push_back(std::string("ignored the classes: ") + fault.what());
  }
}

}  // namespace

LoadedGraph finish_reading(Reading reading, const std::string& name, bool is_direction_given) {
  settle_own_directions(reading);
  if (reading.dynamic) reading.tally.has_negative = false;
  reading.tally.settle(reading.builder, reading.schema, reading.notes);
  if (reading.has_sides) settle_sides(reading);
  unite_number_ids(reading);
  for (const auto& check : reading.checks) check(reading);
  if (reading.tally.unwanted > 0 && reading.edge_count() == 0)
    throw InputError(name, 0, "no edge passes `where`"_msg, "check its values");
  if (reading.dynamic || reading.is_log) settle_times(name, reading);
  if (reading.builder.vertex_count() == 0)
    throw InputError(name, 0, "this graph has no vertex", "check whether the input is cut short");
  note_unlisted(reading);

  drop_large_sources(reading);
  std::string first_edge = reading.first_edge();
  Graph graph = reading.dynamic
                    ? std::move(reading.snapshots).finish(std::move(reading.builder), reading.notes)
                    : std::move(reading.builder).finish(reading.direction != Direction::kUndirected, reading.notes);
  graph.origin.form = reading.form;
  graph.origin.schema = std::move(reading.schema);
  if (reading.hierarchy && (graph.is_dynamic() || graph.is_log()))
    read_hierarchy(read_text(*reading.hierarchy), reading.conventions, graph, reading.notes);
  unite_number_values(graph, reading);
  if (reading.conventions.bonds == Bonds::kAromatic) find_aromatic_bonds(graph);
  warn_of_case(graph, reading.notes);
  if (reading.classes && graph.is_collection()) take_own_classes(*reading.classes, reading, graph);
  if (graph.is_collection() && !reading.field_classes.empty())
    graph.graph_classes = std::move(reading.field_classes).freeze();
  if (!reading.dynamic && !is_direction_given) settle_direction(reading, graph);
  return {std::move(graph), std::move(reading.form), std::move(reading.notes), std::move(first_edge)};
}

}  // namespace adit
