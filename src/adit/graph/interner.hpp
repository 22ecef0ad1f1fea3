#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "adit/graph/string_list.hpp"

namespace adit {

/// No vertex, item, label or graph has this number.
inline constexpr std::uint32_t kAbsent = UINT32_MAX;

/// Numbers names by first appearance. One name in two scopes gets two numbers.
/// Many threads may `find` at once, while none interns.
class Interner {
 public:
  /// The name's number, or kAbsent.
  [[nodiscard]] std::uint32_t find(std::string_view name, std::uint32_t scope = 0) const {
    if (scope >= scopes_.size()) return kAbsent;
    const Scope& table = scopes_[scope];
    const std::uint32_t value = decimal_value(name);
    if (value < table.by_value.size() && table.by_value[value] != kAbsent) return table.by_value[value];
    return table.hashed == 0 ? kAbsent : find_hashed(name, table);
  }

  std::uint32_t intern(std::string_view name, std::uint32_t scope = 0) {
    const std::uint32_t known = find(name, scope);
    return known != kAbsent ? known : insert(name, scope);
  }

  /// For a name that is known to be new.
  std::uint32_t insert(std::string_view name, std::uint32_t scope = 0);

  /// Whether the names of the first scope are hashed, and too many for the cache.
  [[nodiscard]] bool is_far() const { return !scopes_.empty() && scopes_[0].hashed > 1 << 13; }
  static constexpr std::size_t kMostPrefetched = 64;
  /// If so, finding one takes three reads from memory, each waiting for the last. This makes them for many side by
  /// side.
  void prefetch(std::span<const std::string_view> names) const;

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(names_.size()); }
  [[nodiscard]] const StringList& names() const { return names_; }
  Strings freeze() && { return std::move(names_).freeze(); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = kAbsent;
  };

  /// Most ids are small decimals, which index `by_value`. The rest go in an open-addressed hash table.
  struct Scope {
    std::vector<std::uint32_t> by_value;
    std::vector<Slot> slots;
    std::size_t count = 0;
    std::size_t hashed = 0;
  };

  /// kAbsent unless `name` is the one plain spelling of its value: 007 is not 7.
  static std::uint32_t decimal_value(std::string_view name) {
    if (name.empty() || name.size() > 9 || (name[0] == '0' && name.size() > 1)) return kAbsent;
    std::uint32_t value = 0;
    for (const char character : name) {
      const auto digit = static_cast<std::uint32_t>(character - '0');
      if (digit > 9) return kAbsent;
      value = value * 10 + digit;
    }
    return value;
  }

  [[nodiscard]] std::uint32_t find_hashed(std::string_view name, const Scope& table) const;
  static void place(std::vector<Slot>& slots, Slot slot);

  StringList names_;
  std::vector<Scope> scopes_;
};

}  // namespace adit
