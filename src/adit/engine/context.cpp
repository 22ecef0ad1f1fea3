#include "adit/engine/contract.hpp"
#include "adit/engine/output/record.hpp"

namespace adit {
namespace {

// Below this, handing work over costs more than doing it.
constexpr std::chrono::microseconds kShortestSlice{200};
constexpr std::chrono::microseconds kRecordedSlice{500};
constexpr std::size_t kMostPendingBytes = std::size_t{1} << 20;

}  // namespace

void Context::emit(std::string_view key, std::string_view value, Grade grade) {
  count(grade);
  emit_part(key, value, grade);
}

void Context::emit_part(std::string_view key, std::string_view value, Grade grade) {
  if (!keeps(grade)) return;
  if (!is_ranked()) return Record::append(records_, key, value);
  Record::append(records_, RankedKey{grade, round().number, key}.bytes(), value);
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
  if (grades_.size() > std::max<std::uint64_t>(16, std::min<std::uint64_t>(round().goal / 16, 2048)))
    return splitting_ = true;
  const auto elapsed = Clock::now() - start_ - unsplit_;
  splitting_ = elapsed >= slice_ || (requests_.is_recorded && elapsed >= kRecordedSlice) ||
               records_.size() >= kMostPendingBytes ||
               (elapsed >= kShortestSlice && requests_.hungry.load(std::memory_order_relaxed)) ||
               requests_.wind_up.load(std::memory_order_relaxed) ||
               static_cast<std::int64_t>(patterns_) >= requests_.allowance.load(std::memory_order_relaxed);
  return splitting_;
}

void Context::fork(Task continuation, std::vector<std::vector<std::uint32_t>> parts) {
  const auto members = static_cast<std::uint32_t>(parts.size() + 1);
  continuation.fork = {0, members, 0, true};
  const Task model{{}, continuation.depth, continuation.cache};
  spawn(std::move(continuation));
  for (std::uint32_t member = 1; member < members; ++member) {
    spawn({std::move(parts[member - 1]), model.depth, model.cache, {0, members, member, false}});
  }
}

double Context::slices_run() const {
  return std::chrono::duration<double>(Clock::now() - start_) /
         std::max<std::chrono::duration<double>>(slice_, kShortestSlice);
}

bool Context::has_run_for(double slices) const {
  return splits_always() || requests_.wind_up.load(std::memory_order_relaxed) || slices_run() >= slices;
}

bool Context::should_pause() const {
  // A pause costs far more than a split, so it comes later.
  return may_pause_ && workers() > 0 && has_run_for(is_awaited() ? 1 : 10);
}

void Context::restart(Clock::duration unsplit) {
  unsplit_ = splits_always() ? Clock::duration() : unsplit;
  answer_.clear();
  hold_up_.slices = 0;
  children_.clear();
  records_.clear();
  if (records_.capacity() > 4 * kMostPendingBytes) records_.shrink_to_fit();
  patterns_ = 0;
  grades_.clear();
  skipped_ = bound_ = kBelowAll;
  rises_seen_ = 0;
  take_bound();
  splitting_ = false;
  may_pause_ = true;
  start_ = Clock::now();
}

}  // namespace adit
