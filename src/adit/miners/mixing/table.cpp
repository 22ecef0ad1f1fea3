#include "adit/miners/mixing/table.hpp"

#include <bit>
#include <cmath>

#include "adit/base/dealt.hpp"
#include "adit/base/text.hpp"
#include "adit/graph/counts.hpp"
#include "adit/graph/indexes/step_graph.hpp"

namespace adit::mixing {
namespace {

template <class Visit>
void for_each_value(std::uint32_t held, Visit visit) {
  for (; held != 0; held &= held - 1) visit(static_cast<std::size_t>(std::countr_zero(held)));
}

std::string_view value_of(std::string_view item) { return item.substr(item.find('=') + 1); }

/// Numbers, and the ranges of `bins`, go by size.
double leading_number(std::string_view value) {
  double number = HUGE_VAL;
  std::from_chars(value.data() + (value.starts_with('[') ? 1 : 0), value.data() + value.size(), number);
  return std::isnan(number) ? HUGE_VAL : number;
}

Lists<VertexId> targets_in(const Graph& graph) {
  if (!graph.directed) return neighbours_in(graph).edges;
  if (graph.edge_labels.empty()) return graph.edges;
  GrowingLists<VertexId> once;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex, once.close())
    std::ranges::unique_copy(graph.edges[vertex], std::back_inserter(once.values));
  return std::move(once).freeze();
}

}  // namespace

Tables::Tables(const Graph& source, const NameFilter& filter)
    : graph(source), strata(source), targets(targets_in(source)) {
  holders = dealt<VertexId>(graph.item_names.size(), [&](auto add) {
              for (VertexId vertex = 0; vertex < graph.items.size(); ++vertex) {
                for (const ItemId item : graph.items[vertex]) add(item, vertex);
              }
            }).freeze();
  Ids items = ids_below(holders.size());
  std::erase_if(items, [&](ItemId item) { return holders[item].empty() || !filter.keeps(graph.item_names[item]); });
  std::ranges::sort(items, {}, [&](ItemId item) { return std::pair(~holders[item].size(), graph.item_names[item]); });
  std::map<std::optional<std::string>, Ids> by_title;
  for (const ItemId item : items) {
    const std::string_view name = graph.item_names[item];
    const std::size_t equals = name.find('=');
    by_title[equals == name.npos ? std::nullopt : std::optional(std::string(name.substr(0, equals)))].push_back(item);
  }
  for (auto& [title, own] : by_title) columns.push_back({title, std::move(own)});
}

Ids Tables::in_order(Ids items) const {
  items.resize(std::min(items.size(), kMostValues));
  std::ranges::sort(items, {}, [&](ItemId item) {
    const std::string_view value = value_of(graph.item_names[item]);
    return std::pair(leading_number(value), value);
  });
  return items;
}

Holdings Tables::holdings_of(const Ids& items) const {
  Holdings held(graph.vertex_count());
  for (std::size_t value = 0; value < items.size(); ++value) {
    for (const VertexId holder : holders[items[value]]) held[holder] |= 1U << value;
  }
  return held;
}

std::vector<std::uint64_t> Tables::count(const Holdings& held, std::size_t values) const {
  std::vector<std::uint64_t> links(values * values);
  std::array<std::uint64_t, kMostValues> around{};
  for (VertexId vertex = 0; vertex < held.size(); ++vertex) {
    if (held[vertex] == 0) continue;
    std::uint32_t met = 0;
    for (const VertexId target : targets[vertex])
      met |= held[target], for_each_value(held[target], [&](std::size_t value) { ++around[value]; });
    for_each_value(met, [&](std::size_t to) {
      for_each_value(held[vertex], [&](std::size_t from) { links[from * values + to] += around[to]; });
      around[to] = 0;
    });
  }
  for (std::size_t value = 0; value < values && !graph.directed; ++value) links[value * (values + 1)] /= 2;
  return links;
}

std::vector<double> Tables::expect(const Holdings& held, std::size_t values) const {
  const Lists<VertexId>& members = strata.members;
  std::vector<double> shares(members.size() * values);
  for (VertexId vertex = 0; vertex < held.size(); ++vertex)
    for_each_value(held[vertex], [&](std::size_t value) { ++shares[strata.numbers[vertex] * values + value]; });
  for (std::size_t at = 0; at < shares.size(); ++at) shares[at] /= static_cast<double>(members[at / values].size());

  std::vector<double> links(values * values);
  for (std::size_t stratum = 0; stratum < members.size(); ++stratum) {
    std::array<double, kMostValues> outside{};
    double inside = 0;
    for (const VertexId vertex : members[stratum]) {
      for (const VertexId target : targets[vertex]) {
        const std::size_t other = strata.numbers[target];
        inside += other == stratum ? 1 : 0;
        for (std::size_t to = 0; to < values && other != stratum; ++to) outside[to] += shares[other * values + to];
      }
    }
    // The two ends of a link within a stratum never draw the same itemset.
    const auto size = static_cast<double>(members[stratum].size());
    const double each_pair = inside == 0 ? 0 : inside / size / (size - 1);
    const double* const own = &shares[stratum * values];
    for (std::size_t cell = 0; cell < links.size(); ++cell)
      links[cell] += own[cell / values] * (outside[cell % values] + each_pair * size * size * own[cell % values]);
    for (const VertexId vertex : inside == 0 ? std::span<const VertexId>() : members[stratum]) {
      for_each_value(held[vertex], [&](std::size_t from) {
        for_each_value(held[vertex], [&](std::size_t to) { links[from * values + to] -= each_pair; });
      });
    }
  }
  for (std::size_t value = 0; value < values && !graph.directed; ++value) links[value * (values + 1)] /= 2;
  // Six decimals hide how the sums were rounded.
  for (double& mean : links) mean = std::round(std::abs(mean) * 1e6) / 1e6;
  return links;
}

Mixing Tables::table_of(const std::optional<std::string>& title, const Ids& items) const {
  const Holdings held = holdings_of(items);
  const std::vector<std::uint64_t> links = count(held, items.size());
  const std::vector<double> means = expect(held, items.size());
  Mixing table{title};
  for (std::size_t cell = 0; cell < links.size(); ++cell) {
    const auto value = [&](std::size_t place) { return std::string(value_of(graph.item_names[items[place]])); };
    if (graph.directed || cell / items.size() <= cell % items.size())
      table.pairs.push_back({{value(cell / items.size()), value(cell % items.size())}, links[cell], means[cell]});
  }
  return table;
}

void pack(const Mixing& table, Packer& out) {
  out.begin().field("column");
  (table.column ? out.text(*table.column) : out.literal("null")).field("pairs").add(Tag::list, table.pairs.size());
  for (const Mixing::Pair& pair : table.pairs) {
    out.add(Tag::map, 3).text("values").add(Tag::list, 2).text(pair.values[0]).text(pair.values[1]);
    out.text("links").number(pair.links).text("expected").literal(real_number(pair.expected));
  }
}

}  // namespace adit::mixing
