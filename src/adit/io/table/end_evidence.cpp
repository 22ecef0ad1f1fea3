#include "adit/io/table/end_evidence.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

constexpr std::string_view kIfNot = "or `form` edge-list if the first two columns are the ends"_msg;

/// Only atoms, bonds and brackets, with a branch, a double bond or an aromatic ring among them.
bool looks_like_smiles(std::string_view text) {
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  return text.find_first_not_of("CNOSPFIBHKLZMAclnosparieg0123456789()[]=#@+-/\\.%") == std::string_view::npos &&
         (has("C(") || has("C=") || has("=C") || has("c1c") || has("c(") || has("[C"));
}

bool holds_smiles(const RowSample& sample, std::size_t column) {
  const std::size_t rows = std::min<std::size_t>(sample.rows(), 50);
  std::size_t count = 0;
  for (std::size_t row = 0; row < rows; ++row) count += looks_like_smiles(sample.cell(row, column)) ? 1 : 0;
  return 2 * count > rows;
}

class Evidence {
 public:
  Evidence(const RowSample& sample, std::size_t first)
      : sample_(sample), source_(first), target_(first + 1), overlap_(sample.overlap(first, first + 1)) {}

  /// Bits in every column, or in all but one that names the rows.
  [[nodiscard]] bool is_matrix(bool has_header) const {
    for (std::size_t column = 1; column < sample_.width(); ++column) {
      if (!sample_[column].is_bits() && (column + 1 < sample_.width() || column < 5)) return false;
    }
    const bool has_row_names = sample_[0].distinct == sample_.rows() && sample_.rows() > 2;
    return sample_.width() > 4 || (has_header && sample_.width() > 2 && has_row_names);
  }

  /// An end that holds dates or measurements, or none.
  [[nodiscard]] std::optional<std::size_t> unfit_column() const {
    for (const std::size_t column : {source_, target_}) {
      if (sample_[column].has_dates && sample_.width() > source_ + 2 && overlap_ == 0) return column;
      if (sample_.rows() >= 3 && has_fractions(column) && overlap_ < 0.2) return column;
    }
    return std::nullopt;
  }

  /// The two columns that look more like ends, if any do.
  [[nodiscard]] std::optional<std::pair<std::size_t, std::size_t>> rival() const {
    const std::size_t last = std::min(sample_.width(), source_ + 5);
    for (std::size_t other = target_ + 1; other < last; ++other) {
      for (std::size_t one = source_; one < other; ++one) {
        if (are_better_ends(one, other)) return std::pair(one, other);
      }
    }
    if (sample_.width() == source_ + 3 && is_relation_between(source_ + 2)) return std::pair(source_, source_ + 2);
    return std::nullopt;
  }

  /// One row for each vertex, whose further cells are other vertices just as its second is.
  [[nodiscard]] bool is_adjacency_list() const {
    if (sample_.width() < 3 || sample_.rows() < 4 || sample_[0].distinct < sample_.rows()) return false;
    const double second = share_listed(1);
    for (std::size_t column = 2; column < sample_.width(); ++column) {
      if (2 * sample_[column].distinct < sample_[1].distinct || second == 0) return false;
      if (share_listed(column) < (sample_.is_whole() ? 1 : 0.7 * second)) return false;
      for (std::size_t before = 0; before < column; ++before) {
        if (sample_.equal_rows(before, column) > 0) return false;
      }
    }
    return true;
  }

 private:
  [[nodiscard]] double share_listed(std::size_t column) const {
    return static_cast<double>(sample_.shared(0, column)) / static_cast<double>(sample_[column].distinct);
  }

  [[nodiscard]] bool has_fractions(std::size_t column) const {
    if (!sample_[column].is_numeric()) return false;
    std::size_t count = 0;
    for (std::size_t row = 0; row < sample_.rows(); ++row) {
      const std::string_view cell = sample_.cell(row, column);
      const std::size_t point = cell.find('.');
      const bool is_whole = point == std::string_view::npos || cell.find_first_of("eE") != std::string_view::npos ||
                            cell.find_first_not_of('0', point + 1) == std::string_view::npos;
      count += is_whole ? 0 : 1;
    }
    return 2 * count > sample_.rows();
  }

  /// A few words between two columns of many names.
  [[nodiscard]] bool is_relation_between(std::size_t other) const {
    const ColumnTraits& relation = sample_[target_];
    return overlap_ == 0 && relation.has_words() && !sample_[other].has_dates && !has_fractions(other) &&
           sample_[other].has_words() == sample_[source_].has_words() &&
           (sample_[other].has_words() ? 2 : 4) * relation.distinct <=
               std::min(sample_[source_].distinct, sample_[other].distinct);
  }

