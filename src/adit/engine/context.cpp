#include "adit/engine/contract.hpp"
#include "adit/engine/output/record.hpp"

namespace adit {
namespace {

// Below this, handing work over costs more than doing it.
constexpr std::chrono::microseconds kShortestSlice{200};
constexpr std::size_t kMostPendingBytes = std::size_t{1} << 20;

}  // namespace

void Context::emit(std::string_view key, std::string_view text) {
  ++patterns_;
  emit_part(key, text);
}

void Context::emit_part(std::string_view key, std::string_view text) {
  if (keep_patterns_) Record::append(records_, key, text);
}

bool Context::should_split() {
  if (splitting_) return true;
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
  splitting_ = false;
  start_ = Clock::now();
}

}  // namespace adit
