#pragma once

#include "adit/io/table/columns.hpp"
#include "adit/io/table/csv.hpp"

namespace adit {

/// How a table is to be read: its dialect, whether it has a header, and each column's role. A sniffer fills it in.
class Schema : public Columns {
 public:
  /// Takes the first row of `text` for its titles. Throws InputError, with `remedy`, if there is none.
  Schema(const CsvReader& text, const Conventions& conventions, std::string_view what, std::string_view remedy);
  /// The first row is data, and the titles are column1, column2 and so on.
  void drop_header();

  /// Refuses a title that is repeated or too long, and from now on a row of another width.
  void fix_width(std::string_view remedy = {});

  /// Whether the current row of `row` is the header again, as in files that were joined.
  [[nodiscard]] bool is_repeated_by(const CsvReader& row) const {
    return has_header && std::ranges::equal(row.cells(), titles);
  }

  /// At the first row, and before the first that is data.
  CsvReader first;
  CsvReader rows;

  /// Whether each row is an id and any number of items.
  bool lists_items = false;
  /// The attributes whose cells are lists.
  std::vector<std::size_t> lists;

 private:
  Schema(CsvReader row, const Conventions& conventions);
  void find_index();
};

/// A space stands for any run of blanks.
char likeliest_separator(std::string_view line);

/// "#rust ann" may be a comment or an edge. Such lines of `text` are edges if other ids start with their mark, or,
/// unless the file `is_certain`, if they cannot be rows put out of use.
bool do_marks_start_ids(const TextFile& file, const Conventions& conventions, bool is_certain);

/// A reader that has the table's separator, and stands before its header or, if it has none, its first row.
/// The header is the row with a title for each of `roles`. Comments are skipped, and so are captions, with a note.
CsvReader open_table(const TextFile& file, std::initializer_list<Role> roles, const Conventions& conventions,
                     Notes& notes, bool marks_start_ids = false);

}  // namespace adit
