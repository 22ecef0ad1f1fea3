#include "adit/graph/bins.hpp"

#include <fmt/format.h>

#include "adit/base/decimal.hpp"
#include "adit/base/name_filter.hpp"
#include "adit/base/text.hpp"
#include "adit/graph/item_columns.hpp"
#include "adit/graph/renaming.hpp"

namespace adit {
namespace {

/// Each range takes its share of what the earlier ones left, so one very common value does not starve the rest. Returns
/// false if there are too few values.
bool name_ranges(const std::string& prefix, const ItemColumn& column, std::size_t bins,
                 std::vector<std::string>& names) {
  // All spellings of one number are one level.
  struct Level {
    std::string text;
    std::uint64_t holders = 0;
    std::vector<ItemId> items;
  };
  std::vector<Level> levels;
  for (const ItemColumn::Number& number : column.numbers) {
    if (levels.empty() || (&number)[-1].value != number.value)
      levels.push_back({names[number.item].substr(prefix.size())});
    levels.back().holders += number.holders;
    levels.back().items.push_back(number.item);
  }
  if (levels.size() <= bins) return false;

  std::uint64_t left = column.number_holders();
  for (std::size_t next = 0; bins > 0; --bins) {
    const std::size_t first = next;
    std::uint64_t taken = 0;
    while (next == first || (levels.size() - next >= bins && (2 * taken + levels[next].holders) * bins <= 2 * left))
      taken += levels[next++].holders;
    left -= taken;
    const std::string name = fmt::format("{}[{},{}{}", prefix, levels[first].text,
                                         levels[bins > 1 ? next : next - 1].text, bins > 1 ? ')' : ']');
    for (const Level& level : std::span(levels).subspan(first, next - first)) {
      for (const ItemId item : level.items) names[item] = name;
    }
  }
  return true;
}

std::vector<std::string> copy_of(const Strings& names) {
  std::vector<std::string> all(names.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = names[i];
  return all;
}

StringList list_of(const std::vector<std::string>& names) {
  StringList list;
  for (const std::string& name : names) list.push_back(name);
  return list;
}

bool bin_labels(Graph& graph, std::uint32_t bins) {
  std::vector<std::string> names = copy_of(graph.label_names);
  std::vector<std::uint32_t> edges(names.size());
  for (const LabelId label : graph.edge_labels) edges[label] += edges[label] < UINT32_MAX ? 1 : 0;
  ItemColumn column;
  for (LabelId label = 0; label < names.size(); ++label) {
    if (const auto value = parse_decimal(names[label]); value && edges[label] > 0)
      column.numbers.push_back({*value, label, edges[label]});
  }
  std::ranges::stable_sort(column.numbers, {}, &ItemColumn::Number::value);
  if (2 * column.number_holders() <= graph.edge_labels.size() || !name_ranges("", column, bins, names)) return false;
  return rename_labels(graph, list_of(names)), true;
}

}  // namespace

void bin_numeric_columns(Graph& graph, std::uint32_t bins, const std::vector<std::string>& titles,
                         std::string_view label_title, Notes& notes) {
  std::vector<std::string> names = copy_of(graph.item_names);
  std::vector<std::string_view> binned;
  for (const auto& [title, column] : item_columns(graph)) {
    // A few words, such as "unknown", stay items of their own.
    if (2 * column.number_holders() <= column.holders || (!titles.empty() && !matches_any(titles, title))) continue;
    if (name_ranges(std::string(title) + "=", column, bins, names)) binned.push_back(title);
  }
  const bool wants_labels = std::ranges::count(titles, "label") > 0 ||
                            (!label_title.empty() && (titles.empty() || matches_any(titles, label_title)));
  if (wants_labels && bin_labels(graph, bins)) binned.push_back(label_title.empty() ? "label" : label_title);
  if (binned.empty())
    return notes.push_back(fmt::format("ignored `bins`: no column has over {}"_msg, counted(bins, "distinct number")));
  notes.push_back(fmt::format("turned {} into {}", first_few(binned), counted(bins, "range")));
  rename_items(graph, list_of(names));
}

}  // namespace adit
