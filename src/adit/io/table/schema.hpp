#pragma once

#include "adit/graph/graph.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/table/csv.hpp"

namespace adit {

inline constexpr std::size_t kNoColumn = SIZE_MAX;

/// Without case and punctuation, which do not count in a title.
std::string plain_title(std::string_view title);
/// How well `title` suits `role`: 0 is best, and kNoColumn is not at all.
std::size_t title_rank(std::string_view title, Role role, const Conventions& conventions);
void check_title_length(const TextFile& file, const char* at, std::string_view title);

/// Drawing programs call a vertex's name its label, and others mean its class by that. Names seldom repeat.
inline bool are_names(std::size_t distinct_labels, std::size_t labelled) { return 3 * distinct_labels > 2 * labelled; }

/// How a table is to be read: its dialect, whether it has a header, and each column's role. A sniffer fills it in.
class Schema {
 public:
  /// Takes the first row of `table` for its titles. Throws InputError, with `remedy`, if there is none.
  Schema(const CsvReader& table, const Conventions& conventions, std::string_view what, std::string_view remedy);
  /// The first row is data, and the titles are column1, column2 and so on.
  void drop_header();

  /// The column with the best title for `role`, or kNoColumn.
  [[nodiscard]] std::size_t titled(Role role) const;
  /// The same, unless the user gave its number. Throws InputError if a column that the user named is missing.
  [[nodiscard]] std::size_t find(Role role) const;

  /// kNoColumn if none has the role.
  std::size_t operator[](Role role) const { return columns_[static_cast<std::size_t>(role)]; }
  /// Does nothing for kNoColumn.
  void give(Role role, std::size_t column, std::string reason);
  /// Gives each role to the column that `find` finds.
  void take(std::initializer_list<Role> roles);
  void withdraw(Role role);
  [[nodiscard]] bool is_free(std::size_t column) const { return uses[column].role.empty(); }

  /// Refuses a title that is repeated or too long, and from now on a row of another width.
  void fix_width(std::string_view remedy = {});
  /// Adds its columns to `all`, and says in `notes` which are left out.
  void record(std::vector<ColumnUse>& all, Notes& notes) const;
  /// Whether the current row of `row` is the header again, as in files that were joined.
  [[nodiscard]] bool is_repeated_by(const CsvReader& row) const {
    return has_header && std::ranges::equal(row.cells(), titles);
  }

  /// At the first row, and before the first that is data.
  CsvReader first;
  CsvReader rows;
  std::vector<std::string> titles;
  std::vector<ColumnUse> uses;
  bool has_header = true;
  /// Whether the first column only numbers the rows, as pandas and R write it.
  bool has_index = false;
  /// Whether each row is an id and any number of items.
  bool lists_items = false;

 private:
  void find_index();

  const Conventions* conventions_;
  std::array<std::size_t, std::size(kRoleNames)> columns_;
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
