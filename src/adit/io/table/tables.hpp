#pragma once
// A table is read in two steps. A sniffer weighs its titles and a sample of its rows, and gives a schema or stops. Then
// a reader follows that schema, and guesses nothing.

#include "adit/io/reading.hpp"
#include "adit/io/table/schema.hpp"

namespace adit {

/// What a form says about its table of edges.
struct EdgeSyntax {
  /// If comments can only stand above the header, any id may start with # or %.
  bool has_comments_among_rows = true;
  /// Whether the first two columns are the ends, whatever they look like.
  bool is_certain = false;
  /// Whether rows may differ in what follows the ends.
  bool is_ragged = false;
  /// Unless the user names the source.
  std::map<Role, std::string> columns;
};

Schema sniff_edges(const TextFile& file, const EdgeSyntax& syntax, Reading& reading);
/// Any vertex files come first.
void read_edge_table(const Schema& schema, Reading& reading);

/// The role of a vertex table's column that gives the items `title=value`.
inline constexpr std::string_view kAttributeRole = "attribute";
/// `edges` is null unless `edge_file` is a table.
Schema sniff_vertices(const TextFile& file, const TextFile& edge_file, const Schema* edges, Reading& reading);
/// In a dynamic graph, its attributes must have been added, and a table without times holds at all times.
void read_vertex_table(Schema schema, Reading& reading);
/// Reads {"id": [item, ...], ...}.
void read_json_items(const TextFile& file, Reading& reading);

/// `cell` as C spells numbers, if it is one with this decimal mark. Its thousands may be grouped: 1.234,5 or 1 234.5.
std::optional<std::string> plain_number(std::string_view cell, char decimal_mark);
/// For each of `columns`: the decimal mark by which to respell its numbers, or 0 to keep them as they are.
/// Notes what it decides. Throws InputError if a dynamic graph leaves it in doubt.
std::vector<char> decimal_marks(const Schema& schema, std::span<const std::size_t> columns, Reading& reading);
/// The items of a cell: a|b, or a list as Python and JSON write it. None is empty.
void split_items(std::string_view cell, std::vector<std::string>& items);
/// The elements of a value that GEXF types as a list: a|b, a;b, a,b or [a, b].
void split_list(std::string_view value, std::vector<std::string>& items);

/// Reads a table of child and parent into `graph`. Throws InputError unless it is a forest.
void read_hierarchy(const TextFile& file, const Conventions& conventions, Graph& graph, Notes& notes);
/// Renames the items and labels that a table of code and name lists. Throws InputError if it lists none of them.
void name_items(const TextFile& file, bool names_labels, Graph& graph, Notes& notes);
/// A table of graph and class, or one class a line: in the graphs' order or, as in a TUDataset, by their numbers.
/// Throws InputError unless it gives every graph of the collection a class.
Strings read_classes(const TextFile& file, const Graph& graph, bool lines_are_by_number,
                     const Conventions& conventions);

}  // namespace adit
