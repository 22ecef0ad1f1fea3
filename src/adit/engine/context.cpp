#include "adit/engine/contract.hpp"
#include "adit/engine/output/record.hpp"

namespace adit {
namespace {

// Below this, handing work over costs more than doing it.
constexpr std::chrono::microseconds kShortestSlice{200};
constexpr std::size_t kMostPendingBytes = std::size_t{1} << 20;

}  // namespace

void Context::emit(std::string_view key, std::string_view text, Standing standing) {
  count(standing);
  emit_part(key, text, standing);
}

void Context::emit_part(std::string_view key, std::string_view text, Standing standing) {
  if (!keeps(standing)) return;
  if (!is_ranked()) return Record::append(records_, key, text);
  Record::append(records_, RankedKey{standing, round().number, key}.bytes(), text);
}

void Context::take_bound() {
  if (requests_.rises.load(std::memory_order_relaxed) == rises_seen_) return;
  const std::lock_guard lock(requests_.bound_mutex);
  rises_seen_ = requests_.rises;
  bound_ = std::min(bound_, requests_.bound);
}

bool Context::should_split() {
  if (splitting_) return true;
  take_bound();
  // Patterns raise the bound only once their task returns.
  if (standings_.size() > std::max<std::uint64_t>(16, std::min<std::uint64_t>(round().goal / 16, 2048)))
    return splitting_ = true;
  const auto elapsed = Clock::now() - start_;
  splitting_ = elapsed >= slice_ || records_.size() >= kMostPendingBytes ||
               (elapsed >= kShortestSlice && requests_.hungry.load(std::memory_order_relaxed)) ||
               requests_.wind_up.load(std::memory_order_relaxed) ||
               static_cast<std::int64_t>(patterns_) >= requests_.allowance.load(std::memory_order_relaxed);
  return splitting_;
}

void Context::restart() {
  children_.clear();
  records_.clear();
  if (records_.capacity() > 4 * kMostPendingBytes) records_.shrink_to_fit();
  patterns_ = 0;
  standings_.clear();
  skipped_ = bound_ = kBelowAll;
  rises_seen_ = 0;
  take_bound();
  splitting_ = false;
  start_ = Clock::now();
}

}  // namespace adit
