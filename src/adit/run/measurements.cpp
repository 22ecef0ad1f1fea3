#include "adit/run/graph_input.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"

namespace adit::run {
namespace {

struct ColumnValues {
  std::vector<ItemId> numbers;
  std::size_t fractions = 0;
  std::size_t words = 0;

  [[nodiscard]] bool are_measurements(const std::vector<std::uint32_t>& holders) const {
    std::size_t held = 0;
    for (const ItemId item : numbers) held += holders[item];
    const bool seldom_repeat = 2 * numbers.size() > held;
    // Whole numbers may be codes or years, so they need more proof.
    const bool many = fractions > 0 ? numbers.size() >= 100 || (numbers.size() >= 4 && seldom_repeat)
                                    : numbers.size() >= 20 && seldom_repeat;
    return many && numbers.size() > 4 * words;
  }
};

}  // namespace

void warn_of_measurements(const Graph& graph, const NameFilter& filter, const Door& door) {
  std::map<std::string_view, ColumnValues> columns;
  bool has_numbers = false;
  for (ItemId item = 0; item < graph.item_names.size(); ++item) {
    const std::string_view name = graph.item_names[item];
    const std::size_t equals = name.rfind('=');
    if (equals == std::string_view::npos || !filter.keeps(name)) continue;
    ColumnValues& column = columns[name.substr(0, equals)];
    const std::optional<double> number = parse_decimal(name.substr(equals + 1));
    if (!number) {
      ++column.words;
      continue;
    }
    has_numbers = true;
    column.numbers.push_back(item);
    column.fractions += *number != std::floor(*number) ? 1 : 0;
  }
  if (!has_numbers) return;
  std::vector<std::uint32_t> holders(graph.item_names.size(), 0);
  for (const ItemId item : graph.items.values) ++holders[item];
  std::vector<std::string_view> suspects;
  for (const auto& [title, column] : columns) {
    if (column.are_measurements(holders)) suspects.push_back(title);
  }
  if (suspects.empty()) return;
  door.note(
      fmt::format("warning: {} {} like measurements, and each distinct value is an item of its own; turn them into "
                  "ranges with --bins 4, or leave them out with --exclude",
                  first_few(suspects), suspects.size() == 1 ? "looks" : "look"));
}

}  // namespace adit::run
