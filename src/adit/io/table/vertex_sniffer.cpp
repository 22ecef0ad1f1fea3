// Finds the header of a vertex table, and the role of each column.

#include <fmt/format.h>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/io/table/end_titles.hpp"
#include "adit/io/table/row_sample.hpp"
#include "adit/io/table/schema.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

[[noreturn]] void refuse_missing_id(const Schema& schema) {
  schema.first.fail(
      "this vertex table has no 'id' column",
      "title one so, or give `columns` id=TITLE; if the first row is a vertex, give `header` edges or `header` none"_msg);
}

bool has_word(std::string_view text, std::string_view word) {
  return has_line_with(text, word, [](std::string_view /*line*/) { return true; });
}

/// Nothing if the rows below leave it open.
std::optional<bool> differs_as_titles(const Schema& schema, std::size_t id, const Conventions& conventions) {
  const std::vector<std::string>& cells = schema.titles;
  const RowSample below(schema.first, cells.size(), conventions);
  const auto is_word_above_numbers = [&](std::size_t column) {
    return column < below.width() && below[column].is_numeric() && !parse_decimal(cells[column]) &&
           !conventions.is_missing(cells[column]);
  };
  if (is_word_above_numbers(id)) return true;
  // pandas numbers the columns that have no title.
  if (cells.size() > 1 && cells[0] == "0" && cells[1] == "1" && (below[0].has_words() || below[1].has_words()))
    return true;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (!cells[column].empty() && below.holds(column, cells[column])) return false;
  }
  if (parse_decimal(cells[id]) && schema.titled(Role::kId) == kNoColumn) return false;
  for (const Role role : {Role::kId, Role::kName, Role::kItems, Role::kGraph, Role::kTime}) {
    if (schema.titled(role) != kNoColumn) return true;
  }
  if (below.has_namesake(id, cells[id])) return false;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (is_word_above_numbers(column) && below.rows() > 1) return true;
  }
  return std::nullopt;
}

bool has_header(const Schema& schema, const Schema* edges, const TextFile& edge_file, const Conventions& conventions) {
  if (conventions.vertex_header) return *conventions.vertex_header;
  const std::size_t found = schema.find(Role::kId);
  const std::size_t id = found == kNoColumn ? 0 : found;
  if (schema.has_index || lower_case(schema.titles[0]) == "index") return true;
  if (schema.titled(Role::kId) != kNoColumn && !is_digits(schema.titles[0])) return true;
  if (edges != nullptr && edges->has_header && std::ranges::count(edges->titles, schema.titles[id]) > 0 &&
      !is_digits(schema.titles[id]))
    return true;
  if (const std::optional<bool> verdict = differs_as_titles(schema, id, conventions)) return *verdict;
  return !has_word(edge_file.text(), schema.titles[id]) &&
         !(edge_file.has_more() && has_word(edge_file.whole().text(), schema.titles[id]));
}

/// For rows without a header: whether all cells after the id are items of one kind, rather than a column each.
bool are_item_lists(const Schema& schema, const Conventions& conventions) {
  const std::size_t width = schema.titles.size();
  const auto id = conventions.columns.find(Role::kId);
  if (id != conventions.columns.end() && id->second != "1") return false;
  if (conventions.columns.contains(Role::kName) || conventions.columns.contains(Role::kItems)) return false;
  if (width <= 2) return true;
  for (CsvReader rows = schema.rows; rows.next();) {
    if (rows.cells().size() != width) return true;
  }
  // Lists that happen to be of one length draw on one set, and hold nothing twice.
  const RowSample sample(schema.rows, width, conventions);
  for (std::size_t column = 2; column < sample.width(); ++column) {
    if (sample.shared(column - 1, column) == 0 && sample[column].cells > 0) return false;
    for (std::size_t before = 1; before < column; ++before) {
      if (sample.equal_rows(before, column) > 0) return false;
    }
  }
  return !sample[1].is_bits();
}

/// Whether the first edges end at vertices that the ids of `schema` name. That spares most tables a closer look.
bool names_first_ends(const Schema& schema, const Schema& edges) {
  CsvReader edge = edges.rows;
  for (int count = 0; count < 3 && edge.next(); ++count) {
    const std::string_view end = edge.cells()[edges[count == 1 ? Role::kTarget : Role::kSource]];
    const auto has_it = [&](std::string_view line) {
      const std::vector<std::string> cells = cells_of(schema.rows.file(), line, schema.rows.separator());
      return schema[Role::kId] < cells.size() && cells[schema[Role::kId]] == end;
    };
    if (!has_line_with(schema.rows.unread(), end, has_it)) return false;
  }
  return true;
}

