#include "adit/io/table/schema.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/graph/name_interner.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// Most usual first.
std::string_view titles_for(Role role) {
  switch (role) {
    case Role::kSource:
      return "source from src sourceid fromid srcid sourcenode fromnode fromnodeid node1 vertex1 id1 nodea origin";
    case Role::kTarget:
      return "target to dst dest destination targetid toid dstid targetnode tonode tonodeid node2 vertex2 id2 nodeb";
    case Role::kLabel:
      return "label edgelabel";
    case Role::kId:
      return "id node vertex nodeid vertexid";
    case Role::kItems:
      return "items item";
    case Role::kGraph:
      return "graph graphid";
    case Role::kDirection:
      return "direction type";
    default:
      return name_of(role);
  }
}

/// Both tables may have these, under different titles.
bool is_shared(Role role) { return role == Role::kTime || role == Role::kGraph; }

}  // namespace

std::string plain_title(std::string_view title) {
  std::string lower = lower_case(composed(title));
  std::erase_if(lower, [](char character) { return std::string_view("_-. #%").find(character) != std::string::npos; });
  return lower;
}

std::size_t title_rank(std::string_view title, Role role, const Conventions& conventions) {
  if (title.empty()) return kNoColumn;
  const std::string own = plain_title(title);
  if (const auto given = conventions.columns.find(role); given != conventions.columns.end()) {
    if (given->second.empty()) return kNoColumn;
    // A small number counts columns, and an id that happens to equal it is no title. A year may be.
    const bool is_place = is_digits(given->second) && given->second.size() < 4 && given->second != "0";
    if (!is_place && title == given->second) return 0;
    if (!is_place && own == plain_title(given->second)) return 1;
    if (!is_shared(role) && !is_digits(given->second)) return kNoColumn;
  }
  std::size_t rank = 2;
  for (std::string_view wanted = titles_for(role); !wanted.empty(); ++rank) {
    if (take_word(wanted) == own) return rank;
  }
  return kNoColumn;
}

void check_title_length(const TextFile& file, const char* at, std::string_view title) {
  if (title.size() <= kLongestTitle) return;
  file.fail(at, fmt::format("the title {} is longer than {} bytes", excerpt(title), with_commas(kLongestTitle)),
            "shorten it, or check the quotes on this line");
}

Schema::Schema(const CsvReader& table, const Conventions& conventions, std::string_view what, std::string_view remedy)
    : first(table.ahead()), rows(first), conventions_(&conventions) {
  if (!first.next()) table.file().fail(fmt::format("this {} is empty, or has only comments", what), remedy);
  rows = first.ahead();
  titles.assign(first.cells().begin(), first.cells().end());
  while (titles.back().empty()) titles.pop_back();
  find_index();
  uses.resize(titles.size());
  columns_.fill(kNoColumn);
}

void Schema::drop_header() {
  has_header = has_index = false;
  rows = first.over({first.row().data(), first.row().size() + first.unread().size()});
  rows.allow_comments();
  for (std::size_t column = 0; column < titles.size(); ++column) titles[column] = fmt::format("column{}", column + 1);
}

void Schema::find_index() {
  constexpr std::size_t kSampleRows = 20;
  bool from_zero = true;
  bool from_one = true;
  bool untitled = first.row().starts_with('"');
  std::size_t count = 0;
  for (CsvReader below = rows; count < kSampleRows && below.next(); ++count) {
    from_zero = from_zero && below.cells()[0] == std::to_string(count);
    from_one = from_one && below.cells()[0] == std::to_string(count + 1);
    untitled = untitled && below.cells().size() == titles.size() + 1 && below.row().starts_with('"');
  }
  // R's write.table leaves out even the empty title.
  if (untitled && count > 0) titles.emplace(titles.begin());
  const std::string title = plain_title(titles[0]);
  has_index = title.empty() || title == "unnamed:0" || titles[0] == "...1" || title == "rownames" ||
              ((from_zero || from_one) && (title == "index" || title == "level0" || titles[0] == "X"));
}

std::size_t Schema::titled(Role role) const {
  const auto rank = [&](const std::string& title) { return title_rank(title, role, *conventions_); };
  const auto best = std::ranges::min_element(titles, {}, rank);
  return rank(*best) == kNoColumn ? kNoColumn : static_cast<std::size_t>(best - titles.begin());
}

std::size_t Schema::find(Role role) const {
  const auto given = conventions_->columns.find(role);
  if (given == conventions_->columns.end() || given->second.empty()) return titled(role);
  if (const std::size_t place = whole_number(given->second).value_or(0) - 1; place < titles.size()) return place;
  const std::size_t column = titled(role);
  if (column != kNoColumn || is_shared(role)) return column;
  first.fail(
      fmt::format("there is no column {}, only {}", excerpt(given->second), first_few({titles.begin(), titles.end()})),
      fmt::format("correct `columns` {}="_msg, name_of(role)));
}

void Schema::give(Role role, std::size_t column, std::string reason) {
  if (column == kNoColumn) return;
  columns_[static_cast<std::size_t>(role)] = column;
  if (is_free(column)) uses[column] = {.role = std::string(name_of(role)), .reason = std::move(reason)};
}

void Schema::take(std::initializer_list<Role> roles) {
  for (const Role role : roles)
    give(role, find(role), conventions_->columns.contains(role) ? "as given" : "by its title");
}

void Schema::withdraw(Role role) {
  const std::size_t column = std::exchange(columns_[static_cast<std::size_t>(role)], kNoColumn);
  if (column != kNoColumn && uses[column].role == name_of(role)) uses[column] = {};
}

void Schema::fix_width(std::string_view remedy) {
  NameInterner seen;
  for (const std::string& title : titles) {
    check_title_length(rows.file(), first.row().data(), title);
    if (!title.empty() && seen.find(title) != kAbsent)
      first.fail(fmt::format("two columns are titled {}", excerpt(title)), "rename or remove one");
    seen.intern(title);
  }
  rows.expect_width(titles.size(), remedy);
}

void Schema::record(std::vector<ColumnUse>& all, Notes& notes) const {
  const std::string& table = rows.file().name();
  std::vector<std::string> ignored;
  for (std::size_t column = 0; column < titles.size(); ++column) {
    const bool is_index = column == 0 && has_index;
    ColumnUse& use = all.emplace_back(uses[column]);
    use.table = table, use.title = titles[column];
    if (!is_free(column)) continue;
    use.role = "ignored";
    if (use.reason.empty()) use.reason = is_index ? "it numbers the rows" : "no role has its title";
    ignored.push_back(is_index            ? "the first column, which is an index"
                      : use.title.empty() ? "a column without a title"
                                          : "the column " + excerpt(use.title));
  }
  if (ignored.empty()) return;
  notes.push_back(has_header ? fmt::format("{}: ignored {}", table, listed(ignored, 12))
                             : fmt::format("{}: ignored {}; `columns` can give it a role"_msg, table,
                                           counted(ignored.size(), "column")));
}

}  // namespace adit
