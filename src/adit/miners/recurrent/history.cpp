#include "adit/miners/recurrent/history.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <unordered_map>

#include "adit/base/array.hpp"
#include "adit/errors.hpp"
#include "adit/graph/indexes/once_a_node.hpp"

namespace adit::recurrent {
namespace {

struct Holding {
  VertexId vertex;
  Step step;
};

/// By name, since a column and the `items` cell may spell the same item.
class Holdings {
 public:
  Holdings(const Graph& graph, const NameFilter& filter) : snapshots_(graph.snapshots), filter_(filter) {}

  void add_trends(const TrendReader& reader, AttributeId attribute, bool with_steady) {
    const std::string name(snapshots_.attributes[attribute]);
    std::vector<Holding>* const lists[] = {nullptr, with_steady ? list(name, name + "=") : nullptr,
                                           list(name, name + "+"), list(name, name + "-")};
    for (Step step = 0; step + 1 < snapshots_.rows.size(); ++step) {
      for (const TrendReader::Change& change : reader.changes(attribute, step, with_steady)) {
        if (auto* holdings = lists[static_cast<std::size_t>(change.trend)]) holdings->push_back({change.vertex, step});
      }
    }
  }

  void add_categories(std::span<const std::uint32_t> column, AttributeId attribute, Step steps) {
    const std::string name(snapshots_.attributes[attribute]);
    std::unordered_map<std::uint32_t, std::vector<Holding>*> lists{{0, nullptr}};
    for_each_row(steps, [&](std::uint64_t row, Holding holding) {
      const auto [entry, fresh] = lists.try_emplace(column[row]);
      if (fresh) entry->second = list(name, name + "=" + std::string(snapshots_.values[column[row]]));
      if (entry->second != nullptr) entry->second->push_back(holding);
    });
  }

  void add_items(const Strings& names, Step steps) {
    if (snapshots_.row_items.empty()) return;
    std::vector<std::vector<Holding>*> lists;
    for (std::size_t item = 0; item < names.size(); ++item) {
      lists.push_back(filter_.keeps(names[item]) ? &by_name[std::string(names[item])] : nullptr);
    }
    for_each_row(steps, [&](std::uint64_t row, Holding holding) {
      for (const ItemId item : snapshots_.row_items[row]) {
        if (lists[item] != nullptr) lists[item]->push_back(holding);
      }
    });
  }

  std::map<std::string, std::vector<Holding>> by_name;

 private:
  std::vector<Holding>* list(std::string_view attribute, const std::string& item) {
    return filter_.keeps(attribute, item) ? &by_name[item] : nullptr;
  }

  template <class Visit>
  void for_each_row(Step steps, Visit visit) const {
    const Lists<VertexId>& rows = snapshots_.rows;
    for (Step step = 0; step < steps; ++step) {
      for (std::uint64_t row = rows.offsets[step]; row < rows.offsets[step + 1]; ++row)
        visit(row, {rows.values[row], step});
    }
  }

  const Snapshots& snapshots_;
  const NameFilter& filter_;
};

/// Returns the number of steps.
Step gather(const Graph& graph, const Params& params, const NameFilter& filter, Holdings& holdings) {
  const Snapshots& snapshots = graph.snapshots;
  TrendReader reader(graph, params.tolerance);
  std::vector<AttributeId> numeric;
  std::vector<AttributeId> categorical;
  for (AttributeId attribute = 0; attribute < snapshots.attributes.size(); ++attribute) {
    const std::string name(snapshots.attributes[attribute]);
    if (matches_any(filter.exclude, name)) continue;
    const bool wanted = std::ranges::any_of(std::array{"+", "-", "="},
                                            [&](const char* sign) { return filter.keeps(name, name + sign); });
    const bool is_numeric = wanted && !matches_any(params.categorical, name) &&
                            reader.is_numeric(attribute, "name the column in `categorical` or `exclude`"_msg);
    // --only may still name single values of a column.
    const bool may_name_values =
        std::ranges::any_of(filter.only, [](const std::string& glob) { return glob.find('=') != glob.npos; });
    if (wanted || may_name_values) (is_numeric ? numeric : categorical).push_back(attribute);
  }
  const auto steps = static_cast<Step>(snapshots.times.size() - (numeric.empty() ? 0 : 1));
  for (const AttributeId attribute : numeric) holdings.add_trends(reader, attribute, params.steady);
  for (const AttributeId attribute : categorical) holdings.add_categories(reader.column(attribute), attribute, steps);
  holdings.add_items(graph.item_names, steps);
  return steps;
}

}  // namespace

History::History(const Graph& graph, const Params& thresholds, const MinerSetup& setup) : params(thresholds) {
  Array<Step> step_count;
  const auto make = [&] {
    list_facts(graph, setup.filter);
    step_count = std::vector{steps};
  };
  once_a_node(setup, make, step_count, item_names.offsets, item_names.values, first_fact, items, masks);
  set_steps(step_count[0]);
}

void History::set_steps(Step count) {
  steps = count;
  words = words_for(steps);
  min_support = params.min_support.of(steps);
}

void History::list_facts(const Graph& graph, const NameFilter& filter) {
  Holdings holdings(graph, filter);
  set_steps(gather(graph, params, filter, holdings));

  // A counting sort by vertex keeps each one's holdings in order of item.
  struct Held {
    std::uint32_t item;
    Step step;
  };
  std::vector<std::uint64_t> ends(std::size_t{graph.vertex_count()} + 2, 0);
  for (const auto& [name, list] : holdings.by_name) {
    for (const Holding& holding : list) ++ends[holding.vertex + 2];
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  if (ends.back() > UINT32_MAX) throw SystemError("the vertices hold over 4 billion items in all; `exclude` some"_msg);
  std::vector<Held> sorted(ends.back());
  StringList names;
  for (const auto& [name, list] : holdings.by_name) {
    for (const Holding& holding : list) {
      sorted[ends[holding.vertex + 1]++] = {static_cast<std::uint32_t>(names.size()), holding.step};
    }
    names.push_back(name);
  }
  item_names = std::move(names).freeze();

  std::vector<Fact> firsts{0};
  std::vector<std::uint32_t> fact_items;
  Bits fact_steps;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    for (std::uint64_t at = ends[vertex]; at < ends[vertex + 1];) {
      const std::uint32_t item = sorted[at].item;
      fact_steps.resize((fact_items.size() + 1) * words, 0);
      const std::span mask(&fact_steps[fact_items.size() * words], words);
      for (; at < ends[vertex + 1] && sorted[at].item == item; ++at) set_bit(mask.data(), sorted[at].step);
      count_bits(mask) >= min_support ? fact_items.push_back(item) : fact_steps.resize(fact_items.size() * words);
    }
    firsts.push_back(static_cast<Fact>(fact_items.size()));
  }
  first_fact = std::move(firsts);
  items = std::move(fact_items);
  masks = std::move(fact_steps);
}

Bits shifted_steps(BitsView steps, int offset, Step step_count) {
  Bits moved(steps.size(), 0);
  for_each_bit(steps, [&](Step step) {
    // A step before the first wraps round to a large number.
    if (step + offset < step_count) set_bit(moved.data(), step + offset);
  });
  return moved;
}

}  // namespace adit::recurrent
