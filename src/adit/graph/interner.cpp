#include "adit/graph/interner.hpp"

#include <algorithm>
#include <utility>

#include "adit/base/checksum.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

std::uint32_t hash_of(std::string_view name) { return static_cast<std::uint32_t>(checksum(name)); }

/// Keeps a table indexed by value in proportion to its names. Only the first scope, often the only one, starts large.
std::size_t value_limit(std::uint32_t scope, std::size_t count) {
  return std::min<std::size_t>((scope == 0 ? 1 << 20 : 64) + 16 * count, kAbsent);
}

}  // namespace

std::uint32_t Interner::find_text(std::string_view name, const Table<std::uint32_t>& table) const {
  const std::uint32_t hash = hash_of(name);
  for (std::size_t at = table.home(hash);; at = (at + 1) & (table.slots.size() - 1)) {
    at = table.probe(hash, at);
    const std::uint32_t number = table.slots[at].number;
    if (number == kAbsent || names_[number] == name) return number;
  }
}

void Interner::find_all(std::span<const std::string_view> names, std::uint32_t* numbers) const {
  const Scope& scope = scopes_[0];
  std::uint64_t values[kMostAtOnce];
  std::uint32_t texts[kMostAtOnce];
  std::size_t count = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string_view name = names[i];
    if (const std::uint64_t value = values[i] = decimal_value(name); value < scope.by_value.size()) {
      __builtin_prefetch(&scope.by_value[value]);
    } else if (value != kNoValue) {
      if (scope.decimals.count > 0) __builtin_prefetch(&scope.decimals.slots[scope.decimals.home(value)]);
    } else if (scope.texts.count > 0) {
      texts[count] = hash_of(name);
      __builtin_prefetch(&scope.texts.slots[scope.texts.home(texts[count++])]);
    }
  }
  // Each hash becomes a number.
  for (std::uint32_t& text : std::span(texts, count)) {
    text = std::min(scope.texts.slot_of(text).number, size() - 1);
    __builtin_prefetch(&names_.offsets[text]);
  }
  for (const std::uint32_t number : std::span(texts, count)) __builtin_prefetch(names_[number].data());
  for (std::size_t i = 0; i < names.size(); ++i)
    numbers[i] = values[i] != kNoValue ? find_decimal(values[i]) : find(names[i]);
}

template <class Key>
void Interner::Table<Key>::add(Slot slot) {
  const auto place = [&](Slot placed) {
    std::size_t at = home(placed.key);
    while (slots[at].number != kAbsent) at = (at + 1) & (slots.size() - 1);
    slots[at] = placed;
  };
  if (2 * ++count > slots.size()) {
    for (const Slot old : std::exchange(slots, std::vector<Slot>(std::max<std::size_t>(16, 2 * slots.size())))) {
      if (old.number != kAbsent) place(old);
    }
  }
  place(slot);
}

std::uint32_t Interner::insert(std::string_view name, std::uint32_t scope) {
  const std::uint32_t number = size();
  if (number == kAbsent - 1) throw InputError("the input has over 4 billion distinct names", "split it into parts");
  if (scope >= scopes_.size()) scopes_.resize(scope + std::size_t{1});
  Scope& table = scopes_[scope];
  names_.push_back(name);

  const std::size_t value = decimal_value(name);
  if (value < value_limit(scope, table.count++)) {
    if (value >= table.by_value.size()) table.by_value.resize(value + 32, kAbsent);
    table.by_value[value] = number;
    return number;
  }
  value != kNoValue ? table.decimals.add({value, number}) : table.texts.add({hash_of(name), number});
  return number;
}

}  // namespace adit
