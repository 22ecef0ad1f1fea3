#pragma once

// From the names in a result to the graph's numbers, and back.

#include "adit/errors.hpp"
#include "adit/graph/graph.hpp"
#include "adit/graph/ids.hpp"
#include "adit/graph/interner.hpp"

namespace adit {

/// A pattern is well formed, but is not true of the graph.
struct Untrue : InputError {
  using InputError::InputError;
};

/// By vertex: its name, or else its id. In a single graph, namesakes are followed by their ids, as in "Ann (7)".
const Strings& display_names(const Graph& graph);
inline const Strings& vertex_names(const Graph& graph, bool display) {
  return display ? display_names(graph) : graph.vertex_ids;
}

class Directory {
 public:
  /// `kind` is for messages, such as "item". The names must differ.
  Directory(std::string_view kind, const Strings& names);

  /// Throws Untrue if there is no such name.
  [[nodiscard]] std::uint32_t at(std::string_view name) const;
  /// Also throws Untrue if one is there twice.
  [[nodiscard]] Ids set_of(const std::vector<std::string>& names) const;

 private:
  std::string_view kind_;
  Interner names_;
};

/// Finds the vertices and steps that the patterns of a single graph name. All throw Untrue on what is not there.
class PatternNames {
 public:
  PatternNames(const Graph& graph, bool display) : graph_(graph), display_(display) {}

  [[nodiscard]] VertexId vertex(std::string_view name) const { return directory().at(name); }
  /// Not empty.
  [[nodiscard]] Ids vertices(const std::vector<std::string>& names) const;
  [[nodiscard]] std::vector<Ids> groups(const std::vector<std::vector<std::string>>& names) const;
  /// Not empty, and each with room for `span` snapshots from it on.
  [[nodiscard]] Ids times(const std::vector<std::string>& names, std::size_t span) const;

 private:
  [[nodiscard]] const Directory& directory() const;

  const Graph& graph_;
  bool display_;
  Directory times_{"time", graph_.snapshots.times};
};

/// The ids of the first few, for a message.
std::string first_few(const Graph& graph, const Ids& vertices);

}  // namespace adit
