#pragma once

#include <vector>

#include "adit/inspect/naive/directory.hpp"
#include "adit/patterns.hpp"

namespace adit::naive {

/// Finds the vertices and steps that the patterns of a single graph name. All throw Untrue on what is not there.
class PatternNames {
 public:
  PatternNames(const Graph& graph, bool by_display_name)
      : vertices_(Directory::of_vertices(graph, by_display_name)),
        times_("time", graph.snapshots.times),
        time_count_(graph.snapshots.times.size()) {}

  [[nodiscard]] VertexId vertex(std::string_view name) const { return vertices_.at(name); }
  /// Not empty.
  [[nodiscard]] Ids vertices(const std::vector<std::string>& names) const;
  [[nodiscard]] std::vector<Ids> groups(const std::vector<std::vector<std::string>>& names) const;
  [[nodiscard]] std::vector<Ids> stages(const Evolution& pattern) const;
  /// Not empty, and each with room for `span` snapshots from it on.
  [[nodiscard]] Ids times(const std::vector<std::string>& names, std::size_t span) const;

 private:
  Directory vertices_;
  Directory times_;
  std::size_t time_count_;
};

/// The first few, for a message.
std::string spelled(const Graph& graph, const Ids& vertices);

}  // namespace adit::naive
