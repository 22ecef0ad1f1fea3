#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "adit/graph/array.hpp"

namespace adit {

/// Checks on arrays from outside. Each throws an InputError that names the file and the array's path.
class ArrayChecks {
 public:
  explicit ArrayChecks(std::string_view file) : file_(file) {}

  [[noreturn]] void fail(std::string_view path, std::string_view fault) const;
  void check_length(std::string_view path, std::size_t length, std::size_t expected) const;
  void check_offsets(std::string_view path, std::span<const std::uint64_t> offsets, std::size_t total) const;
  void check_strings(const std::string& path, const Strings& strings) const;
  void check_range(std::string_view path, std::span<const std::uint32_t> values, std::size_t first,
                   std::size_t end) const;
  void check_distinct(std::string_view path, const Strings& names, std::size_t first, std::size_t end) const;

 private:
  std::string_view file_;
};

/// Whether every row rises strictly. The offsets must be sound.
bool rows_ascend(const Lists<std::uint32_t>& rows);

/// A string that occurs twice among names[first, end), if there is one.
std::optional<std::string_view> find_repeat(const Strings& names, std::size_t first, std::size_t end);

/// The nodes of a cycle, each followed by its parent; empty in a forest. A node without a parent is its own.
std::vector<std::uint32_t> find_cycle(std::span<const std::uint32_t> parents);

}  // namespace adit
