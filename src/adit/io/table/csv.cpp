#include "adit/io/table/csv.hpp"

#include <fmt/format.h>

#include <cmath>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {

std::vector<std::string_view> CsvReader::chunks() const {
  std::vector<std::string_view> found;
  for (std::string_view rest = unread(); !rest.empty(); rest.remove_prefix(found.back().size())) {
    // A frame has one byte for a row.
    std::string_view chunk = first_chunk(rest, file_->frame() != nullptr ? kChunkBytes / 16 : kChunkBytes);
    if ((chunk.size() < rest.size() || file_->has_more()) && file_->has_quotes() &&
        chunk.find('"') != std::string_view::npos) {
      // A line end may lie inside a cell, which only reading the rows can tell.
      CsvReader rows = over(rest);
      try {
        while (rows.at_ < chunk.data() + chunk.size() && rows.next()) continue;
      } catch (const InputError&) {
        // A quoted cell may run on into the next part.
        if (!file_->has_more() || rows.at_ != rows.row_start_) throw;
        break;
      }
      chunk = {rest.data(), rows.at_};
    }
    file_->release(chunk);
    found.push_back(chunk);
  }
  return found;
}

inline const char* CsvReader::past_padding(const char* at) const {
  while (at != end_ && is_blank(*at) && (*at != '\t' || dialect_.separator != '\t')) ++at;
  return at;
}

const char* CsvReader::take_quoted_cell(const char* at) {
  std::string_view rest(at + 1, end_);
  std::string* unescaped = nullptr;
  while (true) {
    const std::size_t quote = rest.find('"');
    if (quote == std::string_view::npos) {
      file_->fail(at, "a quote opens here and never closes", "close it, or check whether the file is cut short");
    }
    const bool doubled = rest.substr(quote).starts_with("\"\"");
    if (doubled && unescaped == nullptr) unescaped = &unescaped_.emplace_front();
    const std::string_view piece = rest.substr(0, doubled ? quote + 1 : quote);
    if (unescaped != nullptr) unescaped->append(piece);
    rest.remove_prefix(piece.size() + 1);
    if (doubled) continue;

    cells_.push_back(unescaped != nullptr ? *unescaped : piece);
    const char* const after = past_padding(rest.data());
    const bool separated = dialect_.separator == ' ' && after != rest.data();
    if (after != end_ && *after != '\n' && *after != dialect_.separator && !separated) {
      file_->fail(at, "text follows the closing quote of a cell", "double each quote that is part of a quoted cell");
    }
    return after;
  }
}

inline void CsvReader::split_row() {
  const char separator = dialect_.separator;
  const char also = separator == ' ' ? '\t' : separator;
  const char* const end = end_;
  const char* at = past_padding(at_);
  while (true) {
    if (at != end && *at == '"') {
      at = take_quoted_cell(at);
    } else {
      const char* const start = at;
      while (at != end && *at != separator && *at != '\n' && *at != also) ++at;
      const char* stop = at;
      while (stop != start && is_blank(stop[-1])) --stop;
      cells_.emplace_back(start, stop);
    }
    if (separator == ' ') at = past_padding(at);
    if (at == end || *at == '\n') break;
    if (cells_.size() == kMostColumns) refuse_width();
    if (separator != ' ') at = past_padding(at + 1);
  }
  at_ = at == end ? at : at + 1;
}

