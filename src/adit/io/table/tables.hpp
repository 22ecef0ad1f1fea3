#pragma once

#include "adit/graph/interner.hpp"
#include "adit/io/reading.hpp"
#include "adit/io/source/text_file.hpp"
#include "adit/io/table/columns.hpp"
#include "adit/io/table/time_column.hpp"

namespace adit {

/// The values of the `graph` columns, shared by a vertex table and its edge table.
class GraphColumn {
 public:
  /// kAbsent if the graph is new.
  [[nodiscard]] GraphId find(std::string_view name) const { return names_.find(name); }

  /// The graph that the current row of `reader` names in `column`, added if it is new.
  GraphId add(const CsvReader& reader, std::size_t column, GraphBuilder& builder) {
    const std::string_view name = reader.cells()[column];
    if (name.empty()) reader.fail("this row names no graph", "fill in its 'graph' cell");
    const GraphId graph = names_.intern(name);
    return graph < builder.graph_count() ? graph : builder.add_graph(name);
  }

 private:
  Interner names_;
};

/// Where an edge table may have comment lines. If only at its top, ids may start with # or %.
enum class Comments { kAnywhere, kAboveHeader };

/// A `time` column makes `reading` dynamic. If it is so already, a table without one holds at all times.
void read_vertex_table(const TextFile& file, GraphColumn& graphs, TimeColumn& times, Reading& reading);

/// Reads {"id": [item, ...], ...}.
void read_json_items(const TextFile& file, Reading& reading);

/// Reads an edge list or table, with or without a header. Any vertex file comes first.
void read_edge_table(const TextFile& file, Comments comments, GraphColumn& graphs, TimeColumn& times, Reading& reading);

/// Reads a table of child and parent. Throws InputError unless it is a forest.
Hierarchy read_hierarchy(const TextFile& file, const Conventions& conventions, std::vector<std::string>& notes);

/// For each of `columns`: the decimal mark by which to respell its numbers, or 0 to keep them as they are.
/// Reads ahead of `reader`, and notes what it decides. Throws InputError if a dynamic graph leaves it in doubt.
std::vector<char> decimal_marks(const CsvReader& reader, const Header& header, std::span<const std::size_t> columns,
                                Reading& reading);

/// A table of graph and class, or one class a line: in the graphs' order or, as in a TUDataset, by their numbers.
/// Throws InputError unless it gives every graph of the collection a class.
Strings read_classes(const TextFile& file, const Graph& graph, bool lines_are_by_number,
                     const Conventions& conventions);

}  // namespace adit
