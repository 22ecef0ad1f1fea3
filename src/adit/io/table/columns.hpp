#pragma once

#include "adit/graph/graph.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {

inline constexpr std::size_t kNoColumn = SIZE_MAX;

/// Without case and punctuation, which do not count in a title.
std::string plain_title(std::string_view title);
/// How well `title` suits `role`: 0 is best, and kNoColumn is not at all.
std::size_t title_rank(std::string_view title, Role role, const Conventions& conventions);
void check_title_length(const TextFile& file, const char* at, std::string_view title);

/// Drawing programs call a vertex's name its label, and others mean its class by that. Names seldom repeat.
inline bool are_names(std::size_t distinct_labels, std::size_t labelled) { return 3 * distinct_labels > 2 * labelled; }

/// The columns of a table, or the keys of another form's edges, and the role of each.
class Columns {
 public:
  /// `line` is that of the titles, or zero.
  Columns(std::string file, std::size_t line, std::vector<std::string> all, const Conventions& conventions);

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
  void withdraw(Role role, std::string reason);
  [[nodiscard]] bool is_free(std::size_t column) const { return uses[column].role.empty(); }

  /// Adds its columns to `all`, and says in `notes` which are left out.
  void record(std::vector<ColumnUse>& all, Notes& notes) const;
  [[noreturn]] void fail(std::string_view cause, std::string_view remedy) const;

  std::string table;
  std::vector<std::string> titles;
  /// Parallel to `titles`.
  std::vector<ColumnUse> uses;
  const Conventions* given;
  bool has_header = true;
  /// Whether the first column only numbers the rows, as pandas and R write it.
  bool has_index = false;

 private:
  std::size_t line_;
  std::array<std::size_t, std::size(kRoleNames)> columns_;
};

}  // namespace adit
