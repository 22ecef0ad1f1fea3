#include "adit/io/table/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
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
    case Role::kWeight:
      return "weight edgeweight rating score strength stars value count freq frequency n w";
    case Role::kKind:
      return "type kind relation interaction sign relationship predicate rel effect edgetype edgekind linktype tietype "
             "bondtype "
             "relationtype reltype relationshiptype interactiontype regulation regulationtype polarity tie";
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

Columns::Columns(std::string file, std::size_t line, std::vector<std::string> all, const Conventions& conventions)
    : table(std::move(file)), titles(std::move(all)), uses(titles.size()), given(&conventions), line_(line) {
  columns_.fill(kNoColumn);
}

void Columns::fail(std::string_view cause, std::string_view remedy) const {
  throw InputError(table, line_, cause, remedy);
}

std::size_t Columns::titled(Role role) const {
  const auto rank = [&](const std::string& title) { return title_rank(title, role, *given); };
  const auto best = std::ranges::min_element(titles, {}, rank);
  return best == titles.end() || rank(*best) == kNoColumn ? kNoColumn : static_cast<std::size_t>(best - titles.begin());
}

std::size_t Columns::find(Role role) const {
  const auto named = given->columns.find(role);
  if (named == given->columns.end() || named->second.empty()) return titled(role);
  if (const std::size_t place = whole_number(named->second).value_or(0) - 1; place < titles.size()) return place;
  const std::size_t column = titled(role);
  if (column != kNoColumn || is_shared(role)) return column;
  fail(fmt::format("there is no column {}, only {}", excerpt(named->second), first_few({titles.begin(), titles.end()})),
       fmt::format("correct `columns` {}="_msg, name_of(role)));
}

void Columns::give(Role role, std::size_t column, std::string reason) {
  if (column == kNoColumn) return;
  columns_[static_cast<std::size_t>(role)] = column;
  if (is_free(column)) uses[column] = {.role = std::string(name_of(role)), .reason = std::move(reason)};
}

void Columns::take(std::initializer_list<Role> roles) {
  for (const Role role : roles) give(role, find(role), given->columns.contains(role) ? "as given" : "by its title");
}

void Columns::withdraw(Role role, std::string reason) {
  const std::size_t column = std::exchange(columns_[static_cast<std::size_t>(role)], kNoColumn);
  if (column != kNoColumn && uses[column].role == name_of(role)) uses[column] = {.reason = std::move(reason)};
}

void Columns::record(std::vector<ColumnUse>& all, Notes& notes) const {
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
