#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "adit/base/name_filter.hpp"
#include "adit/graph/graph.hpp"

namespace adit {

/// The items of a static graph that are spelled `title=value` for one title.
struct ItemColumn {
  struct Number {
    double value;
    ItemId item;
    std::uint32_t holders;
  };

  /// Whether its values are numbers that are unlikely to be codes.
  [[nodiscard]] bool looks_measured() const;
  [[nodiscard]] std::uint64_t number_holders() const;

  /// Ascending.
  std::vector<Number> numbers;
  /// Distinct values: of the numbers, those that are not whole; and the others.
  std::size_t fractions = 0;
  std::size_t words = 0;
  /// Of all its items.
  std::uint64_t holders = 0;
};

/// By title. It leaves out items that no vertex holds.
std::map<std::string_view, ItemColumn> item_columns(const Graph& graph, const NameFilter& filter = {});

}  // namespace adit