/// The ids are the column that shares its values with the edges, whatever the titles say.
void match_id_to_edges(Schema& schema, const Schema& edges, Reading& reading) {
  const std::size_t titled = schema[Role::kId];
  for (std::size_t column = 0; titled == kNoColumn && edges.has_header && column < schema.titles.size(); ++column) {
    const std::string title = plain_title(schema.titles[column]);
    const bool is_of_end = title == plain_title(reading.end_titles[0]) || title == plain_title(reading.end_titles[1]);
    if (is_of_end && !title.empty()) return schema.give(Role::kId, column, "an end of the edges has this title");
  }
  if (titled != kNoColumn &&
      (schema.titles.size() == (schema[Role::kItems] == kNoColumn ? 1U : 2U) || names_first_ends(schema, edges)))
    return;

  const RowSample ends(edges.rows, edges.titles.size(), reading.conventions);
  const RowSample own(schema.rows, schema.titles.size(), reading.conventions);
  const auto hits = [&](std::size_t column) {
    return std::ranges::count_if(own.values(column), [&](std::string_view value) {
      const std::string plain = plainly_spelled(value);
      return std::ranges::any_of(std::array{edges[Role::kSource], edges[Role::kTarget]}, [&](std::size_t end) {
        return ends.holds(end, value) || ends.holds(end, plain) || ends.holds(end, plain + ".0");
      });
    });
  };
  const auto names =
      static_cast<std::ptrdiff_t>(ends[edges[Role::kSource]].distinct + ends[edges[Role::kTarget]].distinct -
                                  ends.shared(edges[Role::kSource], edges[Role::kTarget]));
  const bool has_stand_in = schema.has_index != (schema[Role::kName] != kNoColumn);
  const std::size_t usual = titled != kNoColumn || !has_stand_in ? titled : schema.has_index ? 0 : schema[Role::kName];
  for (std::size_t column = 0; column < own.width(); ++column) {
    const bool is_key = own[column].distinct == own[column].cells || schema[Role::kTime] != kNoColumn;
    const bool has_all = ends.is_whole() && own.is_whole() ? 10 * hits(column) >= 9 * names : hits(column) >= 10;
    if (column == usual || column == schema[Role::kTime] || !is_key || !has_all || hits(column) < 2 ||
        (usual != kNoColumn && hits(column) < 2 * hits(usual)))
      continue;
    // Numbers may meet by chance.
    if (usual != kNoColumn &&
        (hits(usual) > 0 || (!own[column].has_words() && column > 0 && !is_usual_title(schema.titles[column])))) {
      schema.fail(fmt::format("the edges share few ids with the column {}, and more with {}",
                              excerpt(schema.titles[usual]), excerpt(schema.titles[column])),
                  fmt::format("give `columns` id={} or `columns` id={}"_msg, column + 1, usual + 1));
    }
    if (usual == kNoColumn && column > 0 && !own[column].has_words()) continue;
    schema.withdraw(Role::kId, "the edges do not use these ids");
    schema.give(Role::kId, column, "the edges use its values");
    return reading.notes.push_back(
        fmt::format("{}: took {} for the ids, as the edges use them; `columns` id=TITLE chooses another"_msg,
                    schema.table, excerpt(schema.titles[column])));
  }
}

/// Those with the title of a list, or in whose cells the parts between bars recur.
void find_lists(Schema& schema, const Conventions& conventions) {
  if (conventions.is_early_reading || conventions.turns_off(Role::kItems) ||
      std::ranges::count(schema.uses, kAttributeRole, &ColumnUse::role) == 0)
    return;
  if (schema.rows.file().frame() == nullptr && schema.rows.unread().find('|') == std::string_view::npos) return;
  const RowSample sample(schema.rows, schema.titles.size(), conventions);
  for (std::size_t column = 0; column < schema.titles.size(); ++column) {
    Interner parts;
    std::size_t count = 0;
    for (std::string_view value : sample.values(column)) {
      for (; !value.empty(); ++count) parts.intern(trimmed(take_until(value, '|')));
    }
    const bool is_titled =
        is_among(plain_title(schema.titles[column]), "category categories labels tags genres types keywords");
    if (schema.uses[column].role != kAttributeRole || !(is_titled || 5 * std::size_t{parts.size()} < 4 * count))
      continue;
    schema.lists.push_back(column);
    schema.uses[column].reason = "a list, parted by |";
  }
}

