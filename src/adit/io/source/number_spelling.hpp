#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "adit/graph/name_interner.hpp"

namespace adit {

/// The plain digits of a whole number that is spelled as pandas and R spell floats: 1.0, 1e+05 or 1.5e+06.
/// Nothing for any other text, such as 1, 007.0, 1.00, 1.10 or 1e5.
std::optional<std::string> whole_float(std::string_view text);

/// That, or else `text` as it is.
inline std::string plainly_spelled(std::string_view text) { return whole_float(text).value_or(std::string(text)); }

/// Numbers the times or the graphs of some tables, and gives 1.0 the number of 1.
class SpelledNames {
 public:
  /// kAbsent if this spelling is new.
  [[nodiscard]] std::uint32_t find(std::string_view name) const {
    const std::uint32_t spelling = typed_.find(name);
    return spelling == kAbsent ? kAbsent : numbers_[spelling];
  }
  std::uint32_t intern(std::string_view name, bool keeps_apart) {
    const std::uint32_t spelling = typed_.intern(name);
    if (spelling == numbers_.size()) numbers_.push_back(plain_.intern(keeps_apart ? name : plainly_spelled(name)));
    return numbers_[spelling];
  }
  [[nodiscard]] const StringList& spellings() const { return typed_.names(); }
  /// By number: as typed, unless two spellings have met.
  [[nodiscard]] const StringList& names() const { return (typed_.size() > plain_.size() ? plain_ : typed_).names(); }

 private:
  NameInterner typed_;
  NameInterner plain_;
  std::vector<std::uint32_t> numbers_;
};

}  // namespace adit