void CsvReader::take_frame_row(const Frame& frame) {
  const auto line = static_cast<std::size_t>(at_++ - file_->text().data());
  const std::size_t row = line - 1;
  // CSV would have such a text in quotes, which keep its blanks.
  const auto bare = [](std::string_view text) {
    return trimmed(text).size() == text.size() || text.find_first_of(",\"\r\n") < text.size() ? text : trimmed(text);
  };
  digits_.resize(kRowsKept * frame.columns.size());
  for (const FrameColumn& column : frame.columns) {
    char* const digits = digits_[turn_ * frame.columns.size() + cells_.size()].data();
    if (line == 0) {
      cells_.push_back(bare(column.title));
    } else if (const auto* const numbers = std::get_if<std::vector<std::int64_t>>(&column.cells)) {
      cells_.emplace_back(digits, std::to_chars(digits, digits + sizeof digits_[0], (*numbers)[row]).ptr);
    } else if (const auto* const coded = std::get_if<CodedCells>(&column.cells)) {
      const auto code = static_cast<std::size_t>(coded->codes[row]);
      cells_.push_back(code < coded->texts.size() ? bare(coded->texts[code]) : "");
    } else if (const auto* const reals = std::get_if<std::vector<double>>(&column.cells)) {
      cells_.emplace_back(unescaped_.emplace_front(std::isnan((*reals)[row]) ? "" : shortest_decimal((*reals)[row])));
    } else {
      cells_.push_back(bare(std::get<std::vector<std::string>>(column.cells)[row]));
    }
  }
  turn_ = (turn_ + (is_row_empty() ? 0 : 1)) % kRowsKept;
}

void CsvReader::refuse_width() const {
  fail(fmt::format("this row has over {} cells", with_commas(kMostColumns)), "check the file's line ends");
}

void CsvReader::fit_width() {
  while (cells_.size() > dialect_.width && (dialect_.open_ended || cells_.back().empty())) cells_.pop_back();
  if (cells_.size() + 1 == dialect_.width && dialect_.last_optional) cells_.emplace_back();
  if (cells_.size() == dialect_.width) return;
  fail(fmt::format("this row has {}, but the first has {}", counted(cells_.size(), "cell"), dialect_.width),
       !dialect_.remedy.empty() && row().ends_with('\n') ? dialect_.remedy
       : cells_.size() < dialect_.width                  ? "complete it, or check whether the file is cut short"
                                        : "give each column a title, and quote cells that hold the separator");
}

void CsvReader::take_dictionary() {
  for (const std::string& key : *dialect_.keys) {
    const std::size_t at = row().find(key);
    std::string_view value = at == std::string_view::npos ? "" : row().substr(at + key.size());
    const bool is_text = value.starts_with('\'') || value.starts_with('"');
    value = is_text ? value.substr(1, value.find(value[0], 1) - 1) : value.substr(0, value.find_first_of(",})"));
    // NumPy writes np.float64(0.5).
    cells_.push_back(is_text ? value : value.substr(value.find('(') + 1));
  }
}

bool CsvReader::skip_comment(const char* mark) {
  std::string_view rest(mark, end_);
  const std::string_view line = take_line(rest);
  if (may_be_marked_id(line) && dialect_.marks_start_ids) {
    const std::size_t width = cells_of(*file_, line, dialect_.separator).size();
    // Only a separator can show that the last cells are empty.
    const bool is_short = width > 1 && width < dialect_.width && dialect_.separator != ' ';
    if (width == dialect_.width || dialect_.width == 0 || is_short || (dialect_.open_ended && width > 1)) return false;
  }
  at_ = rest.data();
  ++comments_skipped_;
  return true;
}

bool CsvReader::next() {
  while (at_ != end_) {
    row_start_ = at_;
    if (dialect_.comments) {
      const char* const first = past_padding(at_);
      if (first != end_ && is_comment_mark(*first) && skip_comment(first)) continue;
    }
    cells_.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    file_->frame() == nullptr ? split_row() : take_frame_row(*file_->frame());
    if (cells_[0].empty() && is_row_empty()) continue;
    if (cells_.size() != dialect_.width && dialect_.width != 0) fit_width();
    if (dialect_.keys) take_dictionary();
    return true;
  }
  return false;
}

std::vector<std::string> cells_of(const TextFile& file, std::string_view line, char separator) {
  CsvReader row(file, line, separator);
  try {
    if (!row.next()) return {};
  } catch (const InputError&) {
    return {};
  }
  std::vector<std::string> cells(row.cells().begin(), row.cells().end());
  while (cells.back().empty()) cells.pop_back();
  return cells;
}

}  // namespace adit