  [[nodiscard]] bool are_better_ends(std::size_t one, std::size_t other) const {
    const double overlap = sample_.overlap(one, other);
    if (overlap == 0 || sample_[other].has_dates || has_fractions(other)) return false;
    // Ends are seldom equal, while a weight meets an id as often as chance has it.
    const auto loops = static_cast<double>(sample_.equal_rows(one, other));
    const double by_chance = sample_.equal_by_chance(one, other);
    const auto own_loops = static_cast<double>(sample_.equal_rows(source_, target_));
    if (loops > by_chance / 3 && loops >= own_loops) return false;
    if (sample_[one].has_words() && sample_[other].has_words()) {
      return one <= target_ ? overlap > 4 * overlap_ : overlap_ == 0 && is_clock(source_);
    }
    if (one > target_) return overlap_ == 0 && overlap > 0.3 && is_clock(source_) && sample_[one].distinct > 10;
    if (own_loops >= 5 && 2 * own_loops > sample_.equal_by_chance(source_, target_) && loops == 0 && by_chance >= 8) {
      return true;
    }
    if (overlap < 0.2 || overlap < 2 * overlap_) return false;
    if (one == target_) return is_clock(source_) || (overlap_ == 0 && sample_[one].distinct > 10);
    const bool is_relation = sample_[target_].has_words() || sample_.rows() >= 12;
    return is_relation && 2 * sample_[target_].distinct <= std::min(sample_[one].distinct, sample_[other].distinct);
  }

  /// Row numbers and the ids of records count too.
  [[nodiscard]] bool is_clock(std::size_t column) const {
    const ColumnTraits& traits = sample_[column];
    return traits.distinct >= 3 && (traits.is_sorted || traits.has_dates || traits.distinct == sample_.rows());
  }

  const RowSample& sample_;
  std::size_t source_;
  std::size_t target_;
  double overlap_;
};

}  // namespace

std::optional<Doubt> doubt_ends(const RowSample& sample, std::size_t first, bool has_header, char separator) {
  if (sample.rows() == 0) return std::nullopt;
  const Evidence evidence(sample, first);
  if (holds_smiles(sample, first) != holds_smiles(sample, first + 1)) {
    return Doubt{"this looks like a list of molecules in SMILES", std::string(kConvertSmiles)};
  }
  if (evidence.is_matrix(has_header)) {
    return Doubt{
        "this looks like a matrix",
        "give `form` matrix if its rows and columns are the same vertices, `form` incidence-matrix if they "_msg
        "are two kinds, or `vertices` if it holds attributes"_msg};
  }
  if (!has_header && evidence.is_adjacency_list()) {
    return Doubt{"each row could be a vertex and its neighbours",
                 fmt::format("give `form` adjacency-list, {}"_msg, kIfNot)};
  }
  if (const auto rival = evidence.rival()) {
    const auto [source, target] = *rival;
    const bool has_relation = source == first && target == first + 2;
    return Doubt{fmt::format("columns {} and {} look more like the ends of edges than {} and {}", source + 1,
                             target + 1, first + 1, first + 2),
                 fmt::format("{}give `columns` source={},target={}{}, {}"_msg,
                             separator == ' ' && sample[first].has_words() ? "quote any names that have blanks, " : "",
                             source + 1, target + 1, has_relation ? fmt::format(",label={}", first + 2) : "", kIfNot)};
  }
  if (const std::optional<std::size_t> column = evidence.unfit_column()) {
    return Doubt{fmt::format("column {} holds {}, so it may be no end of an edge", *column + 1,
                             sample[*column].has_dates ? "dates" : "measurements"),
                 fmt::format("give `columns` source=NUMBER,target=NUMBER, {}"_msg, kIfNot)};
  }
  return std::nullopt;
}

void refuse_rows(const CsvReader& reader, const Doubt& doubt) {
  constexpr std::size_t kRowsShown = 3;
  const TextFile& file = reader.file();
  std::string_view rest = file.text().substr(static_cast<std::size_t>(reader.row().data() - file.text().data()));
  std::vector<std::string> rows;
  while (rows.size() < kRowsShown && !rest.empty()) {
    std::string row(trimmed(take_line(rest)));
    std::ranges::replace(row, '\t', ' ');
    if (!row.empty()) rows.push_back(std::move(row));
  }
  reader.fail(fmt::format("{} (the rows start {})", doubt.cause, first_few({rows.begin(), rows.end()})), doubt.remedy);
}

}  // namespace adit
