#include "adit/io/table/tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/graph/validate.hpp"
#include "adit/io/table/columns.hpp"
#include "adit/io/table/table_start.hpp"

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

Hierarchy read_hierarchy(const TextFile& file, const Conventions& conventions, Notes& notes) {
  constexpr std::string_view kStartRight = "start it with the header 'child,parent'";
  CsvReader reader = open_table(file, {Role::kChild, Role::kParent}, conventions, notes);
  if (!reader.next()) file.fail("this hierarchy is empty", kStartRight);
  const Header header(reader, conventions);
  const std::size_t child_column = header.find(Role::kChild);
  const std::size_t parent_column = header.find(Role::kParent);
  if (child_column == kNoColumn || parent_column == kNoColumn) {
    reader.fail("this hierarchy does not say which columns are child and parent", kStartRight);
  }
  header.check();
  reader.expect_width(header.titles().size());
  if (reader.separator() == ' ' && parent_column + 1 == header.titles().size()) reader.allow_last_cell_missing();
  std::vector<std::string_view> ignored;
  for (std::size_t column = 0; column < header.titles().size(); ++column) {
    if (column != child_column && column != parent_column) ignored.push_back(header.titles()[column]);
  }
  note_ignored_columns(file, header, ignored, notes);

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
  return {std::move(links.names).freeze(), std::move(links.parents)};
}

}  // namespace adit
