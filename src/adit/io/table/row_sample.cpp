#include "adit/io/table/row_sample.hpp"

#include "adit/base/dates.hpp"
#include "adit/base/decimal.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

constexpr std::size_t kSampledBytes = 1 << 17;
constexpr std::size_t kWindows = 32;

std::string without_digits(std::string_view text) {
  std::string rest(text);
  std::erase_if(rest, [](char character) { return character >= '0' && character <= '9'; });
  return rest;
}

}  // namespace

RowSample::RowSample(const CsvReader& table, std::size_t width, const Conventions& conventions)
    : values_(std::clamp<std::size_t>(width, 1, kMostColumns)), counts_(values_.size()), traits_(values_.size()) {
  names_.intern("");
  const std::string_view text = table.unread();
  // A frame has one byte for a row.
  const std::size_t bytes = table.file().frame() != nullptr ? kSampledBytes / 16 : kSampledBytes;
  is_whole_ = text.size() <= bytes && !table.file().has_more();
  // Where there are quotes, only reading from the top tells where rows start.
  const std::size_t windows = text.size() <= 2 * bytes || table.file().has_quotes() ? 1 : kWindows;
  for (std::size_t window = 0; window < windows; ++window) {
    std::string_view rest = text.substr(window * (text.size() / windows));
    if (window > 0) take_line(rest);
    add_rows(table.over(rest), rest.data() + std::min(rest.size(), bytes / windows), width, conventions);
  }
  for (std::size_t column = 0; column < values_.size(); ++column) describe(column);
}

void RowSample::add_rows(CsvReader rows, const char* until, std::size_t width, const Conventions& conventions) {
  rows.allow_comments();
  rows.expect_width(0);
  while (rows.unread().data() < until && rows.next()) {
    if (rows.cells().size() < width) continue;
    for (std::size_t column = 0; column < values_.size(); ++column) {
      values_[column].push_back(names_.intern(conventions.value_or_empty(rows.cells()[column])));
    }
  }
}

void RowSample::describe(std::size_t column) {
  constexpr std::size_t kDatesTried = 4;
  ColumnTraits& traits = traits_[column];
  counts_[column].resize(names_.size());
  std::size_t dates = 0;
  std::optional<double> last;
  bool rises = false;
  bool falls = false;
  for (const std::uint32_t value : values_[column]) {
    if (value == 0) continue;
    const std::string_view name = names_.names()[value];
    const std::optional<double> number = parse_decimal(name);
    if (traits.cells++ < kDatesTried && !number) {
      dates += parse_moment(name, DateOrder::kDayFirst) || parse_moment(name, DateOrder::kMonthFirst) ? 1 : 0;
    }
    traits.distinct += counts_[column][value]++ == 0 ? 1 : 0;
    traits.digits += adit::is_digits(name) ? 1 : 0;
    traits.numbers += number ? 1 : 0;
    traits.fractions += number && *number != std::floor(*number) ? 1 : 0;
    traits.zeros += number == 0.0 ? 1 : 0;
    traits.bits += number == 0.0 || number == 1.0 || is_among(name, "TRUE FALSE True False") ? 1 : 0;
    rises = rises || (last && number > last);
    falls = falls || (last && number < last);
    last = number;
    if (number) traits.least = std::min(traits.least, *number), traits.greatest = std::max(traits.greatest, *number);
  }
  traits.has_dates = dates > 0 && dates == std::min(traits.cells, kDatesTried);
  traits.is_sorted = traits.is_numeric() && !(rises && falls);
}

std::string_view RowSample::cell(std::size_t row, std::size_t column) const {
  return column < width() ? names_.names()[values_[column][row]] : "";
}

std::vector<std::string_view> RowSample::values(std::size_t column) const {
  std::vector<std::string_view> all;
  for (std::uint32_t value = 1; column < width() && value < names_.size(); ++value) {
    if (counts_[column][value] > 0) all.push_back(names_.names()[value]);
  }
  return all;
}

bool RowSample::holds(std::size_t column, std::string_view value) const {
  const std::uint32_t number = names_.find(value);
  return column < width() && number != kAbsent && counts_[column][number] > 0;
}

bool RowSample::has_namesake(std::size_t column, std::string_view value) const {
  const std::string stem = without_digits(value);
  for (std::size_t row = 0; stem.size() < value.size() && row < rows(); ++row) {
    const std::string_view other = cell(row, column);
    if (other.size() > stem.size() && without_digits(other) == stem) return true;
  }
  return false;
}

std::size_t RowSample::shared(std::size_t one, std::size_t other) const {
  std::size_t count = 0;
  for (std::uint32_t value = 1; std::max(one, other) < width() && value < names_.size(); ++value) {
    count += counts_[one][value] > 0 && counts_[other][value] > 0 ? 1 : 0;
  }
  return count;
}

double RowSample::overlap(std::size_t one, std::size_t other) const {
  const std::size_t common = shared(one, other);
  if (common == 0) return 0;
  return static_cast<double>(common) / static_cast<double>(traits_[one].distinct + traits_[other].distinct - common);
}

std::size_t RowSample::equal_rows(std::size_t one, std::size_t other) const {
  std::size_t count = 0;
  for (std::size_t row = 0; row < rows(); ++row) {
    count += values_[one][row] != 0 && values_[one][row] == values_[other][row] ? 1 : 0;
  }
  return count;
}

double RowSample::equal_by_chance(std::size_t one, std::size_t other) const {
  double pairs = 0;
  for (std::uint32_t value = 1; value < names_.size(); ++value)
    pairs += 1.0 * counts_[one][value] * counts_[other][value];
  return pairs / static_cast<double>(std::max<std::size_t>(rows(), 1));
}

}  // namespace adit
