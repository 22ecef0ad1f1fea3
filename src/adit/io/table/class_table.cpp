#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/table/schema.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

/// By graph. An empty one is missing.
using Classes = std::vector<std::string>;

Classes read_class_table(Schema schema, const Graph& graph, const Conventions& conventions) {
  schema.fix_width();
  CsvReader& rows = schema.rows;
  NameInterner graphs;
  for (std::size_t member = 0; member < graph.graph_count(); ++member) graphs.intern(graph.graph_names[member]);
  if (graphs.size() < graph.graph_count())
    schema.first.fail("some graphs share a name, so a table cannot tell them apart", "write one class a line");
  Classes classes(graph.graph_count());
  while (rows.next()) {
    const std::string_view name = rows.cells()[schema[Role::kGraph]];
    const std::uint32_t member = graphs.find(name);
    if (member == kAbsent)
      rows.fail("there is no graph " + excerpt(name), "name the graphs as the input does, or remove this row");
    const std::string_view own = conventions.value_or_empty(rows.cells()[schema[Role::kClass]]);
    if (!classes[member].empty() && classes[member] != own)
      rows.fail(fmt::format("graph {} already has another class", excerpt(name)), "keep one row for it");
    classes[member] = own;
  }
  return classes;
}

Classes read_class_lines(const TextFile& file, const Graph& graph, const Conventions& conventions) {
  Classes classes;
  for (std::string_view rest = file.text(); !rest.empty();) {
    std::string_view line = trimmed(take_line(rest));
    if (line.size() > 1 && line.starts_with('"') && line.ends_with('"')) line = line.substr(1, line.size() - 2);
    if (line.find_first_of(",;\t") != std::string_view::npos) {
      file.fail(line.data(), "this looks like a row of a table",
                "give it the header 'graph,class', or write one class a line");
    }
    if (!line.empty()) classes.emplace_back(conventions.value_or_empty(line));
  }
  const bool has_title = classes.size() == graph.graph_count() + 1 && std::ranges::count(classes, classes[0]) == 1 &&
                         !is_digits(classes[0]);
  if (has_title) classes.erase(classes.begin());
  if (classes.size() != graph.graph_count()) {
    file.fail(fmt::format("this has {} for {}", counted(classes.size(), "class", "classes"),
                          counted(graph.graph_count(), "graph")),
              "write one class a line, in the graphs' order, or a table with the header 'graph,class'");
  }
  return classes;
}

}  // namespace

Strings read_classes(const TextFile& file, const Graph& graph, bool lines_are_by_number,
                     const Conventions& conventions) {
  Notes notes;
  const Conventions own{.missing = conventions.missing};
  Schema schema(open_table(file, {Role::kGraph}, own, notes), own, "list of classes", "write one class a line");
  schema.take({Role::kGraph, Role::kClass});
  const bool is_table = schema[Role::kGraph] != kNoColumn && schema[Role::kClass] != kNoColumn;
  const Classes classes =
      is_table ? read_class_table(schema, graph, conventions) : read_class_lines(file, graph, conventions);
  StringList list;
  for (std::size_t member = 0; member < classes.size(); ++member) {
    const std::string_view name = graph.graph_names[member];
    std::size_t line = member + 1;
    if (lines_are_by_number && !is_table) std::from_chars(name.data(), name.data() + name.size(), line);
    if (line - 1 >= classes.size() || classes[line - 1].empty())
      file.fail(fmt::format("graph {} has no class", excerpt(name)), "give every graph one");
    list.push_back(classes[line - 1]);
  }
  return std::move(list).freeze();
}

}  // namespace adit
