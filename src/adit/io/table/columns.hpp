#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/table/csv.hpp"

namespace adit {

inline constexpr std::size_t kNoColumn = SIZE_MAX;

/// How well `title` suits `role`: 0 is best, and kNoColumn is not at all. Case and punctuation do not count.
std::size_t title_rank(std::string_view title, Role role, const Conventions& conventions);

/// Drawing programs call a vertex's name its label, and others mean its class by that. Names seldom repeat.
inline bool are_names(std::size_t distinct_labels, std::size_t labelled) { return 3 * distinct_labels > 2 * labelled; }

/// A row read as column titles.
class Header {
 public:
  /// Takes the current row of `reader`, without its trailing empty cells.
  Header(const CsvReader& reader, const Conventions& conventions);

  /// For a table whose first row is none: column1, column2 and so on.
  [[nodiscard]] Header numbered() const;

  [[nodiscard]] const std::vector<std::string>& titles() const { return titles_; }
  /// The column with the best title for `role`, or kNoColumn.
  [[nodiscard]] std::size_t titled(Role role) const;
  /// The same, unless the user gave its number. Throws InputError if a column that the user named is missing.
  [[nodiscard]] std::size_t find(Role role) const;
  /// Whether the first column only numbers the rows, as pandas and R write it.
  [[nodiscard]] bool has_index() const { return has_index_; }
  /// Whether the current row of `rows` is this header again, as in files that were joined.
  [[nodiscard]] bool is_repeated_by(const CsvReader& rows) const;
  /// Refuses a title that is repeated or too long.
  void check() const;

 private:
  void find_index();

  /// At the header's row.
  CsvReader reader_;
  const Conventions& conventions_;
  std::vector<std::string> titles_;
  bool has_index_ = false;
};

void check_title_length(const TextFile& file, const char* at, std::string_view title);

/// Says which of the header's `titles` are left out.
void note_ignored_columns(const TextFile& file, const Header& header, std::vector<std::string_view> titles,
                          Notes& notes);

/// The items of a cell: a|b, or a list as Python and JSON write it. None is empty.
void split_items(std::string_view cell, std::vector<std::string>& items);

/// The elements of a value that GEXF types as a list: a|b, a;b, a,b or [a, b].
void split_list(std::string_view value, std::vector<std::string>& items);

}  // namespace adit
