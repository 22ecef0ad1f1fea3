#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "adit/base/array.hpp"
#include "adit/base/mix.hpp"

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
    const std::uint64_t value = decimal_value(name);
    if (value != kNoValue) return find_decimal(value, scope);
    return scopes_[scope].texts.count == 0 ? kAbsent : find_text(name, scopes_[scope].texts);
  }
  /// The same for the name that spells `value`, in a scope that has names.
  [[nodiscard]] std::uint32_t find_decimal(std::uint64_t value, std::uint32_t scope = 0) const {
    const Scope& table = scopes_[scope];
    if (value < table.by_value.size() && table.by_value[value] != kAbsent) return table.by_value[value];
    return table.decimals.count == 0 ? kAbsent : table.decimals.slot_of(value).number;
  }
  std::uint32_t intern(std::string_view name, std::uint32_t scope = 0) {
    const std::uint32_t known = find(name, scope);
    return known != kAbsent ? known : insert(name, scope);
  }

  /// For a name that is known to be new.
  std::uint32_t insert(std::string_view name, std::uint32_t scope = 0);

  /// Whether the names of the first scope are too many for the cache.
  [[nodiscard]] bool is_far() const {
    return !scopes_.empty() &&
           (scopes_[0].decimals.count + scopes_[0].texts.count > 1 << 13 || scopes_[0].count > 1 << 18);
  }
  static constexpr std::size_t kMostAtOnce = 64;
  /// If so, finding one waits for memory up to three times. This finds many, and makes their reads side by side.
  void find_all(std::span<const std::string_view> names, std::uint32_t* numbers) const;

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(names_.size()); }
  [[nodiscard]] const StringList& names() const { return names_; }
  Strings freeze() && { return std::move(names_).freeze(); }

 private:
  /// Open-addressed.
  template <class Key>
  struct Table {
    struct Slot {
      Key key = 0;
      std::uint32_t number = kAbsent;
    };

    [[nodiscard]] std::size_t home(Key key) const { return (sizeof key == 4 ? key : mix(key)) & (slots.size() - 1); }
    /// The first from `at` on that has the key, or is free.
    [[nodiscard]] std::size_t probe(Key key, std::size_t at) const {
      while (slots[at].number != kAbsent && slots[at].key != key) at = (at + 1) & (slots.size() - 1);
      return at;
    }
    [[nodiscard]] const Slot& slot_of(Key key) const { return slots[probe(key, home(key))]; }
    void add(Slot slot);

    std::vector<Slot> slots;
    std::size_t count = 0;
  };

  /// Most ids are small decimals, which index `by_value`. Larger ones are their own keys, and other names are hashed.
  struct Scope {
    std::vector<std::uint32_t> by_value;
    Table<std::uint64_t> decimals;
    Table<std::uint32_t> texts;
    std::size_t count = 0;
  };

  static constexpr std::uint64_t kNoValue = UINT64_MAX;

  /// kNoValue unless `name` is the one plain spelling of its value: 007 is not 7.
  static std::uint64_t decimal_value(std::string_view name) {
    if (name.empty() || name.size() > 19 || (name[0] == '0' && name.size() > 1)) return kNoValue;
    std::uint64_t value = 0;
    for (const char character : name) {
      const auto digit = static_cast<std::uint32_t>(character - '0');
      if (digit > 9) return kNoValue;
      value = value * 10 + digit;
    }
    return value;
  }

  [[nodiscard]] std::uint32_t find_text(std::string_view name, const Table<std::uint32_t>& table) const;

  StringList names_;
  std::vector<Scope> scopes_;
};

}  // namespace adit
