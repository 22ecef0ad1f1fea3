#include "adit/run/lift_order.hpp"

namespace adit::run {

void LiftOrder::add(std::size_t index, const Measures& measures) {
  // Two fractions with denominators of one word differ within two words after the point.
  const std::uint64_t denominator = measures.sum + measures.shuffles;
  std::string key;
  Wide rest = measures.actual.value_or(0) + 1;
  for (int digit = 0; digit < 3; ++digit, rest = rest % denominator << 64)
    append_descending(key, static_cast<std::uint64_t>(rest / denominator));
  append_ascending(key, index);
  std::string record;
  Record::append(record, key, to_bytes(Placed{index, measures.surprise()}));
  records_.add(index % threads_, record, kBelowAll);
}

std::optional<Placed> LiftOrder::next() {
  if (!sorted_) {
    records_.seal(threads_);
    sorted_ = merge_streams(records_.streams());
  }
  const Record record = sorted_->next();
  return record ? std::optional(from_bytes<Placed>(record.value())) : std::nullopt;
}

}  // namespace adit::run
