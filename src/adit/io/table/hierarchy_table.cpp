#include "adit/io/table/tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/graph/validate.hpp"
#include "adit/io/spellings.hpp"
#include "adit/io/table/schema.hpp"

namespace adit {
namespace {

struct ParentLinks {
  NameInterner names;
  std::vector<std::uint32_t> parents;
  /// By node: where the row that gave it its parent starts.
  std::vector<const char*> rows;

  std::uint32_t node(std::string_view name) {
    const std::uint32_t number = names.intern(name);
    if (number == parents.size()) {
      parents.push_back(number);
      rows.push_back(nullptr);
    }
    return number;
  }
  [[nodiscard]] std::string quoted(std::uint32_t number) const { return excerpt(names.names()[number]); }
};

void refuse_cycle(const TextFile& file, const ParentLinks& links) {
  const std::vector<std::uint32_t> cycle = find_cycle(links.parents);
  if (cycle.empty()) return;
  const std::uint32_t last = *std::max_element(
      cycle.begin(), cycle.end(), [&](std::uint32_t a, std::uint32_t b) { return links.rows[a] < links.rows[b]; });
  file.fail(links.rows[last],
            fmt::format("this row closes a cycle: {} is its own ancestor, through {}", links.quoted(last),
                        links.quoted(links.parents[last])),
            "remove one row of the cycle");
}

}  // namespace

void read_hierarchy(const TextFile& file, const Conventions& conventions, Graph& graph, Notes& notes) {
  constexpr std::string_view kStartRight = "start it with the header 'child,parent'";
  Schema schema(open_table(file, {Role::kChild, Role::kParent}, conventions, notes), conventions, "hierarchy",
                kStartRight);
  schema.take({Role::kChild, Role::kParent});
  const std::size_t child_column = schema[Role::kChild];
  const std::size_t parent_column = schema[Role::kParent];
  if (child_column == kNoColumn || parent_column == kNoColumn)
    schema.first.fail("this hierarchy does not say which columns are child and parent", kStartRight);
  schema.fix_width();
  schema.record(graph.origin.schema, notes);
  CsvReader& reader = schema.rows;
  if (reader.separator() == ' ' && parent_column + 1 == schema.titles.size()) reader.allow_last_cell_missing();

  ParentLinks links;
  while (reader.next()) {
    const auto cells = reader.cells();
    if (cells[child_column].empty()) reader.fail("this row has no child", "fill in its 'child' cell");
    const std::uint32_t child = links.node(cells[child_column]);
    if (conventions.is_missing(cells[parent_column])) continue;
    const std::uint32_t parent = links.node(cells[parent_column]);
    if (parent == child) {
      reader.fail(fmt::format("this row closes a cycle: {} is its own parent", links.quoted(child)),
                  "leave the 'parent' cell empty for a node at the top");
    }
    if (links.parents[child] == parent) continue;
    if (links.parents[child] != child) {
      reader.fail(fmt::format("{} has two parents: {} and, on line {}, {}", links.quoted(child), links.quoted(parent),
                              file.line_at(links.rows[child]), links.quoted(links.parents[child])),
                  "keep one, since a hierarchy is a tree");
    }
    links.parents[child] = parent;
    links.rows[child] = reader.row().data();
  }
  refuse_cycle(file, links);
  file.note_doubts(notes);
  // A node takes the spelling of the attribute that Unicode holds equal to it.
  std::vector<std::string_view> spellings;
  for (std::uint32_t node = 0; node < links.names.size(); ++node) spellings.push_back(links.names.names()[node]);
  for (std::size_t i = 0; i < graph.snapshots.attributes.size(); ++i) {
    const std::string_view attribute = graph.snapshots.attributes[i];
    if (const std::uint32_t node = links.names.find(attribute); node != kAbsent) spellings[node] = attribute;
  }
  StringList names;
  for (const std::string_view name : spellings) names.push_back(name);
  graph.hierarchy = {std::move(names).freeze(), std::move(links.parents)};
  warn_of_case_among(graph.hierarchy.names, "nodes of the hierarchy", notes);
}

}  // namespace adit
