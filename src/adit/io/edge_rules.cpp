#include "adit/io/edge_rules.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// Starts a label that is a sign and then a kind. No text has it.
constexpr char kUnsettled = '\0';

std::size_t column_for(const Columns& columns, const std::string& wanted) {
  const auto& titles = columns.titles;
  auto found = std::ranges::find(titles, wanted);
  if (found == titles.end()) found = std::ranges::find(titles, plain_title(wanted), plain_title);
  if (found != titles.end()) return static_cast<std::size_t>(found - titles.begin());
  const auto* const role = std::ranges::find(kRoleNames, wanted);
  const std::size_t column = role != std::end(kRoleNames) ? columns[static_cast<Role>(role - std::begin(kRoleNames))]
                                                          : whole_number(wanted).value_or(0) - 1;
  if (column < titles.size()) return column;
  columns.fail(fmt::format("the edges have no column {}{}", excerpt(wanted),
                           titles.empty() ? "" : ", only " + first_few({titles.begin(), titles.end()})),
               "correct `where`"_msg);
}

}  // namespace

char sign_of(std::string_view cell) {
  const std::size_t minus = cell.starts_with('-') ? 1 : cell.starts_with("\u2212") ? 3 : 0;
  bool has_zero = false;
  for (const char digit : cell.substr(cell.starts_with('+') ? 1 : minus)) {
    if (digit >= '1' && digit <= '9') return minus > 0 ? '-' : '+';
    // Fortran writes D for E.
    if (has_zero && std::string_view("eEdD").find(digit) != std::string_view::npos) break;
    if (digit != '0' && digit != '.' && digit != ',')
      return is_among(cell, "TRUE True true") ? '+' : is_among(cell, "FALSE False false") ? '0' : '?';
    has_zero = has_zero || digit == '0';
  }
  return has_zero ? '0' : '?';
}

void EdgeTally::operator+=(const EdgeTally& other) {
  if (other.first_kind) add_kind(*other.first_kind);
  has_labels |= other.has_labels, has_kinds |= other.has_kinds;
  has_positive |= other.has_positive, has_negative |= other.has_negative;
  zeros += other.zeros, unwanted += other.unwanted, lone_ends += other.lone_ends;
}

void EdgeTally::settle(GraphBuilder& builder, std::vector<ColumnUse>& schema, Notes& notes) const {
  const bool by_kind = !has_labels && has_kinds;
  const bool by_sign = !has_labels && !has_kinds && has_positive && has_negative;
  builder.rename_labels([&](std::string_view label) -> std::string_view {
    if (!label.starts_with(kUnsettled)) return label.empty() && by_sign ? "+" : label;
    return by_kind ? label.substr(2) : by_sign && label[1] != '?' ? label.substr(1, 1) : "";
  });
  for (ColumnUse& use : schema) {
    const std::string column = excerpt(use.title);
    if (use.role == name_of(Role::kKind) && by_kind) {
      use.role = name_of(Role::kLabel);
      notes.push_back(fmt::format("labelled the edges by {}; `columns` label= leaves it out"_msg, column));
    } else if (use.role == name_of(Role::kKind)) {
      use.role = "ignored", use.reason = has_labels ? "the edges have labels" : "it has one value";
      notes.push_back(fmt::format("{}: ignored the column {}", use.table, column));
    } else if (use.role == name_of(Role::kWeight) && by_sign) {
      use.reason += "; its signs are the labels";
      notes.push_back(
          fmt::format("labelled the edges + and - by the sign of {}; `columns` label= leaves that out"_msg, column));
    } else if (use.role == name_of(Role::kWeight)) {
      use.reason += "; only whether it is 0 counts";
      notes.push_back(
          fmt::format("{}: ignored the column {}, but for weights of 0; `where` can test it"_msg, use.table, column));
    }
  }
  if (zeros > 0)
    notes.push_back(
        fmt::format("dropped {} of weight 0; `columns` weight= keeps such edges"_msg, counted(zeros, "row")));
  if (unwanted > 0) notes.push_back(fmt::format("left out {} by `where`"_msg, counted(unwanted, "row")));
  if (lone_ends > 0)
    notes.push_back(fmt::format("took {} with a missing end for no edge; `missing` lists the words for that"_msg,
                                counted(lone_ends, "row")));
}

