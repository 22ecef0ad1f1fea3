
#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/schema.hpp"

namespace adit {
namespace {

/// How far down a header is looked for.
constexpr std::size_t kTopLines = 30;

}  // namespace

char likeliest_separator(std::string_view line) {
  line = trimmed(line);
  const bool numbers_only = line.find_first_not_of("0123456789.,+- \t") == std::string_view::npos;
  // Lists of numbers often mix spaces and tabs, and networkx ends its lines with a dictionary.
  const std::size_t first_end = line.find_first_of(" \t,;");
  const bool blank_first = first_end != std::string_view::npos && is_blank(line[first_end]) &&
                           !trimmed(line.substr(first_end)).starts_with(',');
  if (blank_first && (numbers_only || line.ends_with('}'))) return ' ';
  std::string unquoted;
  bool quoted = false;
  for (const char character : line) {
    if (character == '"') quoted = !quoted;
    if (!quoted) unquoted += character;
  }
  const auto has = [&](char mark) { return unquoted.find(mark) != std::string::npos; };
  char best = has(' ') ? ' ' : has('|') ? '|' : ',';
  std::ptrdiff_t most = 0;
  for (const char candidate : {'\t', ';', ','}) {
    const std::ptrdiff_t count = std::ranges::count(unquoted, candidate);
    if (count > most) best = candidate;
    most = std::max(most, count);
  }
  return best;
}

namespace {

class TableTop {
 public:
  TableTop(const TextFile& file, std::initializer_list<Role> roles, const Conventions& conventions,
           bool marks_start_ids)
      : file_(file), roles_(roles), conventions_(conventions) {
    for (std::string_view rest = file.text(); !rest.empty() && lines_.size() < kTopLines;) {
      const std::string_view line = take_line(rest);
      if (line.find_first_not_of(" \t\r,;\"") == std::string_view::npos) continue;
      if (!is_comment_mark(trimmed(line)[0]) || (marks_start_ids && may_be_marked_id(trimmed(line)))) {
        lines_.push_back(line);
      } else if (lines_.empty()) {
        last_comment_ = trimmed(line).substr(1);
      }
    }
    const auto width_of = [&](std::string_view line) { return cells_of(line, separator_of(lines_.back())).size(); };
    while (lines_.size() > 1 && is_comment_mark(trimmed(lines_[0])[0]) && roles_.size() > 1 &&
           width_of(lines_[0]) != width_of(lines_.back())) {
      lines_.erase(lines_.begin());
    }
  }

  CsvReader open(Notes& notes) const {
    if (lines_.empty()) return {file_, file_.text().substr(file_.text().size()), ','};
    std::optional<Start> start = first_header();
    if (!start) {
      // numpy and graph-tool put the header in a comment.
      const std::optional<char> mark = header_separator(last_comment_);
      if (mark && cells_of(last_comment_, *mark).size() == cells_of(lines_[0], *mark).size() &&
          *mark == separator_of(lines_[0])) {
        return reader_from(last_comment_, *mark);
      }
      start = above_numbers();
    }
    if (start->line > 0) {
      notes.push_back(fmt::format("{}: skipped {} above the table, starting with {}", file_.name(),
                                  counted(start->line, "line"), excerpt(trimmed(lines_[0]))));
    }
    return reader_from(lines_[start->line], start->separator);
  }

 private:
  struct Start {
    std::size_t line;
    char separator;
  };
  using Cells = std::vector<std::string>;

  [[nodiscard]] CsvReader reader_from(std::string_view line, char separator) const {
    return {file_, file_.text().substr(static_cast<std::size_t>(line.data() - file_.text().data())), separator};
  }

  [[nodiscard]] char separator_of(std::string_view line) const {
    return conventions_.separator != 0 ? conventions_.separator : likeliest_separator(line);
  }

  [[nodiscard]] Cells cells_of(std::string_view line, char separator) const {
    return adit::cells_of(file_, line, separator);
  }

  /// For a table without known titles. Names may hold commas and blanks, but seldom the same number on every line.
  [[nodiscard]] char separator_of_rows() const {
    const auto has_separator = [](std::string_view line) {
      return trimmed(line).find_first_of(" \t,;|") < line.size();
    };
    const auto first = std::ranges::find_if(lines_, has_separator);
    const std::string_view line = roles_.size() == 1 && first != lines_.end() ? *first : lines_[0];
    const char likeliest = separator_of(line);
    if (conventions_.separator != 0 || line.find('"') != std::string_view::npos) return likeliest;
    const auto is_regular = [&](char mark) {
      const std::size_t width = cells_of(line, mark).size();
      return std::ranges::all_of(lines_, [&](std::string_view other) { return cells_of(other, mark).size() == width; });
    };
    const Cells cells = cells_of(line, likeliest);
    for (const char mark : {'\t', ';', '|'}) {
      const auto has_mark = [&](const std::string& cell) { return cell.find(mark) != std::string::npos; };
      const bool splits_an_id =
          std::ranges::any_of(std::span(cells).first(std::min(cells.size(), roles_.size())), has_mark);
      if (splits_an_id && is_regular(mark) && (mark != '|' || !is_regular(likeliest))) return mark;
    }
    return likeliest;
  }

