#include "adit/io/table/end_evidence.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/end_titles.hpp"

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
  Evidence(const RowSample& sample, std::size_t source, std::size_t target)
      : sample_(sample), source_(source), target_(target), overlap_(sample.overlap(source, target)) {}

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
    const std::size_t last = std::min(sample_.width(), target_ + 5);
    for (std::size_t other = target_ + 1; other < last; ++other) {
      for (std::size_t one = source_; one < other; one = std::max(one + 1, target_)) {
        if (are_better_ends(one, other)) return std::pair(one, other);
      }
    }
    if (sample_.width() == target_ + 2 && is_relation_between(target_ + 1)) return std::pair(source_, target_ + 1);
    for (std::size_t other = target_ + 2; other < sample_.width(); ++other) {
      for (std::size_t one = target_ + 1; one < other; ++one) {
        if (are_later_ends(one, other)) return std::pair(one, other);
      }
    }
    return std::nullopt;
  }

  /// Where they share no name, the ends can still be two sides, or a hub and its leaves. But then all the rest must be
  /// plain to see, and the ends be neither a key and its value nor a code and its meaning.
  [[nodiscard]] bool lacks_support(const Schema& schema) const {
    const ColumnTraits& source = sample_[source_];
    const ColumnTraits& target = sample_[target_];
    const bool are_titles_usual =
        schema.has_header && is_usual_title(schema.titles[source_]) && is_usual_title(schema.titles[target_]);
    if (overlap_ > 0 || sample_.rows() < 3) return false;
    if (sample_.width() > target_ + 1 && source.distinct == target.distinct && 2 * source.distinct <= sample_.rows() &&
        source.distinct > 1) {
      Interner pairs;
      for (std::size_t row = 0; row < sample_.rows(); ++row)
        pairs.intern(fmt::format("{}\n{}", sample_.cell(row, source_), sample_.cell(row, target_)));
      if (pairs.size() == source.distinct) return true;
    }
    if (are_titles_usual) return false;
    if (source.distinct == sample_.rows() && source.has_words() != target.has_words()) return true;
    for (std::size_t column = target_ + 1; column < sample_.width(); ++column) {
      const ColumnTraits& other = sample_[column];
      if ((schema.has_header && !schema.is_free(column)) || other.has_dates || other.has_fractions()) continue;
      const bool is_few = !schema.has_header && (other.distinct <= 3 || 4 * other.distinct <= sample_.rows());
      if ((other.has_words() && !is_few) || (schema.has_header && is_usual_title(schema.titles[column]))) return true;
      if (source.has_words() != target.has_words() && other.distinct > 2) return true;
    }
    return false;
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

  [[nodiscard]] bool has_fractions(std::size_t column) const { return sample_[column].has_fractions(); }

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

  /// The same for two columns that both come after the ends, and so could be the ends' attributes.
  [[nodiscard]] bool are_later_ends(std::size_t one, std::size_t other) const {
    const std::size_t names = std::min(sample_[one].distinct, sample_[other].distinct);
    if (names < 4 || sample_[one].has_dates || sample_.overlap(one, other) < (sample_.is_whole() ? 0.3 : 0.01))
      return false;
    if (static_cast<double>(sample_.equal_rows(one, other)) > sample_.equal_by_chance(one, other) / 3) return false;
    if (sample_[one].has_words())
      return overlap_ == 0 ||
             (!sample_[source_].has_words() && names >= std::min(sample_[source_].distinct, sample_[target_].distinct));
    const bool is_row_number = numbers_rows(source_) || numbers_rows(target_);
    return sample_[one].is_digits() && (overlap_ == 0 || is_row_number) &&
           sample_.equal_by_chance(one, other) >= (is_row_number ? 1 : 3);
  }

  [[nodiscard]] bool numbers_rows(std::size_t column) const {
    return sample_[column].is_sorted && sample_[column].distinct == sample_.rows();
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

/// Whether a column that has no role holds the names of vertices, other than those of its row's ends.
bool holds_vertices(const RowSample& sample, std::size_t column, std::size_t source, std::size_t target) {
  const ColumnTraits& own = sample[column];
  const auto is_end = [&](std::string_view name) { return sample.holds(source, name) || sample.holds(target, name); };
  const auto shared = static_cast<double>(std::ranges::count_if(sample.values(column), is_end));
  const std::size_t fewest = std::min(sample[source].distinct, sample[target].distinct);
  if (shared < 2 || 3 * own.distinct < fewest ||
      10 * (sample.equal_rows(column, source) + sample.equal_rows(column, target)) > 9 * own.cells)
    return false;
  // A sample of a large graph meets few of its vertices twice.
  const double expected = sample.is_whole() ? 1 : std::max(sample.overlap(source, target), 0.02);
  if (own.has_words()) return shared >= 0.6 * expected * static_cast<double>(own.distinct);
  if (!own.is_digits() || shared < 4 || shared < 0.8 * expected * static_cast<double>(own.distinct)) return false;
  // Any small number is an id where the ids are 1, 2, 3 and so on.
  const auto is_near = [&](std::string_view name) {
    return parse_decimal(name) >= own.least && parse_decimal(name) <= own.greatest;
  };
  const auto near = static_cast<double>(std::max(std::ranges::count_if(sample.values(source), is_near),
                                                 std::ranges::count_if(sample.values(target), is_near)));
  const double least = std::min(sample[source].least, sample[target].least);
  return (sample.is_whole() && 5 * near < own.greatest - own.least) ||
         (least > 100 && std::max(sample[source].greatest, sample[target].greatest) < 2 * least);
}

}  // namespace

std::array<std::size_t, 2> first_possible_ends(const RowSample& sample, const Schema& schema) {
  const std::size_t start = schema.has_index ? 1 : 0;
  const auto is_other = [&](std::size_t column) {
    const ColumnTraits& own = sample[column];
    const std::string& title = schema.titles[column];
    for (const Role role : {Role::kLabel, Role::kGraph, Role::kTime, Role::kWeight, Role::kKind}) {
      if (title_rank(title, role, *schema.given) != kNoColumn) return true;
    }
    if (is_among(plain_title(title), "year month day date timestamp period step wave") && schema.has_header)
      return true;
    if (sample.rows() < 3) return false;
    const bool is_key = own.distinct == sample.rows();
    // That of the edge, unless the table has a row for each vertex, as in 'id,parent'.
    if (plain_title(title) == "id") return is_key && (column > start || !titles_a_relative(schema.titles[column + 1]));
    return !(schema.has_header && is_usual_title(title)) &&
           (own.has_dates || own.has_fractions() || (is_key && own.is_sorted && own.least >= 1e8));
  };
  std::vector<std::size_t> ends;
  for (std::size_t column = start; column < sample.width() && ends.size() < 2; ++column) {
    if (!is_other(column)) ends.push_back(column);
  }
  return ends.size() == 2 ? std::array{ends[0], ends[1]} : std::array{start, start + 1};
}

std::optional<Doubt> doubt_other_columns(const RowSample& sample, const Schema& schema, bool are_ends_named) {
  const std::size_t source = schema[Role::kSource];
  const std::size_t target = schema[Role::kTarget];
  if (std::max(source, target) >= sample.width()) return std::nullopt;
  const std::string ends = fmt::format("source={},target={}", source + 1, target + 1);
  const std::string remedy =
      "give `columns` "_msg + ends + " if only those two are ends, or `form` adjacency-list"_msg +
      (schema.has_header ? " `header` edges"_msg : "") + " if each row is a vertex and its neighbours";
  bool is_all_free = !schema.has_index;
  for (std::size_t column = schema.has_index ? 1 : 0; column < sample.width(); ++column) {
    const bool is_free = schema.is_free(column) || (!schema.has_header && column == schema[Role::kWeight]);
    is_all_free &= is_free || column == source || column == target;
    if (is_free && holds_vertices(sample, column, source, target))
      return Doubt{fmt::format("the column {} holds the names of vertices too", excerpt(schema.titles[column])),
                   remedy};
  }
  if (are_ends_named || !is_all_free || !Evidence(sample, 0, 1).is_adjacency_list()) return std::nullopt;
  return Doubt{"each row could be a vertex and its neighbours", remedy};
}

std::optional<Doubt> doubt_ends(const RowSample& sample, const Schema& schema) {
  const std::size_t first = schema[Role::kSource];
  const std::size_t second = schema[Role::kTarget];
  const bool has_header = schema.has_header;
  if (sample.rows() == 0) return std::nullopt;
  const Evidence evidence(sample, first, second);
  if (holds_smiles(sample, first) != holds_smiles(sample, second)) {
    return Doubt{"this looks like a list of molecules in SMILES", std::string(kConvertSmiles)};
  }
  if (evidence.is_matrix(has_header)) {
    return Doubt{
        "this looks like a matrix",
        "give `form` matrix if its rows and columns are the same vertices, `form` incidence-matrix if they "_msg
        "are two kinds, or `vertices` if it holds attributes"_msg};
  }

  if (const auto rival = evidence.rival()) {
    const auto [source, target] = *rival;
    const bool has_relation = source == first && target == second + 1;
    return Doubt{
        fmt::format("columns {} and {} look more like the ends of edges than {} and {}", source + 1, target + 1,
                    first + 1, second + 1),
        fmt::format(
            "{}give `columns` source={},target={}{}, {}"_msg,
            schema.rows.separator() == ' ' && sample[first].has_words() ? "quote any names that have blanks, " : "",
            source + 1, target + 1, has_relation ? fmt::format(",label={}", second + 1) : "", kIfNot)};
  }
  if (const std::optional<std::size_t> column = evidence.unfit_column()) {
    return Doubt{fmt::format("column {} holds {}, so it may be no end of an edge", *column + 1,
                             sample[*column].has_dates ? "dates" : "measurements"),
                 fmt::format("give `columns` source=NUMBER,target=NUMBER, {}"_msg, kIfNot)};
  }
  // Where the first columns were passed over, those that are left need evidence of their own.
  const bool are_first = first == (schema.has_index ? 1 : 0) && second == first + 1;
  const bool are_things = has_header && !thing_titled(schema.titles[first]).empty() &&
                          is_usual_title(schema.titles[first]) && is_usual_title(schema.titles[second]);
  const bool is_passed_over = !has_header && first_possible_ends(sample, schema) != std::array{first, second} &&
                              sample.overlap(first, second) == 0;
  if (!evidence.lacks_support(schema) && !is_passed_over &&
      (are_first || are_things || sample.overlap(first, second) > 0))
    return std::nullopt;
  std::vector<std::string> titles;
  for (const std::string& title : schema.titles) titles.push_back(excerpt(title));
  return Doubt{
      "nothing shows which columns are the ends of edges" + (has_header ? ", among " + listed(titles, 12) : ""),
      fmt::format("give `columns` source=NUMBER,target=NUMBER, `vertices` if it holds attributes, {}"_msg, kIfNot)};
}

InputError refusal_of_rows(const CsvReader& reader, const Doubt& doubt) {
  constexpr std::size_t kRowsShown = 3;
  const TextFile& file = reader.file();
  std::vector<std::string> rows;
  for (CsvReader row = reader; rows.size() < kRowsShown && (rows.empty() || row.next());)
    rows.push_back(
        fmt::format("{}", fmt::join(row.cells(), row.separator() == '\t' ? " " : std::string(1, row.separator()))));
  return {file.name(), file.line_at(reader.row().data()),
          fmt::format("{} (the rows start {})", doubt.cause, first_few({rows.begin(), rows.end()})), doubt.remedy};
}

}  // namespace adit