void EdgeRules::find_roles(Columns& columns, const std::function<bool(std::size_t)>& varies) {
  const Conventions& given = *columns.given;
  if (given.is_early_reading) return;
  const auto free_columns = [&](auto test) {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < columns.titles.size(); ++column) {
      if (columns.is_free(column) && test(columns.titles[column])) found.push_back(column);
    }
    return found;
  };
  const std::size_t weight = columns.find(Role::kWeight);
  if (weight != kNoColumn && (columns.is_free(weight) || weight == columns[Role::kLabel]))
    columns.take({Role::kWeight});
  const std::vector<std::size_t> scores = free_columns([](const std::string& title) {
    const std::string plain = plain_title(title);
    return plain.ends_with("weight") || plain.ends_with("rating") || plain.ends_with("score");
  });
  // Two are more likely of the ends, as home_score is.
  if (weight == kNoColumn && scores.size() == 1 && !given.turns_off(Role::kWeight))
    columns.give(Role::kWeight, scores[0], "by its title");

  if (given.columns.contains(Role::kLabel) || (columns[Role::kLabel] != kNoColumn && varies(columns[Role::kLabel])))
    return;
  std::vector<std::size_t> kinds =
      free_columns([&](const std::string& title) { return title_rank(title, Role::kKind, given) != kNoColumn; });
  if (kinds.size() > 1) std::erase_if(kinds, std::not_fn(varies));
  if (kinds.size() > 1) {
    columns.fail(fmt::format("both {} and {} could say what kind an edge is", excerpt(columns.titles[kinds[0]]),
                             excerpt(columns.titles[kinds[1]])),
                 fmt::format("give `columns` label={}, or `columns` label= for neither"_msg,
                             printable(columns.titles[kinds[0]])));
  }
  if (!kinds.empty()) columns.give(Role::kKind, kinds[0], "it names a kind");
}

EdgeRules::EdgeRules(Columns& columns)
    : conventions_(columns.given),
      label_(columns[Role::kLabel]),
      kind_(columns[Role::kKind]),
      weight_(columns[Role::kWeight]),
      has_signs_(!conventions_->columns.contains(Role::kLabel)) {
  for (const Condition& condition : conventions_->where) {
    const std::size_t column =
        filters_.emplace_back(column_for(columns, condition.column), CellTest(condition, conventions_->dates)).first;
    if (columns.is_free(column)) columns.uses[column] = {.role = "filter", .reason = "as given"};
  }
}

EdgeRules::Verdict EdgeRules::judge(std::span<const std::string_view> cells, std::string_view& label,
                                    std::string& spare, EdgeTally& tally) const {
  const auto value_in = [&](std::size_t column) {
    return column == kNoColumn ? "" : conventions_->value_or_empty(cells[column]);
  };
  const char weight = weight_ == kNoColumn ? '+' : sign_of(cells[weight_]);
  const char sign = has_signs_ ? weight : '+';
  label = value_in(label_);
  if (weight != '0') {
    tally.has_labels |= !label.empty();
    tally.has_positive |= sign == '+';
    tally.has_negative |= sign == '-';
    if (kind_ != kNoColumn) tally.add_kind(value_in(kind_));
    if (label.empty() && (kind_ != kNoColumn || sign != '+'))
      label = spare.assign({kUnsettled, sign}).append(value_in(kind_));
  }
  return !filters_.empty() && !is_wanted(cells) ? Verdict::kUnwanted : weight == '0' ? Verdict::kZero : Verdict::kEdge;
}

bool EdgeRules::is_wanted(std::span<const std::string_view> cells) const {
  return std::ranges::all_of(filters_, [&](const auto& filter) {
    return filter.second.passes(conventions_->value_or_empty(cells[filter.first]));
  });
}

}  // namespace adit
