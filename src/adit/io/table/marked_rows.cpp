#include "adit/io/source/scan.hpp"
#include "adit/io/table/schema.hpp"

namespace adit {

bool do_marks_start_ids(const TextFile& file, const Conventions& conventions, bool is_certain) {
  constexpr std::size_t kLinesTried = 20;
  const std::string_view text = file.text();
  if (!file.has_marked_ids()) return false;
  const std::vector<std::string_view> marked = marked_lines(text, kLinesTried);
  file.release(text);
  std::string_view rest = text;
  const std::string_view first = take_content_line(rest);
  if (marked.empty() || first.empty()) return marked.size() > 1;

  const char separator = conventions.separator != 0 ? conventions.separator : likeliest_separator(first);
  const auto is_end = [&](std::string_view name) {
    return has_line_with(text, name, [&](std::string_view line) {
      return !is_comment_mark(trimmed(line)[0]) && std::ranges::count(cells_of(file, line, separator), name) > 0;
    });
  };
  const std::string_view second = take_content_line(rest);
  const std::vector<std::string> row = cells_of(file, second.empty() ? first : second, separator);
  const bool has_words = row.size() > 1 && (!is_digits(row[0]) || !is_digits(row[1]));
  for (rest = text; has_words && !rest.empty();) {
    const std::string_view line = take_content_line(rest);
    if (line.find(marked[0][0]) == std::string_view::npos) continue;
    const std::vector<std::string> cells = cells_of(file, line, separator);
    // A colour is no id.
    const auto is_marked_id = [&](const std::string& cell) {
      return may_be_marked_id(cell) &&
             (&cell < cells.data() + 2 || cell.find_first_not_of("#0123456789abcdefABCDEF") < cell.size());
    };
    if (std::ranges::any_of(cells, is_marked_id)) return true;
  }
  return has_words && std::ranges::any_of(marked, [&](std::string_view line) {
           const std::vector<std::string> cells = cells_of(file, line, separator);
           // Prose would not have this shape and place.
           const bool is_among_cells =
               separator != ' ' && line.data() > first.data() && cells.size() > 1 && cells.size() <= row.size();
           if (!is_among_cells && cells.size() != row.size()) return false;
           return (is_among_cells && second.empty()) ||
                  (!is_certain && !is_end(cells[0].substr(1)) && (is_among_cells || is_end(cells[1])));
         });
}

}  // namespace adit
