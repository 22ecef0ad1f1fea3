#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/graph/builder.hpp"
#include "adit/graph/snapshot_builder.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/edge_rules.hpp"
#include "adit/io/loaded_graph.hpp"
#include "adit/io/source/input.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/csv.hpp"
#include "adit/io/table/event_clock.hpp"
#include "adit/io/table/time_column.hpp"

namespace adit {

enum class Direction : std::uint8_t { kUnstated, kDirected, kUndirected };

/// As Gephi and GraphML spell it.
inline Direction direction_named(std::string_view word) {
  const std::string lower = lower_case(word);
  if (lower == "directed") return Direction::kDirected;
  return lower == "undirected" || lower == "mutual" ? Direction::kUndirected : Direction::kUnstated;
}

[[noreturn]] inline void refuse_lone_end(const TextFile& file, const char* at) {
  file.fail(at, "this edge lacks an end", "complete it, or check whether the file is cut short");
}

/// In a graph whose edges all join two sets of vertices that are numbered apart, each side's ids start with its name.
inline constexpr std::string_view kSides[] = {"left:", "right:"};

struct Form;

/// What the readers of one input add to.
struct Reading {
  Conventions conventions;
  /// That of --form, whose reader need not doubt it.
  const Form* given_form = nullptr;
  /// Those of --vertices. A reader that can use them takes them.
  std::vector<InputFile> vertex_files;
  /// That of --classes, for a form whose graphs have fields.
  std::string class_field;
  /// Whether --dynamic asks for the times of a form that is otherwise read as static.
  bool wants_times = false;
  bool has_other_hierarchy = false;
  /// The files that have been read, for finding the line of a fault that only the whole graph shows.
  std::vector<InputFile> sources;

  GraphBuilder builder;
  /// As in LoadedGraph.
  std::string form;
  Notes notes;
  std::vector<ColumnUse> schema;
  /// What the input says or its form implies.
  Direction direction = Direction::kUnstated;
  std::optional<bool> directed_by_comment;
  /// Of the edges that call themselves undirected. They count if others are not.
  std::vector<EntryBlock> reverses{1};
  /// By vertex, as far as it goes: whether it has a row or a node of its own.
  std::vector<bool> is_listed;
  /// Where those are, for messages. Empty if the input lists none, or all.
  std::string vertex_list;
  /// Whether the ids start with kSides.
  bool has_sides = false;
  /// Those of the two ends. Only titles made the sides if `are_sides_titled`.
  std::array<std::string, 2> end_titles;
  bool are_sides_titled = false;
  /// The vertex files whose side is not known. Their ids start with their place here and a colon.
  std::vector<std::string> sideless_files;
  EdgeTally tally;
  /// Whether a reader has seen to --where.
  bool is_filtered = false;
  /// The values of the `graph` columns.
  SpelledNames graphs;
  /// The input's own, still unread, since they must be matched to the finished collection.
  std::optional<InputFile> classes;
  /// By graph, from `class_field`.
  StringList field_classes;
  /// Each tests a schema against the whole graph, and may throw InputError.
  std::vector<std::function<void(const Reading&)>> checks;

  /// Whether the edges have times, and the vertices have none.
  bool is_log = false;
  EventClock clock;

  /// The rest is for a dynamic graph, but for the hierarchy, which a log has too.
  bool dynamic = false;
  SnapshotBuilder snapshots;
  TimeColumn times;
  /// How many of them the vertices have.
  std::size_t listed_times = 0;
  /// The input's own, still unread, since an option may replace it.
  std::optional<InputFile> hierarchy;

  /// Adds it to the sources. Of a compressed file it unpacks about `most` bytes.
  TextFile open(const InputFile& file, std::size_t most = SIZE_MAX);
  /// The graph that `row` names in `column`, added if it is new. Without such a column, the first.
  GraphId graph_in(const CsvReader& row, std::size_t column);
  /// For a time that `file` has at `at`.
  TimeId time(std::string_view name, const TextFile& file, const char* at) {
    return times.add(name, file, at, conventions, snapshots);
  }
  /// Those that come after these are only in the edges.
  void list_vertices() { is_listed.assign(builder.vertex_count(), true); }
  /// `side` is 0 or 1.
  VertexId side_vertex(std::size_t side, std::string_view id) {
    has_sides = true;
    return builder.vertex(std::string(kSides[side]).append(id));
  }
  /// Leaves out the label if the graph is dynamic. `own` is for a form in which each edge has its direction.
  void add_edge(VertexId source, VertexId target, std::string_view label = {}, Direction own = Direction::kUnstated) {
    const LabelId number = dynamic ? kAbsent : builder.label(label);
    builder.add_edge(source, target, number);
    if (own == Direction::kDirected) direction = own;
    if (own == Direction::kUndirected) reverses[0].add(target, source, number);
  }

  /// Records the columns, and takes over --where.
  EdgeRules rules_for(Columns columns);
  /// The same for the keys of a form that is no table. `varies` tells those of several values.
  EdgeRules rules_for(const TextFile& file, std::vector<std::string> keys,
                      const std::function<bool(std::size_t)>& varies = {});
  /// Nothing unless `rules` find `cells` to be those of an edge. They are at `at` in `file`.
  std::optional<std::string> label_of(const EdgeRules& rules, std::span<const std::string_view> cells, bool is_loop,
                                      const TextFile& file, const char* at);
  /// Adds the edge, if so.
  void add_edge(VertexId source, VertexId target, const EdgeRules& rules, std::span<const std::string_view> cells,
                const TextFile& file, const char* at, Direction own = Direction::kUnstated) {
    if (const auto label = label_of(rules, cells, source == target, file, at)) add_edge(source, target, *label, own);
  }
  /// Gives every vertex a new id, and merges those that then share one.
  void change_ids(const StringList& ids);
  /// Calls visit(edge) on all so far.
  template <class Visit>
  void for_each_edge(Visit visit) const {
    for (const std::vector<EntryBlock>* blocks : {&builder.edges(), &snapshots.edges()}) {
      for (const EntryBlock& block : *blocks) std::ranges::for_each(block.entries, std::ref(visit));
    }
  }
  [[nodiscard]] std::size_t edge_count() const;

  /// By vertex, up to 255.
  [[nodiscard]] std::vector<std::uint8_t> degrees() const;
  /// For the account: "'Ann' to 'Bo', labelled 'follows'". Empty if there is none.
  [[nodiscard]] std::string first_edge() const;
  /// Throws an InputError for the first line of the sources that has this word.
  [[noreturn]] void fail_at_word(std::string_view word, std::string_view cause, std::string_view remedy) const;
};

/// Gives the bare ids of the vertices from `first` on, which `file` has just listed, to the side that it is about.
void place_on_side(const TextFile& file, std::string_view id_title, VertexId first, Reading& reading);
/// Once all edges are there: settles the sides that were in doubt, and gives each vertex the item of its side.
void settle_sides(Reading& reading);

/// Checks the parts of an input against each other, once all are read, and makes them one graph. It has the direction
/// that the input states or shows, unless `is_direction_given`.
LoadedGraph finish_reading(Reading reading, const std::string& name, bool is_direction_given);

/// Whether the comments at the top of `text` call the graph directed. Nothing if they do not say, or say both.
std::optional<bool> directed_by_comment(std::string_view text);

/// Gives `graph` the direction that `reading` found stated, or else that of its edges.
void settle_direction(const Reading& reading, Graph& graph);

}  // namespace adit
