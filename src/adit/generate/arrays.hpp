#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "adit/base/array.hpp"

namespace adit::generate {

/// Appends `prefix` followed by each of `count` numbers, from `first`.
void add_numbered(StringList& names, std::string_view prefix, std::uint64_t first, std::uint64_t count);
Strings numbered(std::string_view prefix, std::uint64_t first, std::uint64_t count);

/// 0, step, … count × step: the offsets of lists of one length.
std::vector<std::uint64_t> even_offsets(std::size_t count, std::uint64_t step);

/// Calls `draw` in parallel, to append list i to an empty vector. It does so twice, first to measure, since drawing
/// is cheap and memory is what bounds the scale.
Lists<std::uint32_t> draw_lists(std::size_t count,
                                const std::function<void(std::size_t, std::vector<std::uint32_t>&)>& draw);

/// Keeps the first `given` of `values`, fills the rest from draw(round) until all differ, and sorts them.
/// Each round replaces the repeats of the one before.
template <class Value, class Draw>
void fill_distinct(std::span<Value> values, std::size_t given, Draw draw) {
  Value* const first = values.data();
  Value* const last = first + values.size();
  Value* end = first + given;
  std::sort(first, end);
  for (unsigned round = 0; end != last; ++round) {
    for (Value* value = end; value != last; ++value) *value = draw(round);
    std::sort(end, last);
    std::inplace_merge(first, end, last);
    end = std::unique(first, last);
  }
}

}  // namespace adit::generate