  /// The separator by which `line` has a title for every role.
  [[nodiscard]] std::optional<char> header_separator(std::string_view line) const {
    const char likeliest = separator_of(line);
    for (const char separator : {likeliest, '\t', ';', ','}) {
      const Cells cells = cells_of(line, separator);
      const auto is_titled = [&](Role role) {
        return std::ranges::any_of(
            cells, [&](const std::string& cell) { return title_rank(cell, role, conventions_) != kNoColumn; });
      };
      if (std::ranges::all_of(roles_, is_titled)) return separator;
      if (conventions_.separator != 0) break;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Start> first_header() const {
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      const std::optional<char> separator = header_separator(lines_[line]);
      if (!separator || is_sentence(line, *separator)) continue;
      const std::size_t width = cells_of(lines_[line], *separator).size();
      // In a graph of words, "from to" is an edge like those above it.
      const auto is_row = [&](std::string_view above) {
        const Cells cells = cells_of(above, *separator);
        return cells.size() == width && std::ranges::none_of(cells, [](const std::string& cell) {
                 return cell.find_first_of(" :") != std::string::npos;
               });
      };
      const auto rows = std::count_if(lines_.data(), lines_.data() + line, is_row);
      if (rows == 0 || (width == 1 && line == 1) || (rows == 1 && !is_numeric(lines_[0]) && has_own_title(line))) {
        return Start{line, *separator};
      }
      if (has_own_title(line) && roles_.size() > 1) {
        file_.fail(lines_[line].data(), "this header has rows above it", "move it to the top, or start them with #");
      }
      break;
    }
    return std::nullopt;
  }

  /// A caption such as "Flights from Oslo to Bergen" has titles in it too.
  [[nodiscard]] bool is_sentence(std::size_t line, char separator) const {
    if (separator != ' ' || conventions_.separator != 0 || line + 1 == lines_.size()) return false;
    return std::any_of(lines_.data() + line + 1, lines_.data() + lines_.size(),
                       [&](std::string_view below) { return header_separator(below).value_or(' ') != ' '; });
  }

  [[nodiscard]] bool has_own_title(std::size_t line) const {
    return lower_case(lines_[line]).find(name_of(*roles_.begin())) != std::string::npos;
  }

  [[nodiscard]] bool is_numeric(std::string_view line) const {
    const Cells cells = cells_of(line, separator_of(line));
    return cells.size() >= 2 && parse_decimal(cells[0]) && parse_decimal(cells[1]);
  }

  /// With no known title to go by, only rows of numbers show where captions end.
  [[nodiscard]] Start above_numbers() const {
    const auto is_row = [&](std::string_view line) { return is_numeric(line); };
    const auto first = std::ranges::find_if(lines_, is_row);
    const Start top{0, separator_of_rows()};
    // The rows of a vertex table may differ in length.
    if (std::string_view line = lines_[0]; roles_.size() == 1 && is_digits(take_word(line))) return top;
    if (first == lines_.begin() || first == lines_.end() || !std::all_of(first, lines_.end(), is_row)) return top;
    // pandas leaves its index without a title, which only a tab can show.
    const bool has_bare_corner = lines_[0].starts_with('\t') && first->find(' ') == std::string_view::npos;
    const char separator = has_bare_corner && separator_of(*first) == ' ' ? '\t' : separator_of(*first);
    const std::size_t width = cells_of(*first, separator).size();
    const auto fits = std::find_if(lines_.begin(), first, [&](std::string_view line) {
      // R's write.table has no title for the names of the rows.
      const bool is_of_r = line.starts_with('"') && first->starts_with('"');
      return cells_of(line, separator).size() + (is_of_r && cells_of(line, separator).size() < width ? 1 : 0) == width;
    });
    if (fits == lines_.begin() && !has_bare_corner) return top;
    return {static_cast<std::size_t>(fits - lines_.begin()), separator};
  }

  const TextFile& file_;
  std::vector<Role> roles_;
  const Conventions& conventions_;
  /// The first that are neither empty nor comments.
  std::vector<std::string_view> lines_;
  std::string_view last_comment_;
};

}  // namespace

CsvReader open_table(const TextFile& file, std::initializer_list<Role> roles, const Conventions& conventions,
                     Notes& notes, bool marks_start_ids) {
  if (file.frame() != nullptr) return {file, file.text(), ','};
  CsvReader rows = TableTop(file, roles, conventions, marks_start_ids).open(notes);
  if (marks_start_ids) rows.take_marks_for_ids();
  return rows;
}

}  // namespace adit
