#pragma once

#include "adit/base/diagnostic.hpp"
#include "adit/graph/interner.hpp"
#include "adit/io/reading.hpp"
#include "adit/io/source/text_file.hpp"
#include "adit/io/table/columns.hpp"

namespace adit {

/// A `time` column makes `reading` dynamic. If it is so already, a table without one holds at all times.
void read_vertex_table(const TextFile& file, Reading& reading);

/// Reads {"id": [item, ...], ...}.
void read_json_items(const TextFile& file, Reading& reading);

/// What a form says about its table of edges.
struct EdgeSyntax {
  /// If comments can only stand above the header, any id may start with # or %.
  bool has_comments_among_rows = true;
  /// Whether the first two columns are the ends, whatever they look like.
  bool is_certain = false;
  /// Whether the sources and the targets are two sides.
  bool has_sides = false;
  /// Whether rows may differ in what follows the ends.
  bool is_ragged = false;
};

/// Reads an edge list or table, with or without a header. Any vertex file comes first.
void read_edge_table(const TextFile& file, const EdgeSyntax& syntax, Reading& reading);

/// Reads a table of child and parent. Throws InputError unless it is a forest.
Hierarchy read_hierarchy(const TextFile& file, const Conventions& conventions, Notes& notes);

/// For each of `columns`: the decimal mark by which to respell its numbers, or 0 to keep them as they are.
/// Reads ahead of `reader`, and notes what it decides. Throws InputError if a dynamic graph leaves it in doubt.
std::vector<char> decimal_marks(const CsvReader& reader, const Header& header, std::span<const std::size_t> columns,
                                Reading& reading);

/// Renames the items that a table of code and name lists. Throws InputError if it lists none of them.
void name_items(const TextFile& file, Graph& graph, Notes& notes);

/// A table of graph and class, or one class a line: in the graphs' order or, as in a TUDataset, by their numbers.
/// Throws InputError unless it gives every graph of the collection a class.
Strings read_classes(const TextFile& file, const Graph& graph, bool lines_are_by_number,
                     const Conventions& conventions);

}  // namespace adit
