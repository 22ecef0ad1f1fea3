#include "adit/io/table/schema.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/graph/name_interner.hpp"

namespace adit {
namespace {

CsvReader at_first_row(CsvReader rows, std::string_view what, std::string_view remedy) {
  if (!rows.next()) rows.file().fail(fmt::format("this {} is empty, or has only comments", what), remedy);
  return rows;
}

}  // namespace

Schema::Schema(CsvReader row, const Conventions& conventions)
    : Columns(row.file().name(), row.file().line_at(row.row().data()), {row.cells().begin(), row.cells().end()},
              conventions),
      first(std::move(row)),
      rows(first.ahead()) {
  while (titles.back().empty()) titles.pop_back();
  find_index();
  uses.resize(titles.size());
}

Schema::Schema(const CsvReader& text, const Conventions& conventions, std::string_view what, std::string_view remedy)
    : Schema(at_first_row(text.ahead(), what, remedy), conventions) {}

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

void Schema::fix_width(std::string_view remedy) {
  NameInterner seen;
  for (const std::string& title : titles) {
    check_title_length(rows.file(), first.row().data(), title);
    const bool is_target = &title - titles.data() == static_cast<std::ptrdiff_t>((*this)[Role::kTarget]);
    if (!title.empty() && seen.find(title) != kAbsent && !is_target)
      fail(fmt::format("two columns are titled {}", excerpt(title)), "rename or remove one");
    seen.intern(title);
  }
  rows.expect_width(titles.size(), remedy);
}

}  // namespace adit
