#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/graph/builder.hpp"
#include "adit/graph/snapshot_builder.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/source/input.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/graph_column.hpp"
#include "adit/io/table/time_column.hpp"

namespace adit {

enum class Direction : std::uint8_t { kUnstated, kDirected, kUndirected };

/// As Gephi and GraphML spell it.
inline Direction direction_named(std::string_view word) {
  const std::string lower = lower_case(word);
  if (lower == "directed") return Direction::kDirected;
  return lower == "undirected" || lower == "mutual" ? Direction::kUndirected : Direction::kUnstated;
}

inline constexpr std::string_view kMixedDirectionsNote =
    "some edges are directed and some are not, so each undirected one became two arcs; `undirected` overrides that"_msg;

/// In a graph whose edges all join two sets of vertices that are numbered apart, each side's ids start with its name.
inline constexpr std::string_view kSides[] = {"left:", "right:"};

struct Form;

/// What the readers of one input add to.
struct Reading {
  Conventions conventions;
  /// That of --form, whose reader need not doubt it.
  const Form* given_form = nullptr;
  /// That of --vertices. A reader that can use it takes it.
  std::optional<InputFile> vertex_file;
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
  /// What the input says or its form implies.
  Direction direction = Direction::kUnstated;
  std::optional<bool> directed_by_comment;
  /// Whether the ids start with kSides.
  bool has_sides = false;
  GraphColumn graphs;
  /// The input's own, still unread, since they must be matched to the finished collection.
  std::optional<InputFile> classes;
  /// By graph, from `class_field`.
  StringList field_classes;
  /// Each tests a guess about a table once all its edges are there. It may throw InputError or ReadAgain.
  std::vector<std::function<void(const Reading&)>> guesses;

  /// The rest is for a dynamic graph alone.
  bool dynamic = false;
  SnapshotBuilder snapshots;
  TimeColumn times;
  /// The input's own, still unread, since an option may replace it.
  std::optional<InputFile> hierarchy;

  /// Opens a folder's file of edges, which may be streamed. It and the vertex file become the sources.
  TextFile open_edges(const InputFile& edges);
  /// `side` is 0 or 1.
  VertexId side_vertex(std::size_t side, std::string_view id) {
    has_sides = true;
    return builder.vertex(std::string(kSides[side]).append(id));
  }
  /// Leaves out the label if the graph is dynamic.
  void add_edge(VertexId source, VertexId target, std::string_view label = {}) {
    builder.add_edge(source, target, dynamic ? std::string_view() : label);
  }

  /// Calls visit(edge) on all so far.
  template <class Visit>
  void for_each_edge(Visit visit) const {
    for (const std::vector<EntryBlock>* blocks : {&builder.edges(), &snapshots.edges()}) {
      for (const EntryBlock& block : *blocks) std::ranges::for_each(block.entries, std::ref(visit));
    }
  }
  /// By vertex, up to 255.
  [[nodiscard]] std::vector<std::uint8_t> degrees() const;
  /// For the account: "'Ann' to 'Bo', labelled 'follows'". Empty if there is none.
  [[nodiscard]] std::string first_edge() const;
  /// Throws an InputError for the first line of the sources that has this word.
  [[noreturn]] void fail_at_word(std::string_view word, std::string_view cause, std::string_view remedy) const;
};

}  // namespace adit
