#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace adit {

/// Whether `name` is one of `globs`, or matches one as in a shell.
bool matches_any(const std::vector<std::string>& globs, std::string_view name);

/// --only and --exclude. Exclusion wins.
struct NameFilter {
  std::vector<std::string> only;
  std::vector<std::string> exclude;

  /// An item matches by its own name or by its attribute's.
  [[nodiscard]] bool keeps(std::string_view attribute, std::string_view item) const;
  /// The attribute of `column=value` is `column`.
  [[nodiscard]] bool keeps(std::string_view item) const { return keeps(item.substr(0, item.find('=')), item); }
};

}  // namespace adit
