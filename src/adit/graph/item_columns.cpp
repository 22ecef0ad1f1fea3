#include "adit/graph/item_columns.hpp"

#include <cmath>

#include "adit/base/decimal.hpp"
#include "adit/graph/counts.hpp"

namespace adit {

std::uint64_t ItemColumn::number_holders() const {
  std::uint64_t held = 0;
  for (const Number& number : numbers) held += number.holders;
  return held;
}

bool ItemColumn::looks_measured() const {
  const bool seldom_repeat = 2 * numbers.size() > number_holders();
  // Whole numbers may be codes or years, so they need more proof.
  const bool many = fractions > 0 ? numbers.size() >= 100 || (numbers.size() >= 4 && seldom_repeat)
                                  : numbers.size() >= 20 && seldom_repeat;
  return many && numbers.size() > 4 * words;
}

std::map<std::string_view, ItemColumn> item_columns(const Graph& graph, const NameFilter& filter) {
  std::map<std::string_view, ItemColumn> columns;
  std::vector<ItemCount> counts;
  for (ItemId item = 0; item < graph.item_names.size(); ++item) {
    const std::string_view name = graph.item_names[item];
    const std::size_t equals = name.rfind('=');
    if (equals == std::string_view::npos) continue;
    // Many graphs have no columns, and need not be read.
    if (counts.empty()) counts = count_items(graph);
    if (counts[item].vertices == 0 || !filter.keeps(name)) continue;
    ItemColumn& column = columns[name.substr(0, equals)];
    column.holders += counts[item].vertices;
    const std::optional<double> number = parse_decimal(name.substr(equals + 1));
    number ? column.numbers.push_back({*number, item, counts[item].vertices}) : void(++column.words);
    column.fractions += number && *number != std::floor(*number) ? 1 : 0;
  }
  for (auto& [title, column] : columns) std::ranges::stable_sort(column.numbers, {}, &ItemColumn::Number::value);
  return columns;
}

}  // namespace adit
