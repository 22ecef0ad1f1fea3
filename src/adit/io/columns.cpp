#include "adit/io/columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/graph/interner.hpp"
#include "adit/io/scan.hpp"

namespace adit {
namespace {

/// Most usual first.
std::string_view titles_for(Role role) {
  switch (role) {
    case Role::kSource:
      return "source from src sourceid fromid fromnode fromnodeid node1 vertex1 id1";
    case Role::kTarget:
      return "target to dst dest destination targetid toid tonode tonodeid node2 vertex2 id2";
    case Role::kLabel:
      return "label edgelabel";
    case Role::kId:
      return "id node vertex nodeid vertexid";
    case Role::kName:
      return "name";
    case Role::kItems:
      return "items item";
    case Role::kGraph:
      return "graph graphid";
    case Role::kTime:
      return "time";
    case Role::kChild:
      return "child";
    case Role::kParent:
      return "parent";
  }
  return {};
}

std::string plain(std::string_view title) {
  std::string lower = lower_case(title);
  std::erase_if(lower, [](char character) { return character == '_' || character == '-' || character == ' '; });
  return lower;
}

}  // namespace

Header::Header(const CsvReader& reader) : titles_(reader.cells().begin(), reader.cells().end()) {
  while (!titles_.empty() && titles_.back().empty()) titles_.pop_back();
  for (const std::string& title : titles_) plain_titles_.push_back(plain(title));
}

std::size_t Header::find(Role role) const {
  for (std::string_view wanted = titles_for(role); !wanted.empty();) {
    const auto found = std::find(plain_titles_.begin(), plain_titles_.end(), take_word(wanted));
    if (found != plain_titles_.end()) return static_cast<std::size_t>(found - plain_titles_.begin());
  }
  return kNoColumn;
}

void Header::check(const CsvReader& reader) const {
  Interner seen;
  for (const std::string& title : titles_) {
    if (!title.empty() && seen.find(title) != kAbsent) {
      reader.fail(fmt::format("two columns are titled {}", excerpt(title)), "rename or remove one");
    }
    seen.intern(title);
  }
}

}  // namespace adit
