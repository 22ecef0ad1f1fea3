#include "adit/graph/interner.hpp"

#include <algorithm>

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

std::uint32_t Interner::find_hashed(std::string_view name, const Scope& table) const {
  const std::uint32_t hash = hash_of(name);
  const std::size_t mask = table.slots.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot slot = table.slots[at];
    if (slot.number == kAbsent || (slot.hash == hash && names_[slot.number] == name)) return slot.number;
  }
}

void Interner::prefetch(std::span<const std::string_view> names) const {
  const std::vector<Slot>& slots = scopes_[0].slots;
  const std::size_t mask = slots.size() - 1;
  Slot found[kMostPrefetched];
  for (std::size_t i = 0; i < names.size(); ++i) {
    found[i].hash = hash_of(names[i]);
    __builtin_prefetch(&slots[found[i].hash & mask]);
  }
  for (Slot& slot : std::span(found, names.size())) {
    std::size_t at = slot.hash & mask;
    while (slots[at].number != kAbsent && slots[at].hash != slot.hash) at = (at + 1) & mask;
    slot.number = slots[at].number == kAbsent ? 0 : slots[at].number;
    __builtin_prefetch(names_.offset_of(slot.number));
  }
  for (const Slot slot : std::span(found, names.size())) __builtin_prefetch(names_[slot.number].data());
}

void Interner::place(std::vector<Slot>& slots, Slot slot) {
  const std::size_t mask = slots.size() - 1;
  std::size_t at = slot.hash & mask;
  while (slots[at].number != kAbsent) at = (at + 1) & mask;
  slots[at] = slot;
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
  if (2 * ++table.hashed > table.slots.size()) {
    std::vector<Slot> wider(std::max<std::size_t>(16, 2 * table.slots.size()));
    for (const Slot slot : table.slots) {
      if (slot.number != kAbsent) place(wider, slot);
    }
    table.slots = std::move(wider);
  }
  place(table.slots, {hash_of(name), number});
  return number;
}

}  // namespace adit
