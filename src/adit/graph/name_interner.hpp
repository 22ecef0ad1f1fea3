#pragma once

#include "adit/base/unicode.hpp"
#include "adit/graph/interner.hpp"

namespace adit {

/// An Interner for users' text. Spellings that Unicode holds equal, such as é and e with an accent, get one number.
/// The first spelling is the one that is kept.
class NameInterner {
 public:
  [[nodiscard]] std::uint32_t find(std::string_view name, std::uint32_t scope = 0) const {
    const std::uint32_t number = typed_.find(name, scope);
    return number != kAbsent ? number : find_composed(name, scope);
  }

  std::uint32_t intern(std::string_view name, std::uint32_t scope = 0) {
    const std::uint32_t known = find(name, scope);
    return known != kAbsent ? known : insert(name, scope);
  }

  [[nodiscard]] const Interner& typed() const { return typed_; }
  [[nodiscard]] std::uint32_t size() const { return typed_.size(); }
  [[nodiscard]] const StringList& names() const { return typed_.names(); }
  Strings freeze() && { return std::move(typed_).freeze(); }

 private:
  [[nodiscard]] std::uint32_t find_composed(std::string_view name, std::uint32_t scope) const;
  std::uint32_t insert(std::string_view name, std::uint32_t scope);

  Interner typed_;
  /// The composed forms of the names that were typed otherwise, and those names' numbers.
  Interner composed_;
  std::vector<std::uint32_t> numbers_;
};

}  // namespace adit
