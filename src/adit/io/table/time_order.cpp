#include <algorithm>
#include <numeric>
#include <string>

#include "adit/base/decimal.hpp"
#include "adit/io/table/dates.hpp"

namespace adit {
namespace {

template <class Earlier>
TimeOrder sort_times(std::size_t count, Earlier earlier) {
  TimeOrder order{std::vector<std::uint32_t>(count), {}};
  std::iota(order.sorted.begin(), order.sorted.end(), 0);
  std::stable_sort(order.sorted.begin(), order.sorted.end(), earlier);
  for (std::size_t i = 1; i < count && !order.twins; ++i) {
    if (!earlier(order.sorted[i - 1], order.sorted[i])) order.twins = {order.sorted[i - 1], order.sorted[i]};
  }
  return order;
}

}  // namespace

std::optional<TimeOrder> order_as_numbers(const StringList& names) {
  std::vector<std::string> spellings;
  std::vector<double> numbers;
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::ranges::replace(spellings.emplace_back(names[i]), ',', '.');
    const std::optional<double> number = parse_decimal(spellings.back());
    if (!number) return std::nullopt;
    numbers.push_back(*number);
  }
  return sort_times(names.size(), [&](std::uint32_t a, std::uint32_t b) {
    // Timestamps in nanoseconds have more digits than a double.
    return numbers[a] != numbers[b] ? numbers[a] < numbers[b]
                                    : exceeds_by_more_than(spellings[b], spellings[a], {0, 1});
  });
}

std::optional<TimeOrder> order_as_dates(const StringList& names, DateOrder order) {
  std::vector<Moment> moments;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::optional<Moment> moment = parse_moment(names[i], order);
    if (!moment) return std::nullopt;
    moments.push_back(*moment);
  }
  return sort_times(names.size(), [&](std::uint32_t a, std::uint32_t b) { return moments[a] < moments[b]; });
}

}  // namespace adit
