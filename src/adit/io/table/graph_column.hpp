#pragma once

#include "adit/graph/builder.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/source/number_spelling.hpp"
#include "adit/io/table/csv.hpp"

namespace adit {

/// The values of the `graph` columns, shared by a vertex table and its edge table.
class GraphColumn {
 public:
  /// kAbsent if the graph is new.
  [[nodiscard]] GraphId find(std::string_view name) const { return names_.find(name); }
  [[nodiscard]] const StringList& names() const { return names_.names(); }

  /// The graph that the current row of `reader` names in `column`, added if it is new.
  GraphId add(const CsvReader& reader, std::size_t column, GraphBuilder& builder, const Conventions& conventions) {
    const std::string_view cell = reader.cells()[column];
    const std::string name = conventions.has_plain_graphs ? plainly_spelled(cell) : std::string(cell);
    if (name.empty()) reader.fail("this row names no graph", "fill in its 'graph' cell");
    const GraphId graph = names_.intern(name);
    return graph < builder.graph_count() ? graph : builder.add_graph(name);
  }

 private:
  NameInterner names_;
};

}  // namespace adit