/// A data frame is often keyed by its index, and igraph's by name.
void find_stand_in_for_id(Schema& schema, Notes& notes) {
  const bool by_index = schema.has_index || lower_case(schema.titles[0]) == "index";
  if (by_index == (schema[Role::kName] != kNoColumn)) refuse_missing_id(schema);
  notes.push_back(fmt::format("{}: took {} for the ids; `columns` id=TITLE chooses another"_msg,
                              schema.rows.file().name(), by_index ? "the first column" : "the names"));
  schema.give(Role::kId, by_index ? 0 : schema[Role::kName], "no column is titled so");
}

/// Whether each vertex has one label, and few share theirs.
bool holds_names(const Schema& schema, std::size_t label_column) {
  Interner vertices;
  Interner labels;
  std::vector<std::uint32_t> label_of;
  for (CsvReader rows = schema.rows; rows.next();) {
    const auto cells = rows.cells();
    if (cells[label_column].empty()) continue;
    const std::string_view graph = schema[Role::kGraph] == kNoColumn ? "" : cells[schema[Role::kGraph]];
    const std::uint32_t vertex = vertices.intern(fmt::format("{}\n{}", graph, cells[schema[Role::kId]]));
    const std::uint32_t label = labels.intern(cells[label_column]);
    if (vertex == label_of.size()) label_of.push_back(label);
    if (label_of[vertex] != label) return false;
  }
  return vertices.size() == 0 || are_names(labels.size(), vertices.size());
}

void find_attributes(Schema& schema, Reading& reading) {
  for (std::size_t column = 0; column < schema.titles.size(); ++column) {
    if (!schema.is_free(column) || !schema.uses[column].reason.empty() || schema.titles[column].empty() ||
        (column == 0 && schema.has_index))
      continue;
    if (schema.titles[column] != "Label" || reading.conventions.columns.contains(Role::kName) ||
        !holds_names(schema, column)) {
      schema.uses[column] = {.role = std::string(kAttributeRole), .reason = "it has no other role"};
    } else if (schema[Role::kName] == kNoColumn) {
      schema.give(Role::kName, column, "its values seldom repeat");
      reading.notes.push_back(schema.rows.file().name() +
                              ": took 'Label' for names; `columns` name= makes it an attribute"_msg);
    }
  }
}

/// For a table whose first id starts with # or %.
bool starts_with_marked_id(const TextFile& file, std::string_view edges) {
  std::string_view rest = file.text();
  const std::string_view first = take_content_line(rest);
  for (rest = {file.text().data(), first.data()}; !rest.empty();) {
    const std::string_view line = trimmed(take_line(rest));
    if (may_be_marked_id(line) && (first.empty() || has_word(edges, line.substr(0, line.find_first_of(" \t,;")))))
      return true;
  }
  return false;
}

}  // namespace

Schema sniff_vertices(const TextFile& file, const TextFile& edge_file, const Schema* edges, Reading& reading) {
  const Conventions& given = reading.conventions;
  const bool marks_start_ids = starts_with_marked_id(file, edges != nullptr ? edges->rows.unread() : edge_file.text());
  Schema schema(open_table(file, {Role::kId}, given, reading.notes, marks_start_ids), given, "vertex table",
                "give it a header, such as 'id,items', and rows");
  if (!has_header(schema, edges, edge_file, given)) {
    schema.titles.resize(schema.first.cells().size()), schema.uses.resize(schema.titles.size());
    schema.drop_header();
    schema.rows.take_marks_for_ids();
    schema.lists_items = are_item_lists(schema, given);
    reading.notes.push_back(fmt::format(
        "{}: there is no header, so {}", file.name(),
        schema.lists_items ? "each row is an id and its items" : "the columns are named column1, column2 and so on"));
  }
  schema.take({Role::kId});
  if (schema[Role::kId] == kNoColumn && !schema.has_header) schema.give(Role::kId, 0, "by its place");
  if (schema.lists_items) {
    std::fill(schema.uses.begin() + 1, schema.uses.end(), ColumnUse{.role = "items", .reason = "by its place"});
    return schema;
  }
  schema.take({Role::kName, Role::kItems});
  // A number for the graph or the time is that of an edge list's column.
  for (const Role role : {Role::kGraph, Role::kTime}) schema.give(role, schema.titled(role), "by its title");
  if (edges != nullptr && !given.columns.contains(Role::kId) && !given.is_early_reading)
    match_id_to_edges(schema, *edges, reading);
  if (schema[Role::kId] == kNoColumn) find_stand_in_for_id(schema, reading.notes);
  schema.fix_width();
  // Blanks cannot mark an empty last cell.
  if (schema.rows.separator() == ' ' && schema.titles.size() == 2 && schema[Role::kId] == 0)
    schema.rows.allow_last_cell_missing();
  find_attributes(schema, reading);
  find_lists(schema, given);
  return schema;
}

}  // namespace adit
