#include "adit/base/name_filter.hpp"

#include <fnmatch.h>

#include <algorithm>

#include "adit/base/unicode.hpp"

namespace adit {

bool matches_any(const std::vector<std::string>& globs, std::string_view name) {
  return std::ranges::any_of(globs, [&](const std::string& typed) {
    const std::string glob = composed(typed);
    const std::string text = composed(name);
    return glob == text || ::fnmatch(glob.c_str(), text.c_str(), 0) == 0;
  });
}

bool NameFilter::keeps(std::string_view attribute, std::string_view item) const {
  const auto named_in = [&](const std::vector<std::string>& globs) {
    return matches_any(globs, item) || (attribute != item && matches_any(globs, attribute));
  };
  return (only.empty() || named_in(only)) && !named_in(exclude);
}

}  // namespace adit
