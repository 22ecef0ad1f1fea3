#pragma once

#include <numeric>

#include "adit/base/array.hpp"

namespace adit {

/// A counting sort. `for_each` gives each value with its list, twice over. They keep their order.
template <class T, class ForEach>
GrowingLists<T> dealt(std::size_t lists, ForEach for_each) {
  GrowingLists<T> all{std::vector<std::uint64_t>(lists + 2)};
  for_each([&](std::size_t list, const T& /*value*/) { ++all.offsets[list + 2]; });
  std::partial_sum(all.offsets.begin(), all.offsets.end(), all.offsets.begin());
  all.values.resize(all.offsets.back());
  for_each([&](std::size_t list, const T& value) { all.values[all.offsets[list + 1]++] = value; });
  all.offsets.pop_back();
  return all;
}

}  // namespace adit
