#include "adit/graph/array_checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/graph/interner.hpp"

namespace adit {

void ArrayChecks::fail(std::string_view path, std::string_view fault) const {
  throw InputError(file_, 0, fmt::format("{} {}", path, fault),
                   "import the graph again, or write it as docs/store.md describes");
}

void ArrayChecks::check_length(std::string_view path, std::size_t length, std::size_t expected) const {
  if (length != expected) fail(path, fmt::format("has {}, not {}", counted(length, "value"), with_commas(expected)));
}

void ArrayChecks::check_offsets(std::string_view path, std::span<const std::uint64_t> offsets,
                                std::size_t total) const {
  if (offsets.empty() && total == 0) return;
  if (offsets.empty()) fail(path, "is missing");
  if (offsets.size() >= kAbsent) fail(path, "has over 4 billion values");
  if (offsets.front() != 0 || offsets.back() != total || !std::is_sorted(offsets.begin(), offsets.end())) {
    fail(path, fmt::format("does not rise from 0 to {}", with_commas(total)));
  }
}

void ArrayChecks::check_strings(const std::string& path, const Strings& strings) const {
  check_offsets(path + "/offsets", strings.offsets, strings.values.size());
}

/// The loop has no early exit, so that the compiler vectorises it.
void ArrayChecks::check_range(std::string_view path, std::span<const std::uint32_t> values, std::size_t first,
                              std::size_t end) const {
  const auto low = static_cast<std::uint32_t>(first);
  const auto width = static_cast<std::uint32_t>(end - first);
  unsigned outside = 0;
  for (const std::uint32_t value : values) outside |= value - low >= width ? 1U : 0U;
  if (outside == 0) return;
  const auto stray = std::find_if(values.begin(), values.end(), [&](auto value) { return value - low >= width; });
  fail(path, fmt::format("holds {}, which is outside [{}, {})", *stray, first, end));
}

void ArrayChecks::check_distinct(std::string_view path, const Strings& names, std::size_t first,
                                 std::size_t end) const {
  if (const auto repeat = find_repeat(names, first, end)) fail(path, fmt::format("lists {} twice", excerpt(*repeat)));
}

/// Rows ascend if the values fall only where a row starts. One flat loop is faster than many short ones.
bool rows_ascend(const Lists<std::uint32_t>& rows) {
  const std::span<const std::uint32_t> values = rows.values;
  std::size_t falls = 0;
  for (std::size_t i = 1; i < values.size(); ++i) falls += values[i - 1] >= values[i] ? 1 : 0;
  for (std::size_t row = 1; row < rows.size(); ++row) {
    const std::uint64_t start = rows.offsets[row];
    if (start > 0 && start < rows.offsets[row + 1]) falls -= values[start - 1] >= values[start] ? 1 : 0;
  }
  return falls == 0;
}

std::vector<std::uint32_t> find_cycle(std::span<const std::uint32_t> parents) {
  // A climb stops at any node seen before, so each is visited once.
  std::vector<std::uint32_t> seen_from(parents.size(), kAbsent);
  for (std::uint32_t start = 0; start < parents.size(); ++start) {
    std::uint32_t node = start;
    for (; seen_from[node] == kAbsent; node = parents[node]) seen_from[node] = start;
    if (seen_from[node] != start || parents[node] == node) continue;
    std::vector<std::uint32_t> cycle{node};
    while (parents[cycle.back()] != node) cycle.push_back(parents[cycle.back()]);
    return cycle;
  }
  return {};
}

}  // namespace adit
