#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <forward_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "adit/io/source/text_file.hpp"

namespace adit {

/// Splits a table into rows of cells, as RFC 4180 does, or takes them from a frame. Drops the blanks around cells.
class CsvReader {
 public:
  /// Reads `part` of the file, which starts at a row. A space for `separator` stands for any run of blanks.
  CsvReader(const TextFile& file, std::string_view part, char separator) : CsvReader(file, part, Dialect{separator}) {}

  /// A reader of the same kind for another part.
  [[nodiscard]] CsvReader over(std::string_view part) const { return {*file_, part, dialect_}; }
  /// The same for the whole of another file, such as the next part of this one.
  [[nodiscard]] CsvReader over(const TextFile& file) const { return {file, file.text(), dialect_}; }
  [[nodiscard]] CsvReader ahead() const { return over(unread()); }
  /// Cuts the unread rows into chunks, never inside quotes. If the file has more parts, the last rows are left out.
  [[nodiscard]] std::vector<std::string_view> chunks() const;

  void allow_comments() { dialect_.comments = true; }
  /// Then a line is no comment if it has the expected width and its mark may be part of an id.
  void take_marks_for_ids() { dialect_.marks_start_ids = true; }
  [[nodiscard]] bool do_marks_start_ids() const { return dialect_.marks_start_ids; }
  /// From now on, a row with another number of cells is an error. Empty cells past the end do not count.
  void expect_width(std::size_t width, std::string_view remedy = {}) {
    dialect_.width = width;
    dialect_.remedy = remedy;
  }
  void allow_last_cell_missing() { dialect_.last_optional = true; }
  /// Expects this width, and drops any further cells.
  void keep_only_cells(std::size_t width) {
    dialect_.width = width;
    dialect_.open_ended = true;
  }

  /// Gives each row, after those cells, the values that these keys have in its dictionary, as networkx writes one.
  void add_dictionary(std::vector<std::string> keys) {
    dialect_.keys = std::make_shared<const std::vector<std::string>>(std::move(keys));
  }

  /// Moves to the next row that is not empty. Returns false at the end.
  bool next();
  /// Valid until `next`.
  [[nodiscard]] std::span<const std::string_view> cells() const { return cells_; }
  /// Whether they stay valid for `kRowsKept` rows.
  [[nodiscard]] bool do_cells_last() const { return unescaped_.empty(); }
  static constexpr std::size_t kRowsKept = 32;
  /// The row as the file has it.
  [[nodiscard]] std::string_view row() const { return {row_start_, at_}; }
  [[nodiscard]] std::string_view unread() const { return {at_, end_}; }
  [[nodiscard]] const TextFile& file() const { return *file_; }
  [[nodiscard]] char separator() const { return dialect_.separator; }
  [[nodiscard]] std::size_t comments_skipped() const { return comments_skipped_; }

  /// Throws an InputError for the current row.
  [[noreturn]] void fail(std::string_view cause, std::string_view remedy) const {
    file_->fail(row_start_, cause, remedy);
  }

 private:
  struct Dialect {
    char separator = ',';
    bool comments = false;
    bool marks_start_ids = false;
    bool last_optional = false;
    bool open_ended = false;
    std::size_t width = 0;
    std::string_view remedy;
    std::shared_ptr<const std::vector<std::string>> keys;
  };

  CsvReader(const TextFile& file, std::string_view part, Dialect dialect)
      : file_(&file),
        dialect_(std::move(dialect)),
        row_start_(part.data()),
        at_(part.data()),
        end_(part.data() + part.size()) {}

  [[nodiscard]] const char* past_padding(const char* at) const;
  /// False if the line at `mark` is a row after all.
  bool skip_comment(const char* mark);
  void split_row();
  void take_frame_row(const Frame& frame);
  const char* take_quoted_cell(const char* at);
  [[nodiscard]] bool is_row_empty() const { return std::ranges::all_of(cells_, &std::string_view::empty); }
  void fit_width();
  void take_dictionary();
  [[noreturn]] void refuse_width() const;

  const TextFile* file_;
  Dialect dialect_;
  const char* row_start_;
  const char* at_;
  const char* end_;
  std::vector<std::string_view> cells_;
  /// Cells that had doubled quotes, and so cannot be views of the file.
  std::forward_list<std::string> unescaped_;
  std::size_t comments_skipped_ = 0;
  /// The digits of a frame's numbers, for the last rows in turn.
  std::vector<std::array<char, 20>> digits_;
  std::size_t turn_ = 0;
};

/// Without the empty ones at the end. None if the line is no row by itself.
std::vector<std::string> cells_of(const TextFile& file, std::string_view line, char separator);

}  // namespace adit
