#include "adit/graph/events.hpp"

#include <fmt/format.h>

#include "adit/base/diagnostic.hpp"
#include "adit/base/parallel.hpp"
#include "adit/errors.hpp"

namespace adit {
namespace {

template <class T, class Less>
void sort_in_parallel(std::vector<T>& all, Less less) {
  std::size_t width = std::max<std::size_t>(1 << 16, all.size() / available_threads() + 1);
  const auto at = [&](std::size_t i) { return all.data() + std::min(i, all.size()); };
  parallel_ranges(all.size(), width, [&](std::size_t begin, std::size_t end) { std::sort(at(begin), at(end), less); });
  for (; width < all.size(); width *= 2) {
    parallel_ranges(all.size(), 2 * width, [&](std::size_t begin, std::size_t end) {
      std::inplace_merge(at(begin), at(begin + width), at(end), less);
    });
  }
}

}  // namespace

void GrowingTimes::add(std::int64_t whole, std::uint64_t decimals, std::string_view spelling) {
  if (decimals != 0 || !parts.empty()) parts.resize(size()), parts.push_back(decimals);
  if (!spelling.empty() || !names.empty()) names.offsets.resize(size() + 1), names.push_back(spelling);
  wholes.push_back(whole);
}

void GrowingTimes::push_back(Instant time, std::string_view name) {
  const Instant whole = (time < 0 ? time - kWholeUnit + 1 : time) / kWholeUnit;
  add(static_cast<std::int64_t>(whole), static_cast<std::uint64_t>(time - whole * kWholeUnit), name);
}

void GrowingTimes::append(const GrowingTimes& other) {
  for (std::size_t i = 0; i < other.size(); ++i) add(other.wholes[i], other.part(i), other.name(i));
}

std::vector<TimeId> GrowingTimes::sort_into(Events& events) && {
  using Placed = std::pair<std::int64_t, TimeId>;
  const auto is_earlier = [&](const Placed& a, const Placed& b) {
    return a.first != b.first ? a.first < b.first : part(a.second) < part(b.second);
  };
  // Most logs are in order already, and need no list of it.
  std::vector<Placed> order;
  for (TimeId i = 1; i < size() && order.empty(); ++i) {
    if (!is_earlier({wholes[i], i}, {wholes[i - 1], i - 1})) continue;
    order.reserve(size());
    for (TimeId each = 0; each < size(); ++each) order.emplace_back(wholes[each], each);
  }
  sort_in_parallel(order, is_earlier);
  const auto nth = [&](TimeId i) { return order.empty() ? Placed{wholes[i], i} : order[i]; };

  std::vector<TimeId> places(size());
  GrowingTimes sorted;
  sorted.wholes.reserve(size());
  for (TimeId first = 0, end = 0; first < size(); first = end) {
    // Of its spellings it keeps the shortest, so the order of rows does not matter.
    std::string_view spelling = name(nth(first).second);
    for (; end < size() && !is_earlier(nth(first), nth(end)); ++end) {
      places[nth(end).second] = static_cast<TimeId>(sorted.size());
      const std::string_view other = name(nth(end).second);
      if (std::pair(other.size(), other) < std::pair(spelling.size(), spelling)) spelling = other;
    }
    const auto [whole, own] = nth(first);
    spelling.empty() && !names.empty() ? sorted.add(whole, 0, fmt::to_string(whole))
                                       : sorted.add(whole, part(own), spelling);
  }
  events.wholes = std::move(sorted.wholes), events.parts = std::move(sorted.parts);
  events.names = std::move(sorted.names).freeze();
  return places;
}

void require_lengths(const Events& events, std::string_view path, std::string_view option) {
  if (events.time_count() == 0) {
    throw InputError(path, 0, marked(option) + " needs a log, in which the edges have times and the vertices have none",
                     "name the column with `columns` time=TITLE, or leave the option out"_msg);
  }
  if (events.kind() == Events::kNames) {
    throw InputError(path, 0,
                     marked(option) + " needs times that are numbers or plain dates, and these have only an order",
                     "write them so, or give `dates` day-first or month-first"_msg);
  }
}

}  // namespace adit
