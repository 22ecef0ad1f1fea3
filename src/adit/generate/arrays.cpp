#include "adit/generate/arrays.hpp"

#include <numeric>
#include <string>

#include "adit/base/parallel.hpp"

namespace adit::generate {

void add_numbered(StringList& names, std::string_view prefix, std::uint64_t first, std::uint64_t count) {
  std::string name(prefix);
  for (std::uint64_t i = 0; i < count; ++i) {
    name.resize(prefix.size());
    name += std::to_string(first + i);
    names.push_back(name);
  }
}

Strings numbered(std::string_view prefix, std::uint64_t first, std::uint64_t count) {
  StringList names;
  add_numbered(names, prefix, first, count);
  return std::move(names).freeze();
}

std::vector<std::uint64_t> even_offsets(std::size_t count, std::uint64_t step) {
  std::vector<std::uint64_t> offsets(count + 1);
  for (std::size_t i = 0; i <= count; ++i) offsets[i] = i * step;
  return offsets;
}

Lists<std::uint32_t> draw_lists(std::size_t count,
                                const std::function<void(std::size_t, std::vector<std::uint32_t>&)>& draw) {
  const auto each_list = [&](auto use) {
    parallel_ranges(count, 1024, [&](std::size_t begin, std::size_t end) {
      std::vector<std::uint32_t> list;
      for (std::size_t i = begin; i < end; ++i) {
        list.clear();
        draw(i, list);
        use(i, list);
      }
    });
  };
  std::vector<std::uint64_t> offsets(count + 1);
  each_list([&](std::size_t i, const auto& list) { offsets[i + 1] = list.size(); });
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  std::vector<std::uint32_t> values(offsets.back());
  each_list([&](std::size_t i, const auto& list) { std::copy(list.begin(), list.end(), values.data() + offsets[i]); });
  return {std::move(offsets), std::move(values)};
}

}  // namespace adit::generate
