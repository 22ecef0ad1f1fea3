#include "adit/graph/bins.hpp"

#include <fmt/format.h>

#include <map>

#include "adit/base/decimal.hpp"
#include "adit/base/name_filter.hpp"
#include "adit/base/text.hpp"
#include "adit/graph/renaming.hpp"

namespace adit {
namespace {

/// All spellings of one number.
struct Level {
  std::string_view text;
  std::uint64_t holders = 0;
  std::vector<ItemId> items;
};

struct NumericColumn {
  std::map<double, Level> levels;
  std::uint64_t with_numbers = 0;
  std::uint64_t with_words = 0;
};

/// Each range takes its share of what the earlier ones left, so one very common value does not starve the rest.
void name_ranges(std::string_view title, const NumericColumn& column, std::size_t bins,
                 std::vector<std::string>& names) {
  std::uint64_t left = column.with_numbers;
  std::size_t levels_left = column.levels.size();
  for (auto next = column.levels.begin(); bins > 0; --bins) {
    const auto first = next;
    std::uint64_t taken = 0;
    const auto brings_nearer = [&](const Level& level) { return (2 * taken + level.holders) * bins <= 2 * left; };
    while (next == first || (levels_left >= bins && brings_nearer(next->second))) {
      taken += (next++)->second.holders;
      --levels_left;
    }
    left -= taken;
    const std::string name = bins > 1
                                 ? fmt::format("{}=[{},{})", title, first->second.text, next->second.text)
                                 : fmt::format("{}=[{},{}]", title, first->second.text, std::prev(next)->second.text);
    for (auto level = first; level != next; ++level) {
      for (const ItemId item : level->second.items) names[item] = name;
    }
  }
}

}  // namespace

void bin_numeric_columns(Graph& graph, std::uint32_t bins, const std::vector<std::string>& titles, Notes& notes) {
  std::vector<std::uint64_t> holders(graph.item_names.size(), 0);
  for (const ItemId item : graph.items.values) ++holders[item];
  std::map<std::string_view, NumericColumn> columns;
  std::vector<std::string> names;
  for (ItemId item = 0; item < graph.item_names.size(); ++item) {
    const std::string_view name = graph.item_names[item];
    names.emplace_back(name);
    const std::size_t equals = name.rfind('=');
    if (equals == std::string_view::npos) continue;
    NumericColumn& column = columns[name.substr(0, equals)];
    const std::optional<double> number = parse_decimal(name.substr(equals + 1));
    (number ? column.with_numbers : column.with_words) += holders[item];
    if (!number) continue;
    Level& level = column.levels.try_emplace(*number, Level{name.substr(equals + 1)}).first->second;
    level.holders += holders[item];
    level.items.push_back(item);
  }
  std::vector<std::string_view> binned;
  for (const auto& [title, column] : columns) {
    // A few words, such as "unknown", stay items of their own.
    if (column.levels.size() <= bins || column.with_numbers <= column.with_words) continue;
    if (!titles.empty() && !matches_any(titles, title)) continue;
    name_ranges(title, column, bins, names);
    binned.push_back(title);
  }
  if (binned.empty())
    return void(
        notes.push_back(fmt::format("ignored `bins`: no column has over {}"_msg, counted(bins, "distinct number"))));
  notes.push_back(fmt::format("turned {} into {}", first_few(binned), counted(bins, "range")));
  StringList list;
  for (const std::string& name : names) list.push_back(name);
  rename_items(graph, list);
}

}  // namespace adit
