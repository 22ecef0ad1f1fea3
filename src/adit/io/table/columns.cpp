#include "adit/io/table/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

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
    default:
      return kRoleNames[static_cast<std::size_t>(role)];
  }
}

std::string plain(std::string_view title) {
  std::string lower = lower_case(composed(title));
  std::erase_if(lower, [](char character) { return std::string_view("_-. #%").find(character) != std::string::npos; });
  return lower;
}

/// Both tables may have these, under different titles.
bool is_shared(Role role) { return role == Role::kTime || role == Role::kGraph; }

}  // namespace

std::size_t title_rank(std::string_view title, Role role, const Conventions& conventions) {
  if (title.empty()) return kNoColumn;
  const std::string own = plain(title);
  if (const auto given = conventions.columns.find(role); given != conventions.columns.end()) {
    if (given->second.empty()) return kNoColumn;
    // A small number counts columns, and an id that happens to equal it is no title. A year may be.
    const bool is_place = is_digits(given->second) && given->second.size() < 4 && given->second != "0";
    if (!is_place && title == given->second) return 0;
    if (!is_place && own == plain(given->second)) return 1;
    if (!is_shared(role) && !is_digits(given->second)) return kNoColumn;
  }
  std::size_t rank = 2;
  for (std::string_view wanted = titles_for(role); !wanted.empty(); ++rank) {
    if (take_word(wanted) == own) return rank;
  }
  return kNoColumn;
}

Header::Header(const CsvReader& reader, const Conventions& conventions)
    : reader_(reader), conventions_(conventions), titles_(reader.cells().begin(), reader.cells().end()) {
  while (!titles_.empty() && titles_.back().empty()) titles_.pop_back();
  if (!titles_.empty()) find_index();
}

Header Header::numbered() const {
  Header header = *this;
  header.has_index_ = false;
  header.titles_.clear();
  for (std::size_t column = 1; column <= reader_.cells().size(); ++column) {
    header.titles_.push_back(fmt::format("column{}", column));
  }
  return header;
}

void Header::find_index() {
  constexpr std::size_t kSampleRows = 20;
  bool from_zero = true;
  bool from_one = true;
  bool untitled = reader_.row().starts_with('"');
  std::size_t count = 0;
  for (CsvReader rows = reader_.ahead(); count < kSampleRows && rows.next(); ++count) {
    from_zero = from_zero && rows.cells()[0] == std::to_string(count);
    from_one = from_one && rows.cells()[0] == std::to_string(count + 1);
    untitled = untitled && rows.cells().size() == titles_.size() + 1 && rows.row().starts_with('"');
  }
  // R's write.table leaves out even the empty title.
  if (untitled && from_one && count > 0) titles_.emplace(titles_.begin());
  const std::string first = plain(titles_[0]);
  const bool counts_rows = from_zero || from_one;
  has_index_ = first.empty() || first == "unnamed:0" || titles_[0] == "...1" || first == "rownames" ||
               (counts_rows && (first == "index" || first == "level0" || titles_[0] == "X"));
}

std::size_t Header::titled(Role role) const {
  std::size_t best = kNoColumn;
  std::size_t best_rank = kNoColumn;
  for (std::size_t column = 0; column < titles_.size(); ++column) {
    const std::size_t rank = title_rank(titles_[column], role, conventions_);
    if (rank < best_rank) best = column;
    best_rank = std::min(best_rank, rank);
  }
  return best;
}

std::size_t Header::find(Role role) const {
  const auto given = conventions_.columns.find(role);
  if (given == conventions_.columns.end() || given->second.empty()) return titled(role);
  const std::string& wanted = given->second;
  std::size_t number = 0;
  if (is_digits(wanted)) std::from_chars(wanted.data(), wanted.data() + wanted.size(), number);
  if (number >= 1 && number <= titles_.size()) return number - 1;
  const std::size_t column = titled(role);
  if (column != kNoColumn || is_shared(role)) return column;
  reader_.fail(
      fmt::format("there is no column {}, only {}", excerpt(wanted), first_few({titles_.begin(), titles_.end()})),
      fmt::format("correct `columns` {}="_msg, kRoleNames[static_cast<std::size_t>(role)]));
}

bool Header::is_repeated_by(const CsvReader& rows) const { return std::ranges::equal(rows.cells(), titles_); }

void check_title_length(const TextFile& file, const char* at, std::string_view title) {
  if (title.size() <= kLongestTitle) return;
  file.fail(at, fmt::format("the title {} is longer than {} bytes", excerpt(title), with_commas(kLongestTitle)),
            "shorten it, or check the quotes on this line");
}

void Header::check() const {
  NameInterner seen;
  for (const std::string& title : titles_) {
    check_title_length(reader_.file(), reader_.row().data(), title);
    if (!title.empty() && seen.find(title) != kAbsent) {
      reader_.fail(fmt::format("two columns are titled {}", excerpt(title)), "rename or remove one");
    }
    seen.intern(title);
  }
}

void note_ignored_columns(const TextFile& file, const Header& header, std::vector<std::string_view> titles,
                          Notes& notes) {
  if (!titles.empty() && header.has_index() && titles[0].data() == header.titles()[0].data()) {
    notes.push_back(file.name() + ": ignored the first column, which is an index");
    titles.erase(titles.begin());
  }
  constexpr std::size_t kMostNamed = 12;
  for (std::size_t i = 0; i < std::min(titles.size(), kMostNamed); ++i) {
    notes.push_back(fmt::format("{}: ignored {}", file.name(),
                                titles[i].empty() ? "a column without a title" : "the column " + excerpt(titles[i])));
  }
  if (titles.size() > kMostNamed) {
    notes.push_back(fmt::format("{}: ignored {}", file.name(), counted(titles.size() - kMostNamed, "more column")));
  }
}

}  // namespace adit
